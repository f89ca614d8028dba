// Compares two versions of some files, one file at a time, and says each thing once.
import { explained, type Unknown } from "../../../grammar/model/declarations";
import { lineNumberOf } from "../../../grammar/model/source";
import type { Workspace } from "../../workspace/workspace";
import { isNamed } from "../names";
import { type ComparedLayout, comparedLayoutsOf } from "./compared-layouts";
import { type Comparison, compareLayouts, headingOf, type LayoutChanges, wholeLayout } from "./comparison";
import { movedRecords, newlyMissingInclude } from "./indirect-changes";
import { fileKeyChanges, type KeyChange, structureKeyChanges } from "./key-changes";
import { type Matches, matchAcrossFiles, matchWithinFile } from "./match-layouts";
import { changedUnreadBranches, type UnreadBranch } from "./unread-branches";
import { type FileVersions, versionOf } from "./versions";

/** The same for a declaration that several files include. */
function siteOf({ node }: ComparedLayout): string {
  const { at } = node.declaration;
  return `${at.source.path}:${lineNumberOf(at)} ${node.name ?? ""}`;
}

function matchesIn([old, now, isRenamed]: FileVersions): Matches {
  return matchWithinFile(old ? comparedLayoutsOf(old) : [], now ? comparedLayoutsOf(now) : [], isRenamed);
}

/** Pairs the layouts that are left over, with each other and then with those that came or went `elsewhere`. */
function matchLeftovers(
  removed: ComparedLayout[],
  added: ComparedLayout[],
  elsewhere: Iterable<FileVersions>,
): Matches {
  const within = matchAcrossFiles(removed, added);
  if (within.removed.length + within.added.length === 0) return within;
  const outside = Array.from(elsewhere, (versions) => {
    const { removed: went, added: came } = matchesIn(versions);
    return { went, came };
  });
  const others = (layouts: ComparedLayout[], own: ComparedLayout[]): ComparedLayout[] => {
    const sites = new Set(own.map(siteOf));
    return layouts.filter((layout) => !sites.has(siteOf(layout)));
  };
  const left = matchAcrossFiles(
    within.removed,
    others(
      outside.flatMap(({ came }) => came),
      added,
    ),
  );
  const arrived = matchAcrossFiles(
    others(
      outside.flatMap(({ went }) => went),
      removed,
    ),
    within.added,
  );
  return {
    pairs: new Map([...within.pairs, ...left.pairs, ...arrived.pairs]),
    removed: left.removed,
    added: arrived.added,
  };
}

/** With `names`, only the layouts that have or had one of them. A layout is followed into and out of `elsewhere`. */
export function compareVersions(
  files: Iterable<FileVersions>,
  names: readonly string[] = [],
  elsewhere: Iterable<FileVersions> = [],
  withFields = false,
): Comparison {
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
  const unread = new Map<string, UnreadBranch>();
  const keys: KeyChange[][] = [];

  const report = (layout: ComparedLayout, found: LayoutChanges): void => {
    const key = `${siteOf(layout)} ${JSON.stringify(found.changes)}`;
    if (found.changes.length > 0 && !changed.has(key)) changed.set(key, found);
  };
  const comparePairs = (matches: Matches): void => {
    const moved = movedRecords(matches);
    for (const [now, old] of matches.pairs) {
      const site = siteOf(now);
      pairedOld.add(siteOf(old));
      pairedNew.add(site);
      if ([old, now].filter(isWanted).length === 0) continue;
      if (!compared.has(site)) keys.push(structureKeyChanges(old.node, now.node));
      compared.add(site);
      report(now, compareLayouts(old, now, moved.get(now), withFields));
      const { size, unknown } = now.node;
      if (size === null && old.node.size === null && unknown && !now.isLoose)
        incomplete.set(site, { ...headingOf(now.node), unknown: explained(unknown) });
    }
  };

  for (const versions of files) {
    const [old, now] = versions;
    const matches = matchesIn(versions);
    for (const branch of old && now ? changedUnreadBranches(old, now) : [])
      unread.set(`${branch.file}:${branch.line}`, branch);
    comparePairs(matches);
    if (old && now && names.length === 0) keys.push(fileKeyChanges(old.analysis.unit, now.analysis.unit));
    const missing = old && now && newlyMissingInclude(old.analysis.unit, now.analysis.unit);
    for (const layout of matches.removed) {
      removed.set(siteOf(layout), layout);
      if (missing && !layout.isLoose) mayBeInMissingInclude.set(siteOf(layout), missing);
    }
    for (const layout of matches.added) added.set(siteOf(layout), layout);
  }
  const unpaired = (bySite: Map<string, ComparedLayout>, paired: Set<string>): ComparedLayout[] =>
    [...bySite].flatMap(([site, layout]) => (paired.has(site) ? [] : layout));
  const rest = matchLeftovers(unpaired(removed, pairedOld), unpaired(added, pairedNew), elsewhere);
  comparePairs(rest);
  for (const layout of rest.removed.filter(isWanted))
    report(layout, wholeLayout("removed", layout, mayBeInMissingInclude.get(siteOf(layout))));
  for (const layout of rest.added.filter(isWanted)) report(layout, wholeLayout("added", layout));

  const inOrder = [...changed.values()].sort((a, b) =>
    a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1,
  );
  return {
    changed: inOrder,
    keys: keys.flat(),
    compared: compared.size,
    incomplete: [...incomplete.values()],
    unreadBranches: [...unread.values()],
    namesNotFound: [...notFound],
  };
}

/** One file, which `old` need not have. Its changed layouts come with their `fields`. */
export function compareFile(old: Workspace, current: Workspace, path: string): Comparison {
  const before = old.has(path) ? versionOf(old, old.view(path)) : undefined;
  return compareVersions([[before, versionOf(current, current.view(path))]], [], [], true);
}
