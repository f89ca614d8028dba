// How a SARIF log names files. It is read on other machines, so every path counts from one root.
import { nodeFileSystem } from "../workspace/files/node-file-system";
import { childPath, folderOf, foldersUpFrom, isInside, nameOf, relativePath } from "../workspace/files/paths";
import { codeBaseOf } from "./code-base";

/** Also of a path that does not exist, such as a folder in which an include was looked for. */
export function realPathOf(path: string): string {
  const folder = folderOf(path);
  return nodeFileSystem.realPath(path) ?? (folder === path ? path : childPath(realPathOf(folder), nameOf(path)));
}

function repositoryOf(path: string): string | undefined {
  return foldersUpFrom(path).find((folder) => nodeFileSystem.kindOf(childPath(folder, ".git")));
}

/** Services count from the top of the repository, even where a folder in it is a code base of its own. */
export function scanRootFor(currentFolder: string, paths: readonly string[]): string {
  const rootOf = (path: string): string | undefined => repositoryOf(path) ?? codeBaseOf(path);
  const own = rootOf(currentFolder);
  if (own && paths.some((path) => isInside(own, path))) return own;
  const roots = paths.flatMap((path) => rootOf(realPathOf(path)) ?? rootOf(path) ?? []);
  const holdsAll = (root: string): boolean => roots.every((other) => isInside(root, other));
  return roots.find(holdsAll) ?? own ?? currentFolder;
}

export interface ScannedPath {
  readonly path: string;
  /** It has only the top of the file system in common with the root, or not even that, so `path` is just its name. */
  readonly isExternal: boolean;
}

/** A service shows the file that the repository holds, which for a symbolic link is not the text. */
export function scannedPath(root: string, path: string): ScannedPath {
  const [realRoot, real] = [realPathOf(root), realPathOf(path)];
  const shared = foldersUpFrom(realRoot).find((folder) => isInside(folder, real));
  const isExternal = shared === undefined || (shared !== realRoot && folderOf(shared) === shared);
  return { path: isExternal ? nameOf(real) : relativePath(realRoot, real), isExternal };
}
