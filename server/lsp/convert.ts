// Between the protocol's URIs, lines and columns and the paths and indexes used within.
import { createHash } from "node:crypto";
import type { Range } from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { Source, Span } from "../../grammar/model/source";
import { extensionOf, isAbsolute, normalizePath } from "../workspace/files/paths";

export function pathOf(uri: string): string {
  const parsed = URI.parse(uri);
  return parsed.scheme === "file" ? pathOnDisk(parsed.authority, parsed.path) : pathOffDisk(parsed);
}

function pathOnDisk(authority: string, path: string): string {
  // On Windows, even `localhost` is the server of a share.
  const isLocal = !authority || (authority.toLowerCase() === "localhost" && process.platform !== "win32");
  return normalizePath(isLocal ? path.replace(/^\/(?=[a-z]:)/i, "") : `//${authority}${path}`);
}

/**
 * A document that is no file lies beside the file that it names, so that it finds the same includes and configuration,
 * under a name of its own: `order (git 5d41402a).dbl`. One that names no local file lies in a folder that does not exist.
 */
function pathOffDisk({ scheme, authority, path, query, fragment }: URI): string {
  const isUntitled = scheme === "untitled";
  // The authority of an untitled document is a share's server on Windows, and elsewhere the machine that we run on.
  const server = process.platform === "win32" ? authority : "";
  const isLocal = isAbsolute(path) && (isUntitled || !authority);
  const named = isLocal ? pathOnDisk(server, path) : normalizePath(`/${scheme}:/${path}`);
  const rest = [authority, query, fragment];
  if (!isLocal && !rest.some(Boolean)) return named;
  const hash = rest.some(Boolean) ? ` ${createHash("sha256").update(rest.join("\0")).digest("hex").slice(0, 8)}` : "";
  const dot = named.length - extensionOf(named).length;
  return `${named.slice(0, dot)} (${scheme}${hash})${named.slice(dot)}`;
}

/** Whether it is a copy of a file, such as an earlier revision, and so no part of the workspace. */
export function isSnapshot(uri: string): boolean {
  return !/^(?:file|untitled):/i.test(uri);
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
