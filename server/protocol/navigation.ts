// The messages behind Go to Byte and the column of the inlay hints. Types only.
import type { Location, Position } from "vscode-languageserver-types";

/** The notification `dblLayout/tabSize`: how wide the editor shows a document's tabs. */
export interface TabSize {
  readonly uri: string;
  readonly tabSize: number;
}

/** The request `dblLayout/fieldsAtByte`, about the record at `position`. */
export interface ByteRequest {
  readonly textDocument: { readonly uri: string };
  readonly position: Position;
  /** From 0. */
  readonly offset: number;
  /** Of a range of bytes. The default is 1. */
  readonly length?: number;
  /** Of a layout, which is then taken in place of the one at `position`. */
  readonly key?: string | undefined;
}

/** Its answer; null in a file without a record. */
export interface FieldsAtByte {
  /** Its name and size. */
  readonly record: string;
  /** Several where overlays share the byte. */
  readonly fields: readonly { readonly path: string; readonly detail: string; readonly location: Location }[];
  /** Why there are none. */
  readonly problem?: string | undefined;
  /** Why they do not cover all of the range. */
  readonly note?: string | undefined;
}
