import { type Comparison, isBreaking } from "../data/diff/comparison";
import { compareVersions } from "../data/diff/files";
import { diffJson, diffReport } from "../data/diff/report";
import { type FileVersions, versionOf, versionsUnder } from "../data/diff/versions";
import { nodeFileSystem } from "../workspace/files/node-file-system";
import { folderOf, foldersUpFrom, isInside } from "../workspace/files/paths";
import { withReason } from "../workspace/git/git";
import { type GitRevision, gitRevision } from "../workspace/git/git-revision";
import { UserError } from "../workspace/user-error";
import { absolute, openWorkspace, type SharedOptions, shown } from "./options";
import { clearProgress, printAll, progressLine, warn } from "./output";
import { sourceView } from "./source-view";
import { passedOverNotices, unreadNotice, unreadPaths } from "./unread";
import { expandPaths } from "./wildcards";

interface DiffFlags extends SharedOptions {
  readonly format: "text" | "json";
  readonly failOn?: "keys";
  readonly git?: string;
  readonly name?: readonly string[];
}

const MOST_NAMED = 20;

export async function diff(given: readonly string[], options: DiffFlags): Promise<void> {
  const { git, name: names = [] } = options;
  const remarks: string[] = [];
  const comparison =
    git === undefined ? compareVersions(twoFiles(given, options), names) : sinceRevision(git, given, options, remarks);
  clearProgress();
  refuseUnknownNames(comparison);
  if (isBreaking(comparison) || (options.failOn === "keys" && comparison.keys.length > 0)) process.exitCode = 1;
  await warn(remarks);
  await printAll(options.format === "json" ? diffJson(comparison, shown) : [diffReport(comparison, shown)]);
}

/** A misspelled name would otherwise guard nothing, and pass for ever. */
function refuseUnknownNames({ namesNotFound: [name] }: Comparison): void {
  if (name !== undefined)
    throw new UserError(
      `There is no \`${name}\` in either version. Name a record or structure that these files declare.`,
    );
}

function twoFiles(given: readonly string[], options: DiffFlags): FileVersions[] {
  const [old, now, extra] = expandPaths(given);
  if (old === undefined || now === undefined || extra !== undefined)
    throw new UserError("diff needs two files or a revision. Write `diff OLD NEW` or `diff --git REV [PATH…]`.");
  const workspace = openWorkspace(options, [old, now]);
  return [[versionOf(workspace, sourceView(workspace, old)), versionOf(workspace, sourceView(workspace, now))]];
}

function sinceRevision(revision: string, given: readonly string[], options: DiffFlags, remarks: string[]): Comparison {
  const first = absolute(given[0] ?? options.root ?? ".");
  const folder = foldersUpFrom(first).find((each) => nodeFileSystem.kindOf(each) === "folder") ?? folderOf(first);
  const files = gitRevision(folder, revision, {
    configFile: options.config && absolute(options.config),
    from: absolute("."),
  });
  // A wildcard also stands for the files that have been deleted since.
  const paths = expandPaths([first, ...given.slice(1)], [nodeFileSystem, files]);
  const current = openWorkspace(options, paths);
  const old = current.over(files);
  for (const path of paths) {
    if (!current.has(path) && !old.has(path))
      throw new UserError(`${shown(path)} exists neither now nor at \`${revision}\`. Check its name and its folder.`);
    if (!files.covers(path))
      throw new UserError(
        `${shown(path)} is not in the repository of ${shown(first)}. Compare one repository at a time.`,
      );
  }
  remarks.push(...passedOverNotices(paths, current), ...unreadPaths(paths, [current, old]).map(unreadNotice));
  const showProgress = progressLine();
  try {
    const versions = versionsUnder(old, current, paths, {
      onProgress: (done, total) => showProgress(`Comparing ${done + 1} of ${total} files`),
      onSkipped: ({ message }) => remarks.push(`skipped: ${message}`),
    });
    const comparison = compareVersions(refusingShallow(versions.files, files), options.name, versions.elsewhere);
    remarks.push(...notRead(files));
    return comparison;
  } catch (error) {
    const failure = [...files.failures].find(
      ([path]) => error instanceof UserError && error.message.includes(old.display(path)),
    );
    if (!failure) throw error;
    throw new UserError(`${shown(failure[0])} cannot be compared with \`${revision}\`: ${failure[1].reason}`);
  }
}

/** A submodule that lacks its old commit is taken as it is now, which would pass any change to its files. */
function* refusingShallow(files: Iterable<FileVersions>, { shallowSubmodules }: GitRevision): Generator<FileVersions> {
  for (const versions of files) {
    const [, now] = versions;
    const included = now?.analysis.unit.inclusions.flatMap(({ target }) => target.found?.source ?? []) ?? [];
    const read = now ? [now.source, ...included] : [];
    const needed = shallowSubmodules.find(({ path }) => read.some((source) => isInside(path, source.path)));
    if (needed) {
      const [name, { commit, failure }] = [shown(needed.path), needed];
      const refusal = `The submodule ${name} lacks its old commit. Run \`git fetch origin ${commit}\` in it.`;
      throw new UserError(withReason(refusal, failure));
    }
    yield versions;
  }
}

function notRead({ shallowSubmodules, notCheckedOut, failures }: GitRevision): string[] {
  const rest = notCheckedOut.length - MOST_NAMED;
  return [
    ...shallowSubmodules.map(
      ({ path }) => `skipped: the submodule ${shown(path)} lacks its old commit, and is taken as it is now.`,
    ),
    ...notCheckedOut.slice(0, MOST_NAMED).map((path) => `skipped: ${shown(path)} has changed, but is not checked out.`),
    ...(rest > 0 ? [`skipped: ${rest} more that have changed, but are not checked out.`] : []),
    ...[...failures].map(([path, { reason }]) => `skipped: the old version of ${shown(path)}: ${reason}`),
  ];
}
