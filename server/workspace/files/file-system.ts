import { childPath, isInside } from "./paths";

/** "other" is a pipe, a device or a socket. */
export type EntryKind = "file" | "folder" | "other";

export interface Entry {
  readonly name: string;
  /** For a symbolic link, the kind of what it leads to. */
  readonly kind: EntryKind;
  readonly isLink: boolean;
}

export type ReadFailure = "missing" | "not-a-file" | "too-large" | "unreadable" | "restricted";

/** The start of a file of any size. A file system may give more. */
export interface FileStart {
  readonly bytes: number;
}

/** All that the workspace asks of a disk. Paths are those of paths.ts. No method throws or waits. */
export interface FileSystem {
  /** Only a regular file within `LIMITS.sourceBytes` is read, unless a `part` of it will do. */
  read(path: string, part?: FileStart): Uint8Array | ReadFailure;
  /** Undefined if it is no folder, or cannot be listed. */
  list(folder: string): readonly Entry[] | undefined;
  kindOf(path: string): EntryKind | undefined;
  /** The path with its symbolic links followed; undefined if it leads nowhere. */
  realPath(path: string): string | undefined;
  /** Only a revision has it: whether the commit holds the path, which git's index may no longer do. */
  isTracked?(path: string): boolean;
  /** The same for all hard links to one file. Undefined for a file that has only one. */
  hardLinkId?(path: string): string | undefined;
}

/** For Restricted Mode: nothing outside `roots()` exists, even by way of a symbolic link. */
export function confine(files: FileSystem, roots: () => readonly string[]): FileSystem {
  const allows = (path: string): boolean => {
    const realRoots = roots().map((root) => files.realPath(root) ?? root);
    if (![...roots(), ...realRoots].some((root) => isInside(root, path))) return false;
    const real = files.realPath(path);
    return real === undefined || realRoots.some((root) => isInside(root, real));
  };
  return {
    read: (path, part) => (allows(path) ? files.read(path, part) : "restricted"),
    list: (folder) =>
      allows(folder)
        ? files.list(folder)?.filter(({ name, isLink }) => !isLink || allows(childPath(folder, name)))
        : undefined,
    kindOf: (path) => (allows(path) ? files.kindOf(path) : undefined),
    hardLinkId: (path) => (allows(path) ? files.hardLinkId?.(path) : undefined),
    realPath: (path) => (allows(path) ? files.realPath(path) : undefined),
  };
}
