// The messages that the extension and the server add to the Language Server Protocol. Types only.
import type { Range } from "vscode-languageserver-types";

/** Answers `dblLayout/fileStatus` for `{ uri }`. The notification `dblLayout/refresh` says to ask again. */
export interface FileStatus {
  readonly target: string;
  readonly targetKnown: boolean;
  readonly targetOrigin: string;
  /** The Synergy version, and where it came from unless it is the default. */
  readonly compiler: string;
  readonly compilerOrigin?: string | undefined;
  /** The name of the file through which an include file is read. */
  readonly includer?: string | undefined;
  readonly inactive: readonly Range[];
}

/** Sent with `dblLayout/configurationEdit`. Folders are URIs. */
export type ConfigurationChange =
  | { readonly target: string }
  | { readonly logical: string; readonly folder: string }
  | { readonly quietLogical: string }
  | { readonly includePath: string };

/** The `dbl-layout.json` to create or replace, with its whole new text. */
export interface ConfigurationEdit {
  readonly uri: string;
  readonly text: string;
}
