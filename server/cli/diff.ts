import { type Comparison, isBreaking } from "../data/diff/comparison";
import { compareVersions, type FileVersions, versionsUnder } from "../data/diff/files";
import { diffJson, diffReport } from "../data/diff/report";
import { nodeFileSystem } from "../workspace/files/node-file-system";
import { folderOf, foldersUpFrom } from "../workspace/files/paths";
import { gitRevision } from "../workspace/git/git-revision";
import { UserError } from "../workspace/user-error";
import { absolute, openWorkspace, type SharedOptions, shown } from "./options";
import { clearProgress, printAll, progressLine, warn } from "./output";
import { sourceView } from "./source-view";
import { unreadNotice, unreadPaths } from "./unread";
import { expandPaths } from "./wildcards";

interface DiffFlags extends SharedOptions {
  readonly format: "text" | "json";
  readonly git?: string;
  readonly name?: readonly string[];
}

export async function diff(given: readonly string[], options: DiffFlags): Promise<void> {
  const { git, name: names = [] } = options;
  const skipped: string[] = [];
  const files = git === undefined ? twoFiles(given, options) : sinceRevision(git, given, options, skipped);
  const comparison = compareVersions(files, names);
  clearProgress();
  refuseUnknownNames(comparison);
  if (isBreaking(comparison)) process.exitCode = 1;
  await warn(skipped);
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
  return [[sourceView(workspace, old), sourceView(workspace, now)]];
}

function sinceRevision(
  revision: string,
  given: readonly string[],
  options: DiffFlags,
  skipped: string[],
): Iterable<FileVersions> {
  const first = absolute(given[0] ?? options.root ?? ".");
  const folder = foldersUpFrom(first).find((each) => nodeFileSystem.kindOf(each) === "folder") ?? folderOf(first);
  const files = gitRevision(folder, revision, options.config && absolute(options.config));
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
  skipped.push(...unreadPaths(paths, [current, old]).map(unreadNotice));
  const showProgress = progressLine();
  return versionsUnder(old, current, paths, {
    onProgress: (done, total) => showProgress(`Comparing ${done + 1} of ${total} files`),
    onSkipped: ({ message }) => skipped.push(`skipped: ${message}`),
  });
}
