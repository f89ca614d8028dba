import ignore, { type Ignore } from "ignore";
import { remember, unique } from "../collections";
import type { Configuration } from "../config/configuration";
import type { Context } from "../context";
import { foldName } from "./folders";
import { childPath, folderOf, foldersUpFrom, isInside, nameOf, relativePath } from "./paths";
import { matcher } from "./patterns";

interface IgnoreFile {
  readonly folder: string;
  readonly rules: Ignore;
}

interface Visit {
  readonly folder: string;
  /** Innermost first. */
  readonly ignoreFiles: readonly IgnoreFile[];
}

const NEVER_SOURCE = new Set([".git", ".hg", ".svn", ".vs", "node_modules"]);

/** The files under some folders, less those that a .gitignore file or `exclude` leaves out. */
export class FileTree {
  readonly folders = new Set<string>();
  readonly unreadableFolders: string[] = [];
  /** Testing a file against hundreds of patterns is dear, so its test stands here until somebody asks for it. */
  private readonly listed = new Map<string, boolean | ((path: string) => boolean)>();
  private readonly byName = new Map<string, Set<string>>();
  /** The test that a file must pass, by folder. */
  private readonly filters = new Map<string, (path: string) => boolean>();
  readonly linkedFiles: string[] = [];
  private readonly wildcards: ((path: string) => boolean)[] = [];
  private readonly exclusions = new Map<Configuration, (path: string) => boolean>();

  constructor(
    private readonly context: Context,
    tops: readonly string[],
    private readonly recursive: boolean,
  ) {
    const { folders } = context;
    const links: Visit[] = [];
    for (const top of tops) {
      const folder = folders.locate(top)?.path ?? top;
      this.walk({ folder, ignoreFiles: this.ignoreFilesAbove(folder) }, links);
    }
    // A link is followed only to a folder that nothing else leads to, which also ends every loop.
    const { files } = folders;
    const walked = tops.map((top) => files.realPath(top) ?? top);
    const followed: string[] = [];
    for (const link of links) {
      const real = files.realPath(link.folder);
      if (real === undefined || walked.some((each) => isInside(each, real) || isInside(real, each))) continue;
      walked.push(real);
      followed.push(link.folder);
      this.walk(link, links);
    }
    if (recursive) folders.mount([...followed, ...this.linkedFiles]);
    for (const link of this.linkedFiles) if (folders.locate(link)?.path !== link) this.listed.delete(link);
  }

  has(path: string): boolean {
    const known = this.listed.get(path) ?? false;
    if (typeof known === "boolean") return known;
    const isKept = known(path);
    this.listed.set(path, isKept);
    return isKept;
  }

  *filesWhere(isWanted: (path: string) => boolean): Generator<string> {
    for (const path of this.listed.keys()) if (isWanted(path) && this.has(path)) yield path;
  }

  /** The files under `top` that a wildcard matches. */
  filesMatching(top: string, matches: (path: string) => boolean): string[] {
    this.wildcards.push(matches);
    return [...this.folders]
      .filter((folder) => isInside(top, folder))
      .flatMap((folder) => this.context.folders.list(folder).map(({ name }) => childPath(folder, name)))
      .filter((path) => this.has(path) && matches(path));
  }

  isMatchedByWildcard(path: string): boolean {
    return this.wildcards.some((matches) => matches(path));
  }

  /** Letter case is ignored. A link of that name stands for what it leads to. */
  named(name: string): string[] {
    const { folders } = this.context;
    folders.noteSought(name);
    const paths = [...(this.byName.get(foldName(name)) ?? [])];
    const targets = paths.map((path) => (this.listed.has(path) ? path : (folders.locate(path)?.path ?? path)));
    return unique(targets).filter((path) => this.has(path));
  }

  /** Notes a file that came or went without a walk, which is enough where no answer rests on it. */
  noteFile(path: string, exists: boolean): void {
    const keeps = this.filters.get(folderOf(path));
    if (!keeps || exists === this.listed.has(path)) return;
    if (exists) this.add(path, keeps);
    else this.listed.delete(path);
  }

  private add(path: string, keeps: (path: string) => boolean): void {
    this.listed.set(path, keeps);
    remember(this.byName, foldName(nameOf(path)), () => new Set()).add(path);
  }

  private walk(start: Visit, links: Visit[]): void {
    const visits = [start];
    for (const { folder, ignoreFiles: outer } of visits) {
      if (this.folders.has(folder)) continue;
      this.folders.add(folder);
      if (!this.context.folders.canList(folder)) this.unreadableFolders.push(folder);
      const entries = this.context.folders.list(folder);
      const ignoreFiles = entries.some(({ name }) => name === ".gitignore")
        ? [...this.ignoreFileIn(folder), ...outer]
        : outer;
      const isExcluded = this.exclusionsIn(folder);
      const keeps = (path: string, isFolder = false): boolean =>
        !isExcluded(path) && !isIgnored(ignoreFiles, path, isFolder);
      this.filters.set(folder, keeps);
      for (const { name, kind, isLink } of entries) {
        const path = childPath(folder, name);
        if (kind === "file") {
          this.add(path, keeps);
          if (isLink && keeps(path)) this.linkedFiles.push(path);
        } else if (kind === "folder" && this.recursive && !NEVER_SOURCE.has(name) && keeps(path, true)) {
          (isLink ? links : visits).push({ folder: path, ignoreFiles });
        }
      }
    }
  }

  private exclusionsIn(folder: string): (path: string) => boolean {
    const configuration = this.context.configurations.forFolder(folder);
    return remember(this.exclusions, configuration, () => matcher(folderOf(configuration.path), configuration.exclude));
  }

  private ignoreFileIn(folder: string): IgnoreFile[] {
    const text = this.context.sources.readable(childPath(folder, ".gitignore"))?.text;
    return text === undefined ? [] : [{ folder, rules: ignore({ allowRelativePaths: true }).add(text) }];
  }

  /** Those of the git repository that holds `top`, except any that would hide `top`, which the user asked for. */
  private ignoreFilesAbove(top: string): IgnoreFile[] {
    const folders = foldersUpFrom(top);
    const repository = folders.findIndex((folder) => this.context.folders.files.kindOf(childPath(folder, ".git")));
    const above = folders.slice(1, repository + 1).flatMap((folder) => this.ignoreFileIn(folder));
    return above.filter((each) => !isIgnored([each], top, true));
  }
}

function isIgnored(ignoreFiles: readonly IgnoreFile[], path: string, isFolder: boolean): boolean {
  for (const { folder, rules } of ignoreFiles) {
    const { ignored, unignored } = rules.test(relativePath(folder, path) + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}
