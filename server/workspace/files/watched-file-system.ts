import { type FSWatcher, watch } from "node:fs";
import { DiskStamps } from "./disk-stamps";
import type { FileSystem } from "./file-system";
import { type DiskChange, foldName } from "./folders";
import { childPath, folderOf, isInside, nameOf } from "./paths";

export interface WatchPolicy {
  /** Whether to watch a folder that is being listed, or for a file that is being read or was sought in vain. */
  wants(path: string, use: "list" | "read"): boolean;
  onChanges(changes: DiskChange[]): void;
  /** Called once, as when the system has no watches left. */
  onFailure(error: unknown): void;
}

/** Saving and checking out take several steps, which are reported together. */
const GATHER_MILLISECONDS = 50;

interface Watch {
  readonly watcher: FSWatcher;
  /** In a busy folder, such as the home folder, only these names count. Undefined where all do. */
  names: Set<string> | undefined;
}

/** The same files, but each folder that is used is watched from then on. */
export class WatchedFileSystem implements FileSystem {
  private readonly watches = new Map<string, Watch>();
  private readonly stamps: DiskStamps;
  /** For each path, whether it came or went. */
  private readonly gathered = new Map<string, boolean>();
  private hasFailed = false;

  constructor(
    private readonly files: FileSystem,
    private readonly policy: WatchPolicy,
  ) {
    this.stamps = new DiskStamps(files);
  }

  readonly read: FileSystem["read"] = (path, part) => {
    this.watchFile(path);
    return this.stamps.readFile(path, part);
  };

  readonly list: FileSystem["list"] = (folder) => {
    this.watchListing(folder);
    return this.stamps.listFolder(folder);
  };

  readonly kindOf: FileSystem["kindOf"] = (path) => this.files.kindOf(path);
  readonly realPath: FileSystem["realPath"] = (path) => this.files.realPath(path);
  readonly hardLinkId = (path: string): string | undefined => this.files.hardLinkId?.(path);

  /** Waits for a file or a folder that is not there yet. */
  watchFor(path: string): void {
    if (this.policy.wants(path, "read")) this.watch(folderOf(path), nameOf(path));
  }

  /** Asks the policy again about all that has been used. */
  reconsider(): void {
    for (const folder of this.stamps.foldersListed()) this.watchListing(folder);
    for (const path of this.stamps.filesRead()) this.watchFile(path);
  }

  /** Compares all that has been used with the disk, whatever the watchers have said. */
  unnoticedChanges(): DiskChange[] {
    return this.stamps.changes();
  }

  private watchListing(folder: string): void {
    if (this.policy.wants(folder, "list")) this.watch(folder);
  }

  private watchFile(path: string): void {
    if (!this.policy.wants(path, "read")) return;
    this.watch(folderOf(path));
    // Writing to what a link leads to stirs nothing in the link's own folder.
    const real = this.realPath(path);
    if (real !== undefined && folderOf(real) !== this.realPath(folderOf(path)))
      this.watch(folderOf(real), nameOf(real));
  }

  private watch(folder: string, onlyName?: string): void {
    const watch = this.watches.get(folder) ?? this.start(folder);
    if (!watch) return;
    if (onlyName === undefined) watch.names = undefined;
    else watch.names?.add(foldName(onlyName));
  }

  private start(folder: string): Watch | undefined {
    if (this.kindOf(folder) !== "folder") return undefined;
    try {
      const watcher = watch(folder, { persistent: false }, (event, name) => {
        if (!name || !this.kindOf(folder)) this.gather(folder, true);
        else if (started.names?.has(foldName(name)) ?? true) this.gather(childPath(folder, name), event === "rename");
      });
      watcher.on("error", () => this.gather(folder, true));
      const started: Watch = { watcher, names: new Set() };
      this.watches.set(folder, started);
      return started;
    } catch (error) {
      if (!this.hasFailed) this.policy.onFailure(error);
      this.hasFailed = true;
      return undefined;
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
      if (this.watches.has(path)) this.stopWatching(path);
      changes.push({ path, isDeleted: kind === undefined });
    }
    this.gathered.clear();
    if (changes.length > 0) this.policy.onChanges(changes);
  }

  /** A watch follows its folder, so another folder of the same name needs a new one. */
  private stopWatching(top: string): void {
    for (const [folder, { watcher }] of this.watches) {
      if (!isInside(top, folder)) continue;
      watcher.close();
      this.watches.delete(folder);
    }
  }
}
