// Compares two versions of some files, one file at a time, and says each thing once.
import { explained, type Unknown } from "../../../grammar/model/declarations";
import { lineNumberOf } from "../../../grammar/model/source";
import type { FileView } from "../../layout/analysis";
import { unique } from "../../workspace/collections";
import { UserError } from "../../workspace/user-error";
import type { Workspace } from "../../workspace/workspace";
import { isNamed } from "../names";
import { type ComparedLayout, comparedLayoutsOf } from "./compared-layouts";
import { type Comparison, compareLayouts, headingOf, type LayoutChanges, wholeLayout } from "./comparison";
import { movedOverlays, newlyMissingInclude } from "./indirect-changes";
import { type Matches, matchAcrossFiles, matchWithinFile } from "./match-layouts";

/** The old and the new version of a file. It is undefined in one that does not have it. */
export type FileVersions = readonly [FileView | undefined, FileView | undefined];

/** The same for a declaration that several files include. */
function siteOf({ node }: ComparedLayout): string {
  const { at } = node.declaration;
  return `${at.source.path}:${lineNumberOf(at)} ${node.name ?? ""}`;
}

/** With `names`, only the layouts that have or had one of them. */
export function compareVersions(files: Iterable<FileVersions>, names: readonly string[] = []): Comparison {
  const notFound = new Set(names);
  const isWanted = ({ node }: ComparedLayout): boolean => {
    const own = names.filter((name) => isNamed(node, name));
    for (const name of own) notFound.delete(name);
    return names.length === 0 || own.length > 0;
  };
  const changed = new Map<string, LayoutChanges>();
  const incomplete = new Map<string, Comparison["incomplete"][number]>();
  const [pairedOld, pairedNew, compared] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const [removed, added] = [new Map<string, ComparedLayout>(), new Map<string, ComparedLayout>()];
  const mayBeInMissingInclude = new Map<string, Unknown>();

  const report = (layout: ComparedLayout, found: LayoutChanges): void => {
    const key = `${siteOf(layout)} ${JSON.stringify(found.changes)}`;
    if (found.changes.length > 0 && !changed.has(key)) changed.set(key, found);
  };
  const comparePairs = (matches: Matches): void => {
    const moved = movedOverlays(matches);
    for (const [now, old] of matches.pairs) {
      const site = siteOf(now);
      pairedOld.add(siteOf(old));
      pairedNew.add(site);
      if ([old, now].filter(isWanted).length === 0) continue;
      compared.add(site);
      report(now, compareLayouts(old, now, moved.get(now)));
      const { size, unknown } = now.node;
      if (size === null && old.node.size === null && unknown && !now.isLoose)
        incomplete.set(site, { ...headingOf(now.node), unknown: explained(unknown) });
    }
  };

  for (const [old, now] of files) {
    const matches = matchWithinFile(old ? comparedLayoutsOf(old) : [], now ? comparedLayoutsOf(now) : []);
    comparePairs(matches);
    const missing = old && now && newlyMissingInclude(old.analysis.unit, now.analysis.unit);
    for (const layout of matches.removed) {
      removed.set(siteOf(layout), layout);
      if (missing && !layout.isLoose) mayBeInMissingInclude.set(siteOf(layout), missing);
    }
    for (const layout of matches.added) added.set(siteOf(layout), layout);
  }
  const unpaired = (bySite: Map<string, ComparedLayout>, paired: Set<string>): ComparedLayout[] =>
    [...bySite].flatMap(([site, layout]) => (paired.has(site) ? [] : layout));
  const rest = matchAcrossFiles(unpaired(removed, pairedOld), unpaired(added, pairedNew));
  comparePairs(rest);
  for (const layout of rest.removed.filter(isWanted))
    report(layout, wholeLayout("removed", layout, mayBeInMissingInclude.get(siteOf(layout))));
  for (const layout of rest.added.filter(isWanted)) report(layout, wholeLayout("added", layout));

  const inOrder = [...changed.values()].sort((a, b) =>
    a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1,
  );
  return {
    changed: inOrder,
    compared: compared.size,
    incomplete: [...incomplete.values()],
    namesNotFound: [...notFound],
  };
}

/** One file, which `old` need not have. */
export function compareFile(old: Workspace, current: Workspace, path: string): Comparison {
  return compareVersions([[old.has(path) ? old.view(path) : undefined, current.view(path)]]);
}

export interface Watcher {
  onProgress(done: number, total: number): void;
  /** The file can be read in neither version. */
  onSkipped(why: UserError): void;
}

/** The source files that either version has at or under `paths`. */
export function* versionsUnder(
  old: Workspace,
  current: Workspace,
  paths: readonly string[],
  watcher: Watcher,
): Generator<FileVersions> {
  const filesOf = (workspace: Workspace): string[] =>
    paths.filter((path) => workspace.has(path)).flatMap((path) => workspace.sourceFilesUnder(path));
  const files = unique([...filesOf(current), ...filesOf(old)]).sort();
  for (const [done, file] of files.entries()) {
    watcher.onProgress(done, files.length);
    const [before, after] = [viewIn(old, file), viewIn(current, file)];
    if (before instanceof UserError) {
      if (after && !(after instanceof UserError)) throw new UserError(`In the old version, ${before.message}`);
      watcher.onSkipped(before);
    } else if (after instanceof UserError) {
      if (before) throw after;
      watcher.onSkipped(after);
    } else yield [before, after];
  }
}

function viewIn(workspace: Workspace, path: string): FileView | UserError | undefined {
  try {
    return workspace.has(path) ? workspace.view(path) : undefined;
  } catch (error) {
    if (error instanceof UserError) return error;
    throw error;
  }
}
