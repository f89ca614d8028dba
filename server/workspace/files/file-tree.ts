import { remember, unique } from "../collections";
import type { Configuration } from "../config/configuration";
import type { Context } from "../context";
import { foldName } from "./folders";
import { GitWorkTree } from "./git-work-tree";
import { IgnoreRules } from "./ignore-rules";
import { childPath, folderOf, foldersUpFrom, isInside, nameOf } from "./paths";
import { matcher } from "./patterns";

interface Visit {
  readonly folder: string;
  readonly rules: IgnoreRules;
}

const NEVER_SOURCE = new Set([".git", ".hg", ".svn", ".vs", "node_modules"]);

/** The files under some folders, less those that git ignores or `exclude` leaves out. */
export class FileTree {
  readonly folders = new Set<string>();
  readonly unreadableFolders: string[] = [];
  /** Testing a file against hundreds of patterns is dear, so its test stands here until somebody asks for it. */
  private readonly listed = new Map<string, boolean | ((path: string) => boolean)>();
  private readonly byName = new Map<string, Set<string>>();
  /** The test that a file must pass, by folder. */
  private readonly filters = new Map<string, (path: string) => boolean>();
  readonly linkedFiles: string[] = [];
  /** Of those that are also in `folders`, only the tracked files count. */
  private readonly ignoredFolders = new Set<string>();
  private readonly workTrees: GitWorkTree[] = [];
  private readonly tops: readonly string[];
  private readonly wildcards: ((path: string) => boolean)[] = [];
  private readonly exclusions = new Map<Configuration, (path: string) => boolean>();

  constructor(
    private readonly context: Context,
    tops: readonly string[],
    private readonly recursive: boolean,
  ) {
    const { folders } = context;
    const links: Visit[] = [];
    this.tops = tops.map((top) => folders.locate(top)?.path ?? top);
    for (const folder of this.tops) this.walk({ folder, rules: this.rulesAbove(folder) }, links);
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

  /** Whether a file of this path is in the tree, or would be if it existed. */
  mayHave(path: string): boolean {
    return this.filters.get(folderOf(path))?.(path) ?? false;
  }

  /** Whether the folder was searched, and not only for what git tracks. */
  covers(folder: string): boolean {
    return this.folders.has(folder) && !this.ignoredFolders.has(folder);
  }

  /** Whether the file would be in the tree if git ignored nothing. */
  hasEvenIfIgnored(path: string): boolean {
    if (this.has(path)) return true;
    const isReached = this.listed.has(path) || foldersUpFrom(path).some((each) => this.ignoredFolders.has(each));
    return isReached && !this.exclusionsIn(folderOf(path))(path);
  }

  /** The files under `top` that a project's wildcard matches. A build does not ask what git ignores. */
  filesMatching(top: string, matches: (path: string) => boolean): string[] {
    this.wildcards.push(matches);
    const { folders } = this.context;
    const searched = new Set([...this.folders, ...this.ignoredFolders].filter((folder) => isInside(top, folder)));
    if (foldersUpFrom(top).some((each) => this.ignoredFolders.has(each))) searched.add(top);
    const found: string[] = [];
    for (const folder of searched) {
      for (const { name, kind, isLink } of folders.list(folder)) {
        const path = childPath(folder, name);
        if (kind === "file" && matches(path) && this.hasEvenIfIgnored(path)) found.push(path);
        else if (kind === "folder" && !isLink && !this.covers(folder) && !NEVER_SOURCE.has(name)) searched.add(path);
      }
    }
    return found;
  }

  /** Whether a change to one of git's own files lets files in or leaves them out. */
  isOutdatedBy(changed: string): boolean {
    return this.workTrees.some((each) => each.isOutdatedBy(changed));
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

  /** The same with those that git ignores, as it often does data files, unless it ignores their whole folder. */
  namedEvenIfIgnored(name: string): string[] {
    this.context.folders.noteSought(name);
    return [...(this.byName.get(foldName(name)) ?? [])].filter((path) => this.hasEvenIfIgnored(path));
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
    for (const { folder, rules: outer } of visits) {
      if (this.folders.has(folder)) continue;
      this.folders.add(folder);
      if (!this.context.folders.canList(folder)) this.unreadableFolders.push(folder);
      const entries = this.context.folders.list(folder);
      const rules = this.rulesIn(folder, outer, (sought) => entries.some(({ name }) => name === sought));
      if (rules.ignoresAll) this.ignoredFolders.add(folder);
      const isExcluded = this.exclusionsIn(folder);
      const keeps = (path: string): boolean => !isExcluded(path) && rules.keepsFile(path);
      this.filters.set(folder, keeps);
      for (const { name, kind, isLink } of entries) {
        const path = childPath(folder, name);
        if (kind === "file") {
          this.add(path, keeps);
          if (isLink && keeps(path)) this.linkedFiles.push(path);
        } else if (kind === "folder" && this.recursive && !NEVER_SOURCE.has(name) && !isExcluded(path)) {
          if (this.tops.includes(path)) continue;
          const inner = rules.inside(path);
          if (inner) (isLink ? links : visits).push({ folder: path, rules: inner });
          else if (!isLink) this.ignoredFolders.add(path);
        }
      }
    }
  }

  private exclusionsIn(folder: string): (path: string) => boolean {
    const configuration = this.context.configurations.forFolder(folder);
    return remember(this.exclusions, configuration, () => matcher(folderOf(configuration.path), configuration.exclude));
  }

  /** A submodule or a nested repository starts afresh. */
  private rulesIn(folder: string, outer: IgnoreRules, holds: (name: string) => boolean): IgnoreRules {
    const { folders, sources } = this.context;
    let rules = outer;
    if (holds(".git")) {
      const workTree = new GitWorkTree(folders.files, folder);
      this.workTrees.push(workTree);
      rules = new IgnoreRules(workTree).with(folder, workTree.excludes);
    }
    return holds(".gitignore") ? rules.with(folder, sources.readable(childPath(folder, ".gitignore"))?.text) : rules;
  }

  /** Those of the git repository that holds `top`, except any that would hide `top`, which the user asked for. */
  private rulesAbove(top: string): IgnoreRules {
    const folders = foldersUpFrom(top);
    const repository = folders.findIndex((folder) => this.context.folders.files.kindOf(childPath(folder, ".git")));
    let rules = new IgnoreRules();
    for (let level = repository; level > 0; level--) {
      const holds = (name: string): boolean => name !== ".git" || level === repository;
      rules = this.rulesIn(folders[level] ?? top, rules, holds).sparing(folders.slice(0, level));
    }
    return rules;
  }
}
