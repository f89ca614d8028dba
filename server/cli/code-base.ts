// Finds the code base when no --root names it.
import { unique } from "../workspace/collections";
import { CONFIGURATION_FILE } from "../workspace/config/configuration";
import { nodeFileSystem } from "../workspace/files/node-file-system";
import { childPath, foldersUpFrom, isInside } from "../workspace/files/paths";
import { languageByExtension } from "../workspace/languages";

export function codeBaseOf(path: string): string | undefined {
  return foldersUpFrom(path).find(
    (folder) =>
      nodeFileSystem.kindOf(childPath(folder, CONFIGURATION_FILE)) ||
      nodeFileSystem.list(folder)?.some(({ name }) => name === ".git" || /.\.slnx?$/i.test(name)),
  );
}

/** That of the current folder, then those of the paths outside it. */
export function rootsFor(currentFolder: string, paths: readonly string[]): string[] {
  const own = codeBaseOf(currentFolder) ?? currentFolder;
  const real = nodeFileSystem.realPath(own) ?? own;
  const isOutside = (path: string): boolean =>
    !isInside(own, path) && !isInside(real, nodeFileSystem.realPath(path) ?? path);
  const others = paths.map((path) => (isOutside(path) ? codeBaseOf(path) : undefined));
  // The programs of another code base must not take this one's includes. An include there may have its includer here.
  const isElsewhere = paths.length > 0 && paths.every((path, at) => others[at] && languageByExtension(path));
  return unique([...(isElsewhere ? [] : [own]), ...others.flatMap((root) => root ?? [])]);
}
