// All that the panel shows of a comparison.
import { counted } from "../../checks/wording";
import { breaksData, type Change, type Comparison, type LayoutChanges } from "../../data/diff/comparison";
import type { FieldPair, PlacedField } from "../../data/diff/field-pairs";
import { groupsOfAlike, movesOf, NOT_STORED, summaryOf, titleOf } from "../../data/diff/report";
import type { ShowPath } from "../../data/export/export";
import { bytes, positions } from "../../data/wording";
import { addTo } from "../../names/lookup";
import type { DrawnBlock, DrawnComparison, DrawnLayout, DrawnPair, ListedChange } from "../../protocol/comparison";

const MOST_LAYOUTS = 50;
const MOST_PAIRS = 200;
const MOST_CHANGES = 200;

export function drawnComparison(comparison: Comparison, showPath: ShowPath): DrawnComparison {
  const groups = groupsOfAlike(comparison.changed);
  const notes = [
    ...comparison.keys
      .slice(0, MOST_CHANGES)
      .map(({ path, change, detail }) => `Key \`${path}\` ${change}: ${detail}.`),
    ...leftOut(comparison.keys.length - MOST_CHANGES, "more changed key"),
    ...comparison.unreadBranches.map(
      ({ condition, file, line }) =>
        `A branch of \`${condition}\` (${showPath(file)}:${line}) changed, but is left out of this build. Compare with the target or the macros that compile it.`,
    ),
    ...comparison.incomplete.map(
      (layout) => `Compared only as far as it is known: ${titleOf(layout, showPath)}. ${layout.unknown}`,
    ),
    ...leftOut(groups.length - MOST_LAYOUTS, "more changed layout"),
  ];
  const layouts = groups
    .slice(0, MOST_LAYOUTS)
    .flatMap(([first, ...alike]) => (first ? drawnLayout(first, alike, showPath) : []));
  return { summary: summaryOf(comparison), layouts, notes };
}

function leftOut(number: number, noun: string): string[] {
  return number > 0 ? [`Not shown: ${counted(number, noun)}. \`dbl-layout diff --format json\` gives them all.`] : [];
}

function drawnLayout(layout: LayoutChanges, alike: readonly LayoutChanges[], showPath: ShowPath): DrawnLayout {
  const { kind, name, scope, file, line, isStored, fields = [] } = layout;
  const placed = fields.filter(({ before, after }) => [before, after].every((side) => !side || isPlaced(side)));
  const pairs = runsOf(placed).map(drawnPair);
  const changes = listedChanges(layout.changes);
  const whole = layout.changes.find(({ member, before, after }) => member === "" && before?.size !== after?.size);
  return {
    title: name ?? `(unnamed ${kind})`,
    origin: `${kind}${scope && ` in ${scope}`} · ${showPath(file)}:${line}`,
    sizes: whole?.before && whole.after ? `${bytes(whole.before.size)} → ${bytes(whole.after.size)}` : undefined,
    breaking: breaksData(layout),
    pairs: pairs.slice(0, MOST_PAIRS),
    changes: changes.slice(0, MOST_CHANGES),
    notes: [
      ...(isStored ? [] : [NOT_STORED]),
      ...(placed.length < fields.length
        ? [`Not drawn: ${counted(fields.length - placed.length, "field")} whose bytes are unknown.`]
        : []),
      ...(pairs.length > MOST_PAIRS ? [`The drawing stops after ${MOST_PAIRS} blocks.`] : []),
      ...leftOut(changes.length - MOST_CHANGES, "more change"),
      ...alike.map((other) => `Likewise ${titleOf(other, showPath)}`),
    ],
  };
}

function isPlaced({ offset, size }: PlacedField): boolean {
  return offset !== null && size !== null;
}

/** Causes, with what breaks first. What merely follows from one is summed up under it. */
function listedChanges(changes: readonly Change[]): ListedChange[] {
  const effects = new Map<number | undefined, Change[]>();
  for (const change of changes) addTo(effects, change.cause, change);
  const listed = changes.flatMap((each, index) => {
    const { cause, member, path, change, breaking, detail, unknown } = each;
    if (cause !== undefined) return [];
    const doubt = unknown && breaking ? [`cannot be shown to be safe: ${unknown}`] : [];
    return {
      member: member || path,
      change,
      breaking,
      detail,
      effects: [...movesOf(effects.get(index) ?? [], each), ...doubt],
    };
  });
  return listed.sort((a, b) => Number(b.breaking) - Number(a.breaking));
}

function stateOf({ changes }: FieldPair): DrawnPair["state"] {
  return changes.length === 0 ? "same" : changes.every((change) => change === "moved") ? "moved" : "changed";
}

/** Neighbours that stayed, or that moved together, are drawn as one block. */
function runsOf(pairs: readonly FieldPair[]): [FieldPair, ...FieldPair[]][] {
  const runs: [FieldPair, ...FieldPair[]][] = [];
  const follows = (first?: PlacedField, second?: PlacedField): boolean =>
    first !== undefined && (first.offset ?? 0) + (first.size ?? 0) === second?.offset;
  for (const pair of pairs) {
    const run = runs.at(-1);
    const last = run?.at(-1);
    const isAlike = last && stateOf(pair) !== "changed" && stateOf(last) === stateOf(pair);
    if (
      isAlike &&
      last.breaking === pair.breaking &&
      follows(last.before, pair.before) &&
      follows(last.after, pair.after)
    )
      run?.push(pair);
    else runs.push([pair]);
  }
  return runs;
}

function drawnPair(run: [FieldPair, ...FieldPair[]]): DrawnPair {
  const blockOf = (side: "before" | "after"): DrawnBlock | undefined => {
    const [first, last] = [run[0][side], run.at(-1)?.[side]];
    if (!first || !last) return undefined;
    const offset = first.offset ?? 0;
    const size = (last.offset ?? 0) + (last.size ?? 0) - offset;
    const [label, names] =
      run.length > 1 ? [counted(run.length, "field"), `${first.name} to ${last.name}`] : [first.name, first.name];
    return { label, names, offset, size, positions: positions(offset, size) ?? "" };
  };
  return { before: blockOf("before"), after: blockOf("after"), state: stateOf(run[0]), breaking: run[0].breaking };
}
