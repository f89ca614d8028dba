// The files of a commit and of its submodules, as far as the work tree has something to compare them with.
import { nodeFileSystem as disk } from "../files/node-file-system";
import { childPath, resolvePath } from "../files/paths";
import { type Failure, failed, git, listing, type Repository, tryAsk } from "./git";

export interface TrackedFile {
  readonly path: string;
  /** The repository, or the submodule, that has its content. */
  readonly repository: Repository;
  readonly commit: string;
  /** Its path within that repository. */
  readonly name: string;
  readonly id: string;
  readonly isLink: boolean;
}

/** A submodule that is checked out, but lacks the commit that the revision names for it. */
export interface ShallowSubmodule {
  /** Where it is now. */
  readonly path: string;
  readonly commit: string;
  readonly failure: Failure;
}

export interface Snapshot {
  readonly files: TrackedFile[];
  /** Files and folders that are taken as they are now. */
  readonly current: string[];
  readonly shallow: ShallowSubmodule[];
  /** Files and submodules that have changed, but that the work tree leaves out. */
  readonly notCheckedOut: string[];
}

interface Staged {
  readonly id: string;
  readonly isSubmodule: boolean;
  /** A sparse checkout leaves it out. */
  readonly isLeftOut: boolean;
}

export function snapshotOf(top: string, commit: string): Snapshot {
  const snapshot: Snapshot = { files: [], current: [], shallow: [], notCheckedOut: [] };
  addCommit(snapshot, { folder: top }, commit, top);
  return snapshot;
}

/** `top` is where the files stood, which is not the repository's folder if a submodule has moved. */
function addCommit(snapshot: Snapshot, repository: Repository, commit: string, top: string): void {
  const staged = stagedIn(repository);
  // Where git makes no links, a checkout holds a plain file with the link's text.
  const hasLinks = tryAsk(repository, ["config", "--bool", "core.symlinks"]) !== "false";
  const unchanged = new Set<string>();
  for (const line of listing(repository, ["ls-tree", "-r", "-z", commit])) {
    const [, mode, type, id = "", name = ""] = /^(\d+) (\w+) (\w+)\t(.*)$/s.exec(line) ?? [];
    const path = childPath(top, name);
    if (staged.get(name)?.id === id) unchanged.add(name);
    if (staged.get(name)?.isLeftOut) continue;
    const entry = { path, repository, commit, name, id, isLink: hasLinks && mode === "120000" };
    if (type === "blob") snapshot.files.push(entry);
    else addSubmodule(snapshot, entry, staged);
  }
  for (const [name, { isLeftOut }] of staged)
    if (isLeftOut && !unchanged.has(name)) snapshot.notCheckedOut.push(childPath(repository.folder, name));
  if (repository.isGitDirectory) return;
  const ignored = listing(repository, ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"]);
  for (const name of [".git", ...ignored]) snapshot.current.push(resolvePath(top, name));
}

function stagedIn(repository: Repository): Map<string, Staged> {
  const lines = repository.isGitDirectory ? [] : listing(repository, ["ls-files", "-z", "-t", "--stage"]);
  return new Map(
    lines.map((line) => {
      const [, tag, mode, id = "", name = ""] = /^(\S) (\d+) (\w+) \d\t(.*)$/s.exec(line) ?? [];
      const isLeftOut = tag === "S" && disk.kindOf(childPath(repository.folder, name)) === undefined;
      return [name, { id, isSubmodule: mode === "160000", isLeftOut }];
    }),
  );
}

function addSubmodule(snapshot: Snapshot, entry: TrackedFile, staged: ReadonlyMap<string, Staged>): void {
  const { path, repository, commit, name, id } = entry;
  const module = [...modulesIn(repository, `--blob=${commit}:.gitmodules`)].find(([, each]) => each === name)?.[0];
  const nameNow = (module && modulesIn(repository, "--file=.gitmodules").get(module)) || name;
  const folder = childPath(repository.folder, nameNow);
  const isCheckedOut = (each: string): boolean => disk.kindOf(childPath(each, ".git")) !== undefined;
  const lookUp = (each: Repository): Buffer | Failure => git(each, ["cat-file", "-e", `${id}^{commit}`]);

  if (isCheckedOut(folder)) {
    const result = lookUp({ folder });
    if (failed(result)) {
      snapshot.shallow.push({ path: folder, commit: id, failure: result });
      snapshot.current.push(folder);
    } else addCommit(snapshot, { folder }, id, path);
  } else if (staged.get(nameNow)?.isSubmodule) {
    snapshot.current.push(folder);
    if (staged.get(nameNow)?.id !== id) snapshot.notCheckedOut.push(folder);
  } else {
    // It was removed, or added again under another name. Its commit may still be at hand.
    const others = [...staged].flatMap(([each, { isSubmodule }]) =>
      isSubmodule ? childPath(repository.folder, each) : [],
    );
    const kept = module && tryAsk(repository, ["rev-parse", "--git-path", `modules/${module}`]);
    const holder = [
      ...others.filter(isCheckedOut).map((each) => ({ folder: each })),
      ...(kept ? [{ folder: resolvePath(repository.folder, kept), isGitDirectory: true }] : []),
    ].find((each) => !failed(lookUp(each)));
    if (holder) addCommit(snapshot, holder, id, path);
    else snapshot.notCheckedOut.push(path);
  }
}

/** The path of each submodule by its name, which stays the same when it is moved. */
function modulesIn(repository: Repository, source: string): Map<string, string> {
  const settings = tryAsk(repository, ["config", "-z", source, "--get-regexp", "^submodule\\..*\\.path$"]) ?? "";
  const found = [...settings.matchAll(/submodule\.([^\n]*)\.path\n([^\0]*)/g)];
  return new Map(found.map(([, name = "", path = ""]) => [name, path]));
}
