import {
  closeSync,
  constants,
  type Dirent,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
  type Stats,
  statSync,
} from "node:fs";
import { LIMITS } from "../../../grammar/model/limits";
import type { Entry, EntryKind, FileSystem, ReadFailure } from "./file-system";
import { childPath, normalizePath } from "./paths";

export const nodeFileSystem: FileSystem = {
  read(path, part) {
    try {
      // Asked before opening, because merely opening a pipe or a device can wait or act.
      const stats = statSync(path);
      if (!stats.isFile()) return "not-a-file";
      if (part?.bytes) return readBytes(path, Math.min(part.bytes, stats.size));
      return stats.size > LIMITS.sourceBytes ? "too-large" : readBytes(path, stats.size);
    } catch (error) {
      return failureOf(error);
    }
  },

  list(folder) {
    return attempt(() => readdirSync(folder, { withFileTypes: true }))?.flatMap((entry): Entry | [] => {
      const isLink = entry.isSymbolicLink();
      const kind = isLink ? nodeFileSystem.kindOf(childPath(folder, entry.name)) : kindFrom(entry);
      return kind ? { name: entry.name, kind, isLink } : [];
    });
  },

  kindOf(path) {
    const stats = attempt(() => statSync(path, { throwIfNoEntry: false }));
    return stats && kindFrom(stats);
  },

  hardLinkId(path) {
    const stats = attempt(() => statSync(path, { bigint: true }));
    return stats && stats.nlink > 1n ? `${stats.dev} ${stats.ino}` : undefined;
  },

  realPath: (path) => attempt(() => normalizePath(realpathSync(path))),
};

/** Reads no more than `size`, and does not wait, whatever the file has become since it was measured. */
function readBytes(path: string, size: number): Uint8Array {
  const descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    const bytes = Buffer.allocUnsafe(size);
    let filled = 0;
    while (filled < size) {
      const count = readSync(descriptor, bytes, filled, size - filled, null);
      if (count === 0) break;
      filled += count;
    }
    return bytes.subarray(0, filled);
  } finally {
    closeSync(descriptor);
  }
}

function kindFrom(entry: Dirent | Stats): EntryKind {
  if (entry.isFile()) return "file";
  return entry.isDirectory() ? "folder" : "other";
}

function failureOf(error: unknown): ReadFailure {
  const { code } = error as NodeJS.ErrnoException;
  return code === "ENOENT" || code === "ENOTDIR" ? "missing" : "unreadable";
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
