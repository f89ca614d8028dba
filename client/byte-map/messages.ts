// What the panel and its page say to each other.
import type { ByteMap, DecodedRecord, DecodeOptions } from "../../server/protocol/layout";

export interface Decoding {
  /** Undefined for pasted text. */
  readonly fileName: string | undefined;
  readonly result?: DecodedRecord | undefined;
  readonly error?: string | undefined;
}

export type ToPage =
  /** `map` is left out if it has not changed. */
  | { readonly type: "show"; readonly map: ByteMap | undefined; readonly selected: number | undefined }
  /** The map is out of date, for this reason. */
  | { readonly type: "stale"; readonly reason: string }
  | { readonly type: "decoded"; readonly decoding: Decoding | undefined };

export type ToPanel =
  | { readonly type: "ready" }
  | { readonly type: "goTo"; readonly member: number; readonly takeFocus: boolean }
  /** An empty text ends decoding, also of a file. */
  | { readonly type: "paste"; readonly text: string }
  | { readonly type: "pickFile" }
  | { readonly type: "step"; readonly record: number }
  | { readonly type: "options"; readonly options: DecodeOptions };

export const DEFAULT_OPTIONS: DecodeOptions = { encoding: "auto", framing: "auto", bigEndian: false };
