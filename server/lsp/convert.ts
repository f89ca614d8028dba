// Between the protocol's URIs, lines and columns and the paths and indexes used within.
import type { Range } from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { Source, Span } from "../../grammar/model/source";
import { normalizePath } from "../workspace/files/paths";

/** A document that is not on disk gets a path in a folder that does not exist. */
export function pathOf(uri: string): string {
  const { scheme, authority, path } = URI.parse(uri);
  if (scheme !== "file") return normalizePath(`/${scheme}:/${path}`);
  return normalizePath(authority ? `//${authority}${path}` : path.replace(/^\/(?=[a-z]:)/i, ""));
}

export function fileUriOf(path: string): string {
  return URI.file(path).toString();
}

export function rangeOf(source: Source, { start, end }: Span): Range {
  return { start: source.positionAt(start), end: source.positionAt(end) };
}

export function spanOf(source: Source, { start, end }: Range): Span {
  return { start: source.indexAt(start), end: source.indexAt(end) };
}
