import { statSync } from "node:fs";
import type { Entry, FileStart, FileSystem } from "./file-system";
import type { DiskChange } from "./folders";
import { childPath } from "./paths";

interface Listed {
  readonly stamp: string;
  readonly entries: readonly Entry[];
}

const GONE = "";

/** Remembers what was seen of the disk, to find the changes that no watcher reports, as on a network share. */
export class DiskStamps {
  private readonly read = new Map<string, string>();
  private readonly listed = new Map<string, Listed>();

  constructor(private readonly files: FileSystem) {}

  readFile(path: string, part?: FileStart): ReturnType<FileSystem["read"]> {
    // Stamped first, so that a change during the read shows later. An older stamp stays: the index may rest on that text.
    if (!this.read.has(path)) this.read.set(path, stampOf(path));
    return this.files.read(path, part);
  }

  listFolder(folder: string): readonly Entry[] | undefined {
    const stamp = stampOf(folder);
    const entries = this.files.list(folder);
    this.listed.set(folder, { stamp, entries: entries ?? [] });
    return entries;
  }

  filesRead(): Iterable<string> {
    return this.read.keys();
  }

  foldersListed(): Iterable<string> {
    return this.listed.keys();
  }

  /** Each change is given once. */
  changes(): DiskChange[] {
    const changes: DiskChange[] = [];
    for (const [path, before] of this.read) {
      const stamp = stampOf(path);
      if (stamp === before) continue;
      this.read.set(path, stamp);
      changes.push({ path, isDeleted: stamp === GONE });
    }
    for (const [folder, before] of this.listed) {
      if (stampOf(folder) === before.stamp) continue;
      const now = this.listFolder(folder) ?? [];
      for (const { name } of lacking(before.entries, now))
        changes.push({ path: childPath(folder, name), isDeleted: true });
      for (const { name } of lacking(now, before.entries))
        changes.push({ path: childPath(folder, name), isDeleted: false });
    }
    return changes;
  }
}

function lacking(entries: readonly Entry[], others: readonly Entry[]): Entry[] {
  const kinds = new Map(others.map(({ name, kind }) => [name, kind]));
  return entries.filter(({ name, kind }) => kinds.get(name) !== kind);
}

function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : GONE;
  } catch {
    return GONE;
  }
}
