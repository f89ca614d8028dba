import { type FSWatcher, watch } from "node:fs";
import type { FileSystem } from "./file-system";
import type { DiskChange } from "./folders";
import { childPath, folderOf, isInside } from "./paths";

export interface WatchPolicy {
  /** Whether to watch a folder that is being listed, or from which a file is being read. */
  wants(folder: string, use: "list" | "read"): boolean;
  onChanges(changes: DiskChange[]): void;
  /** Called once, as when the system has no watches left. */
  onFailure(error: unknown): void;
}

/** Saving and checking out take several steps, which are reported together. */
const GATHER_MILLISECONDS = 50;

/** The same files, but each folder that is used is watched from then on. */
export class WatchedFileSystem implements FileSystem {
  private readonly watchers = new Map<string, FSWatcher>();
  /** For each path, whether it came or went. */
  private readonly gathered = new Map<string, boolean>();
  private hasFailed = false;

  constructor(
    private readonly files: FileSystem,
    private readonly policy: WatchPolicy,
  ) {}

  readonly read: FileSystem["read"] = (path) => {
    this.watch(folderOf(path), "read");
    return this.files.read(path);
  };

  readonly list: FileSystem["list"] = (folder) => {
    this.watch(folder, "list");
    return this.files.list(folder);
  };

  readonly kindOf: FileSystem["kindOf"] = (path) => this.files.kindOf(path);
  readonly realPath: FileSystem["realPath"] = (path) => this.files.realPath(path);

  private watch(folder: string, use: "list" | "read"): void {
    if (this.watchers.has(folder) || !this.policy.wants(folder, use) || this.kindOf(folder) !== "folder") return;
    try {
      const watcher = watch(folder, { persistent: false }, (event, name) => {
        if (name && this.kindOf(folder)) this.gather(childPath(folder, name), event === "rename");
        else this.gather(folder, true);
      });
      watcher.on("error", () => this.gather(folder, true));
      this.watchers.set(folder, watcher);
    } catch (error) {
      if (!this.hasFailed) this.policy.onFailure(error);
      this.hasFailed = true;
    }
  }

  private gather(path: string, cameOrWent: boolean): void {
    if (this.gathered.size === 0) setTimeout(() => this.report(), GATHER_MILLISECONDS).unref();
    this.gathered.set(path, cameOrWent || this.gathered.get(path) === true);
  }

  private report(): void {
    const changes: DiskChange[] = [];
    for (const [path, cameOrWent] of this.gathered) {
      const kind = this.kindOf(path);
      // Windows reports a folder whenever something in it changes.
      if (kind === "folder" && !cameOrWent) continue;
      if (this.watchers.has(path)) this.stopWatching(path);
      changes.push({ path, isDeleted: kind === undefined });
    }
    this.gathered.clear();
    if (changes.length > 0) this.policy.onChanges(changes);
  }

  /** A watch follows its folder, so another folder of the same name needs a new one. */
  private stopWatching(top: string): void {
    for (const [folder, watcher] of this.watchers) {
      if (!isInside(top, folder)) continue;
      watcher.close();
      this.watchers.delete(folder);
    }
  }
}
