// The messages by which the extension keeps VS Code from changing bytes that nobody edited. Types only.
import type { TextEdit } from "vscode-languageserver-types";

/** Answers `dblLayout/misreading` for `{ uri }`, or null does if saving the open document would lose nothing. */
export interface Misreading {
  /** VS Code's name for an encoding that reads the whole file, if there is one. */
  readonly encoding: string | undefined;
  /** The document, with its unsaved edits, as it reads in that encoding. */
  readonly text: string;
}

/** Sent with `dblLayout/routeEdit`, which is answered with a `FileEdit` for each file. */
export interface RouteRequest {
  readonly changes: Readonly<Record<string, readonly TextEdit[]>>;
  /** The documents that the user has open. */
  readonly open: readonly string[];
}

export interface FileEdit {
  readonly uri: string;
  /**
   * "plain": the editor can edit and save it. "exact": it is closed, and must be written by `dblLayout/rewrite`.
   * "mended": it is open, and needs `dblLayout/mend` after each save.
   */
  readonly route: "plain" | "exact" | "mended";
  /** On the exact route they count in the answer to `dblLayout/storedText`. */
  readonly edits: readonly TextEdit[];
}

/** Sent with `dblLayout/rewrite`, which gives the bytes that the file on disk would have with this text. */
export interface RewriteRequest {
  readonly uri: string;
  readonly text: string;
}

/** Sent with `dblLayout/mend`, after the editor has saved `text`. The answer is null if it did no harm. */
export interface MendRequest extends RewriteRequest {
  /** The file before the save, in base64. */
  readonly before: string;
}

export interface FileBytes {
  /** In base64. */
  readonly bytes: string;
  /** The first line, counted from 1, with a character that the file's encoding lacks. */
  readonly unwritableLine: number | undefined;
}
