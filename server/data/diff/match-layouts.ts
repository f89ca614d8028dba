// Which old layout is which new one. A layout that was renamed or moved must not escape the comparison.
import { scopePath } from "../../../grammar/model/unit";
import { addTo } from "../../names/lookup";
import { remember, unique } from "../../workspace/collections";
import type { ComparedLayout } from "./compared-layouts";
import { entriesOf } from "./entries";
import { bytesKey, groupedBy } from "./match-members";

export interface Matches {
  /** From the new to the old. */
  readonly pairs: Map<ComparedLayout, ComparedLayout>;
  readonly removed: readonly ComparedLayout[];
  readonly added: readonly ComparedLayout[];
}

interface Rule {
  /** Only those with the same key are paired, and none without one. */
  readonly keyOf: (layout: ComparedLayout) => string | undefined;
  /** How many member names two must share, given how many each has. */
  readonly least: (old: number, now: number) => number;
}

/** A member name that more layouts have than this says nothing about which is which. */
const TELLING = 64;

const scopeOf = ({ node }: ComparedLayout): string => scopePath(node.declaration.scope).toLowerCase();
const nameOf = ({ node }: ComparedLayout): string | undefined => node.name?.toLowerCase();
const ANY = (): number => 0;
const HALF_OF_SMALLER = (old: number, now: number): number => Math.max(1, Math.min(old, now) / 2);
const HALF_OF_LARGER = (old: number, now: number): number => Math.max(1, Math.max(old, now) / 2);

/** A record without a name is known by its part in an overlay, even if all its fields have new names. */
function overlayKey(layout: ComparedLayout, baseName = ""): string | undefined {
  const { node, overlaidBy = [] } = layout;
  if (node.name !== undefined || (!node.overlay && overlaidBy.length === 0)) return undefined;
  return `${scopeOf(layout)} ${node.overlay} ${baseName.toLowerCase()}`;
}

const MOVED: Rule = { keyOf: nameOf, least: HALF_OF_LARGER };
const WITHIN_A_FILE: readonly Rule[] = [
  { keyOf: (layout) => nameOf(layout) && `${scopeOf(layout)} ${nameOf(layout)}`, least: ANY },
  { keyOf: (layout) => `${scopeOf(layout)} ${layout.isLoose}`, least: HALF_OF_SMALLER },
  MOVED,
  { keyOf: (layout) => `${layout.isLoose}`, least: HALF_OF_LARGER },
  { keyOf: (layout) => `in ${scopeOf(layout)}`, least: HALF_OF_LARGER },
  { keyOf: (layout) => `${scopeOf(layout)} ${entriesOf(layout).map(bytesKey)}`, least: ANY },
  { keyOf: (layout) => overlayKey(layout, layout.node.base?.name), least: ANY },
  { keyOf: (layout) => overlayKey(layout), least: ANY },
];

/** That a file was renamed is only a guess, which does not make its sole layouts the same one. */
export function matchWithinFile(
  before: readonly ComparedLayout[],
  after: readonly ComparedLayout[],
  isRenamed = false,
): Matches {
  const isOnlyOne = !isRenamed && before.length === 1 && after.length === 1;
  return matchBy(isOnlyOne ? [{ keyOf: () => "the only one", least: ANY }] : WITHIN_A_FILE, before, after);
}

export function matchAcrossFiles(before: readonly ComparedLayout[], after: readonly ComparedLayout[]): Matches {
  const unnamed: Rule = {
    keyOf: (layout) => (nameOf(layout) ? undefined : `${scopeOf(layout)} ${layout.isLoose}`),
    least: HALF_OF_LARGER,
  };
  return matchBy([MOVED, unnamed], before, after);
}

function matchBy(rules: readonly Rule[], before: readonly ComparedLayout[], after: readonly ComparedLayout[]): Matches {
  const pairs = new Map<ComparedLayout, ComparedLayout>();
  let [removed, added] = [before, after];
  for (const { keyOf, least } of rules) {
    if (removed.length === 0 || added.length === 0) break;
    const grouped = (compared: readonly ComparedLayout[]): Map<string, ComparedLayout[]> =>
      groupedBy(compared, (layout) => keyOf(layout) ?? "");
    const olds = grouped(removed);
    for (const [key, nows] of grouped(added)) if (key) pairClosest(olds.get(key) ?? [], nows, least, pairs);
    const taken = new Set(pairs.values());
    removed = removed.filter((old) => !taken.has(old));
    added = added.filter((now) => !pairs.has(now));
  }
  return { pairs, removed, added };
}

function memberNames({ members, overlays }: ComparedLayout): string[] {
  return unique([...members, ...overlays].flatMap(({ name }) => name?.toLowerCase() ?? []));
}

/** Those with the largest share of member names in common go first. Where none need be shared, the rest go in order. */
function pairClosest(
  olds: ComparedLayout[],
  nows: ComparedLayout[],
  least: Rule["least"],
  pairs: Map<ComparedLayout, ComparedLayout>,
): void {
  const names = new Map<ComparedLayout, string[]>();
  const namesIn = (layout: ComparedLayout): string[] => remember(names, layout, () => memberNames(layout));
  const holders = new Map<string, ComparedLayout[]>();
  for (const old of olds) for (const name of namesIn(old)) addTo(holders, name, old);
  const candidates = nows.flatMap((now) => {
    const shared = new Map<ComparedLayout, number>();
    for (const name of namesIn(now)) {
      const found = holders.get(name) ?? [];
      if (found.length <= TELLING) for (const old of found) shared.set(old, (shared.get(old) ?? 0) + 1);
    }
    return [...shared].flatMap(([old, count]) => {
      const sizes = [namesIn(old).length, namesIn(now).length] as const;
      return count >= least(...sizes) ? { old, now, share: count / Math.max(...sizes) } : [];
    });
  });
  const free = new Set(olds);
  for (const { old, now } of candidates.sort((a, b) => b.share - a.share))
    if (!pairs.has(now) && free.delete(old)) pairs.set(now, old);
  if (least !== ANY) return;
  const rest = [...free].reverse();
  for (const now of nows) {
    const old = pairs.has(now) ? undefined : rest.pop();
    if (old) pairs.set(now, old);
  }
}
