// Which old layout is which new one. A layout that was renamed or moved must not escape the comparison.
import { scopePath } from "../../../grammar/model/unit";
import { addTo } from "../../names/lookup";
import { remember, unique } from "../../workspace/collections";
import { entriesOf } from "./entries";
import { bytesKey, groupedBy } from "./match-members";
import type { Subject } from "./subjects";

export interface Matches {
  /** From the new to the old. */
  readonly pairs: Map<Subject, Subject>;
  readonly removed: readonly Subject[];
  readonly added: readonly Subject[];
}

interface Rule {
  /** Only those with the same key are paired, and none without one. */
  readonly keyOf: (subject: Subject) => string | undefined;
  /** How many member names two must share, given how many each has. */
  readonly least: (old: number, now: number) => number;
}

/** A member name that more layouts have than this says nothing about which is which. */
const TELLING = 64;

const scopeOf = ({ node }: Subject): string => scopePath(node.declaration.scope).toLowerCase();
const nameOf = ({ node }: Subject): string | undefined => node.name?.toLowerCase();
const ANY = (): number => 0;
const HALF_OF_SMALLER = (old: number, now: number): number => Math.max(1, Math.min(old, now) / 2);
const HALF_OF_LARGER = (old: number, now: number): number => Math.max(1, Math.max(old, now) / 2);

const MOVED: Rule = { keyOf: nameOf, least: HALF_OF_LARGER };
const WITHIN_A_FILE: readonly Rule[] = [
  { keyOf: (subject) => nameOf(subject) && `${scopeOf(subject)} ${nameOf(subject)}`, least: ANY },
  { keyOf: (subject) => `${scopeOf(subject)} ${subject.isLoose}`, least: HALF_OF_SMALLER },
  MOVED,
  { keyOf: (subject) => `${subject.isLoose}`, least: HALF_OF_LARGER },
  { keyOf: (subject) => `in ${scopeOf(subject)}`, least: HALF_OF_LARGER },
  { keyOf: (subject) => `${scopeOf(subject)} ${entriesOf(subject).map(bytesKey)}`, least: ANY },
];

export function matchWithinFile(before: readonly Subject[], after: readonly Subject[]): Matches {
  const isOnlyOne = before.length === 1 && after.length === 1;
  return matchBy(isOnlyOne ? [{ keyOf: () => "the only one", least: ANY }] : WITHIN_A_FILE, before, after);
}

export function matchAcrossFiles(before: readonly Subject[], after: readonly Subject[]): Matches {
  const unnamed: Rule = {
    keyOf: (subject) => (nameOf(subject) ? undefined : `${scopeOf(subject)} ${subject.isLoose}`),
    least: HALF_OF_LARGER,
  };
  return matchBy([MOVED, unnamed], before, after);
}

function matchBy(rules: readonly Rule[], before: readonly Subject[], after: readonly Subject[]): Matches {
  const pairs = new Map<Subject, Subject>();
  let [removed, added] = [before, after];
  for (const { keyOf, least } of rules) {
    if (removed.length === 0 || added.length === 0) break;
    const grouped = (subjects: readonly Subject[]): Map<string, Subject[]> =>
      groupedBy(subjects, (subject) => keyOf(subject) ?? "");
    const olds = grouped(removed);
    for (const [key, nows] of grouped(added)) if (key) pairClosest(olds.get(key) ?? [], nows, least, pairs);
    const taken = new Set(pairs.values());
    removed = removed.filter((old) => !taken.has(old));
    added = added.filter((now) => !pairs.has(now));
  }
  return { pairs, removed, added };
}

const knownNames = new WeakMap<Subject, readonly string[]>();

function namesIn(subject: Subject): readonly string[] {
  return remember(knownNames, subject, () =>
    unique([...subject.members, ...subject.overlays].flatMap(({ name }) => name?.toLowerCase() ?? [])),
  );
}

/** Those with the largest share of member names in common go first. Where none need be shared, the rest go in order. */
function pairClosest(olds: Subject[], nows: Subject[], least: Rule["least"], pairs: Map<Subject, Subject>): void {
  const holders = new Map<string, Subject[]>();
  for (const old of olds) for (const name of namesIn(old)) addTo(holders, name, old);
  const candidates = nows.flatMap((now) => {
    const shared = new Map<Subject, number>();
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
