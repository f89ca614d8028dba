// Windows shells hand wildcards to the program as they were typed.
import picomatch from "picomatch";
import { unique } from "../workspace/collections";
import type { FileSystem } from "../workspace/files/file-system";
import { nodeFileSystem } from "../workspace/files/node-file-system";
import { childPath, folderOf, nameOf } from "../workspace/files/paths";
import { UserError } from "../workspace/user-error";
import { absolute, shown } from "./options";

const WILDCARD = /[*?]/;

/** Absolute paths. A pattern that matches nothing stays as it is, to be refused like any missing file. */
export function expandPaths(given: readonly string[], versions: readonly FileSystem[] = [nodeFileSystem]): string[] {
  return given.map(absolute).flatMap((path) => {
    const found = unique(versions.flatMap((files) => matchesOf(path, files))).sort();
    return found.length > 0 ? found : path;
  });
}

export function expandToOne(given: string): string {
  const [path = absolute(given), other] = expandPaths([given]);
  if (other === undefined) return path;
  throw new UserError(`${given} matches several files, such as ${shown(path)} and ${shown(other)}. Name one of them.`);
}

function matchesOf(pattern: string, files: FileSystem): string[] {
  if (files.kindOf(pattern)) return [pattern];
  if (!WILDCARD.test(pattern) || folderOf(pattern) === pattern) return [];
  const name = nameOf(pattern);
  const folders = matchesOf(folderOf(pattern), files);
  if (name === "**") return folders.flatMap((folder) => foldersFrom(folder, files));
  // Brackets and braces are ordinary letters in a Windows name.
  const matches = picomatch(name.replace(/[^\w*?.\s\P{ASCII}]/gu, "\\$&"), { nocase: true, windows: false });
  return folders.flatMap((folder) =>
    (files.list(folder) ?? []).filter((each) => matches(each.name)).map((each) => childPath(folder, each.name)),
  );
}

function foldersFrom(top: string, files: FileSystem): string[] {
  const folders = files.kindOf(top) === "folder" ? [top] : [];
  for (const folder of folders) {
    for (const { name, kind, isLink } of files.list(folder) ?? [])
      if (kind === "folder" && !isLink && !name.startsWith(".")) folders.push(childPath(folder, name));
  }
  return folders;
}
