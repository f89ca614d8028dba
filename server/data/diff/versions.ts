// Pairs the files of two workspaces for a comparison.
import type { Source } from "../../../grammar/model/source";
import type { Unit } from "../../../grammar/model/unit";
import type { FileView } from "../../layout/analysis";
import { remember, unique } from "../../workspace/collections";
import { UserError } from "../../workspace/user-error";
import type { Workspace } from "../../workspace/workspace";
import { renamedFiles } from "./renamed-files";

export interface Version extends FileView {
  /** The programs of the same code base in which a word stands. */
  readonly unitsMentioning?: ((word: string) => readonly Unit[]) | undefined;
}

/** The old and the new version of a file. It is undefined in one that does not have it. */
export type FileVersions = readonly [old: Version | undefined, now: Version | undefined, isRenamed?: boolean];

export interface Watcher {
  onProgress(done: number, total: number): void;
  /** The file can be read in neither version. */
  onSkipped(why: UserError): void;
}

export interface VersionsUnder {
  readonly files: Iterable<FileVersions>;
  /** The changed files outside the paths, which a layout may have come from or gone to. */
  readonly elsewhere: Iterable<FileVersions>;
}

/** The source files that either version has at or under `paths`, each with the file that it was or has become. */
export function versionsUnder(
  old: Workspace,
  current: Workspace,
  paths: readonly string[],
  watcher: Watcher,
): VersionsUnder {
  const filesOf = (workspace: Workspace): string[] =>
    paths.filter((path) => workspace.has(path)).flatMap((path) => workspace.sourceFilesUnder(path));
  const wanted = new Set([...filesOf(current), ...filesOf(old)]);
  const all = unique([...wanted, ...current.allSourceFiles(), ...old.allSourceFiles()]).sort();
  const onlyIn = (workspace: Workspace, other: Workspace): Source[] =>
    all.flatMap((file) => (other.has(file) ? [] : (workspace.sources.readable(file) ?? [])));
  const renamed = renamedFiles(onlyIn(old, current), onlyIn(current, old));
  const formerPaths = new Set(renamed.values());
  const pairs = all.filter((file) => !formerPaths.has(file)).map((file) => [renamed.get(file) ?? file, file] as const);
  const isWanted = (pair: readonly string[]): boolean => pair.some((file) => wanted.has(file));
  const [oldVersionOf, newVersionOf] = [versionsIn(old), versionsIn(current)];

  function* files(): Generator<FileVersions> {
    const chosen = pairs.filter(isWanted);
    for (const [done, [was, is]] of chosen.entries()) {
      watcher.onProgress(done, chosen.length);
      const [before, after] = [oldVersionOf(was), newVersionOf(is)];
      if (before instanceof UserError) {
        if (after && !(after instanceof UserError)) throw new UserError(`In the old version, ${before.message}`);
        watcher.onSkipped(before);
      } else if (after instanceof UserError) {
        if (before) throw after;
        watcher.onSkipped(after);
      } else yield [before, after, was !== is];
    }
  }

  function* elsewhere(): Generator<FileVersions> {
    for (const [was, is] of pairs) {
      if (isWanted([was, is]) || old.sources.readable(was)?.text === current.sources.readable(is)?.text) continue;
      const [before, after] = [oldVersionOf(was), newVersionOf(is)];
      if (!(before instanceof UserError || after instanceof UserError)) yield [before, after, was !== is];
    }
  }
  return { files: files(), elsewhere: elsewhere() };
}

export function versionOf(workspace: Workspace, view: FileView, mentions = new Map<string, string[]>()): Version {
  const unitsMentioning = (word: string): Unit[] =>
    remember(mentions, word, () => workspace.filesMentioning(word)).map((file) => workspace.view(file).analysis.unit);
  return { ...view, unitsMentioning };
}

function versionsIn(workspace: Workspace): (path: string) => Version | UserError | undefined {
  const mentions = new Map<string, string[]>();
  return (path) => {
    try {
      return workspace.has(path) ? versionOf(workspace, workspace.view(path), mentions) : undefined;
    } catch (error) {
      if (error instanceof UserError) return error;
      throw error;
    }
  };
}
