// The disk as it was at a git revision. What no revision can hold is taken as it is now: files outside the repository,
// and those that git ignores, such as generated includes. So is a configuration file that the revision lacks.
import { remember } from "../collections";
import { CONFIGURATION_FILE } from "../config/configuration";
import type { Entry, EntryKind, FileSystem, ReadFailure } from "../files/file-system";
import { nodeFileSystem as disk } from "../files/node-file-system";
import { childPath, folderOf, foldersUpFrom, isInside, nameOf, resolvePath } from "../files/paths";
import { checkedOut, linkTargetOf } from "./content";
import type { Failure } from "./git";
import { commitOf, workTreeOf } from "./revisions";
import { type ShallowSubmodule, snapshotOf, type TrackedFile } from "./snapshot";

interface RevisionOptions {
  /** A configuration that has another name. */
  readonly configFile?: string | undefined;
  /** The folder that the user works in. */
  readonly from?: string;
}

/** `folder` is any folder of the work tree. Git may run the repository's filters, so it must be a trusted one. */
export function gitRevision(folder: string, revision: string, { configFile, from }: RevisionOptions = {}): GitRevision {
  return new GitRevision(workTreeOf(folder, from), revision, configFile);
}

export class GitRevision implements FileSystem {
  /** Their files are taken as they are now. */
  readonly shallowSubmodules: readonly ShallowSubmodule[];
  /** What has changed, but is in neither version since the work tree leaves it out. */
  readonly notCheckedOut: readonly string[];
  /** Why git could not give each of the files that `read` called unreadable. */
  readonly failures = new Map<string, Failure>();
  private readonly files = new Map<string, TrackedFile>();
  private readonly folders = new Map<string, Set<string>>();
  private readonly current: ReadonlySet<string | undefined>;
  private readonly followed = new Map<string, string | undefined>();

  constructor(
    private readonly top: string,
    revision: string,
    configFile: string | undefined,
  ) {
    this.folders.set(top, new Set());
    const { files, current, shallow, notCheckedOut } = snapshotOf(top, commitOf(top, revision));
    this.shallowSubmodules = shallow;
    this.notCheckedOut = notCheckedOut;
    for (const file of files) {
      this.files.set(file.path, file);
      for (let path = file.path; path !== top; path = folderOf(path))
        remember(this.folders, folderOf(path), () => new Set()).add(nameOf(path));
    }
    this.current = new Set([...current, configFile && disk.realPath(configFile)]);
  }

  /** Whether the path lies in the work tree. It need not exist. */
  covers(path: string): boolean {
    return isInside(this.top, this.follow(path) ?? path);
  }

  isTracked(path: string): boolean {
    const real = this.follow(path) ?? path;
    return this.files.has(real) || this.folders.has(real);
  }

  read(path: string, part?: { readonly bytes: number }): Uint8Array | ReadFailure {
    const real = this.realPath(path);
    if (real === undefined) return "missing";
    if (this.folders.has(real)) return "not-a-file";
    const file = this.files.get(real);
    if (!file) return disk.read(real, part);
    const onDisk = disk.read(real);
    if (part && onDisk === "too-large") return disk.read(real, part);
    const content = checkedOut(file, typeof onDisk === "string" ? undefined : onDisk);
    if (content instanceof Uint8Array) return content;
    if (content.isTooLarge) return "too-large";
    // A look at its start is no sign that it is source.
    if (!part) this.failures.set(real, content);
    return "unreadable";
  }

  list(folder: string): Entry[] | undefined {
    const real = this.realPath(folder);
    if (real === undefined || this.kindOf(real) !== "folder") return undefined;
    const onDisk = new Map((disk.list(real) ?? []).map((entry) => [entry.name, entry]));
    return [...new Set([...(this.folders.get(real) ?? []), ...onDisk.keys()])].flatMap((name) => {
      const path = childPath(real, name);
      const kind = this.kindOf(path);
      return kind ? { name, kind, isLink: this.follow(path) !== path } : [];
    });
  }

  kindOf(path: string): EntryKind | undefined {
    const real = this.follow(path);
    if (real === undefined) return undefined;
    if (this.files.has(real)) return "file";
    if (this.folders.has(real)) return "folder";
    return this.isCurrent(real) ? disk.kindOf(real) : undefined;
  }

  realPath(path: string): string | undefined {
    return this.kindOf(path) && this.follow(path);
  }

  private isCurrent(path: string): boolean {
    if (!isInside(this.top, path) || nameOf(path) === CONFIGURATION_FILE) return true;
    return foldersUpFrom(path).some((each) => this.current.has(each));
  }

  /** The path with its links followed as they were. Undefined if they go round in a circle. */
  private follow(path: string): string | undefined {
    if (folderOf(path) === path) return path;
    return remember(this.followed, path, () => {
      this.followed.set(path, undefined);
      const folder = this.follow(folderOf(path));
      if (folder === undefined) return undefined;
      const entry = childPath(folder, nameOf(path));
      const file = this.files.get(entry);
      const target = file?.isLink ? linkTargetOf(file) : undefined;
      if (target !== undefined) return this.follow(resolvePath(folder, target));
      return file || this.folders.has(entry) || !this.isCurrent(entry) ? entry : (disk.realPath(entry) ?? entry);
    });
  }
}
