// What the panel and its page say to each other.
import type { DrawnComparison } from "../../server/protocol/comparison";
import type { ByteMap, DecodedRecord, DecodeOptions } from "../../server/protocol/layout";

export interface Decoding {
  /** Undefined for pasted text. */
  readonly fileName: string | undefined;
  readonly result?: DecodedRecord | undefined;
  readonly error?: string | undefined;
}

/** What the controls for decoding hold for one layout. */
export interface DataInput {
  /** Tells the layouts apart. */
  readonly owner: string;
  readonly text: string;
  readonly options: DecodeOptions;
}

export interface Compared {
  readonly fileName: string;
  readonly drawn: DrawnComparison;
  readonly report: string;
}

export type ToPage =
  | ({ readonly type: "compared" } & Compared)
  /** Another layout is about to be shown, which has data of its own or none. */
  | { readonly type: "input"; readonly input: DataInput }
  | { readonly type: "pinned"; readonly pinned: boolean }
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
  | { readonly type: "pin"; readonly pinned: boolean }
  | { readonly type: "compareAgain" }
  | { readonly type: "step"; readonly record: number }
  | { readonly type: "options"; readonly options: DecodeOptions };

export const DEFAULT_OPTIONS: DecodeOptions = { encoding: "auto", framing: "auto", bigEndian: false };
