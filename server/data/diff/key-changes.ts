// The changes between two versions of the keys of a structure, or of an XDL or FDL file.
import { explained } from "../../../grammar/model/declarations";
import { lineNumberOf, type Place } from "../../../grammar/model/source";
import type { Unit } from "../../../grammar/model/unit";
import { bytesOfKey, isPlaced, pairKeys, segmentsInWords, traitsOfKey } from "../../layout/key-comparison";
import { keysOf, type PlacedKey, placeKeys } from "../../layout/keys";
import type { LayoutNode } from "../../layout/node";
import { labelOf } from "../../layout/tree";

export interface KeyChange {
  /** The structure or the file, then the key's name or number: `STOCK.BY_BIN`. */
  readonly path: string;
  /** A key has "moved" if it is defined as before, and a change of the layout has put its fields elsewhere. */
  readonly change: "added" | "removed" | "changed" | "moved";
  readonly detail: string;
  readonly file: string;
  readonly line: number;
}

const PAIRING_RULES = [
  (key: PlacedKey) => key.name?.toLowerCase(),
  (key: PlacedKey) => (isPlaced(key) ? bytesOfKey(key) : undefined),
  (key: PlacedKey) => (key.name ? undefined : `${key.number}`),
];

export function structureKeyChanges(old: LayoutNode, now: LayoutNode): KeyChange[] {
  // A record that includes a structure has no keys of its own to lose.
  if (old.declaration.scope.unit.language !== now.declaration.scope.unit.language) return [];
  return keyChanges(labelOf(now.declaration), now.declaration.at, keysOf(old), keysOf(now));
}

export function fileKeyChanges(old: Unit, now: Unit): KeyChange[] {
  const [before, after, { source }] = [old.fileDefinition, now.fileDefinition, now];
  if (!before || !after) return [];
  const owner = source.fileName.replace(/\.[^.]*$/, "");
  const start = { source, start: 0, end: 0 };
  return keyChanges(owner, start, placeKeys(before.keys, undefined), placeKeys(after.keys, undefined));
}

function keyChanges(owner: string, ownerAt: Place, before: PlacedKey[], after: PlacedKey[]): KeyChange[] {
  const { pairs, onlyFirst: removed, onlySecond: added } = pairKeys(before, after, PAIRING_RULES);
  const changeOf = (key: PlacedKey, change: KeyChange["change"], detail: string): KeyChange => {
    const at = change === "removed" ? ownerAt : (key.at ?? ownerAt);
    return { path: `${owner}.${key.name ?? key.number}`, change, detail, file: at.source.path, line: lineNumberOf(at) };
  };
  const whole = (key: PlacedKey): string => `key ${key.number}${key.unread ? "" : ` at ${segmentsInWords(key)}`}`;
  return [
    ...removed.map((key) => changeOf(key, "removed", whole(key))),
    ...pairs.flatMap(([old, now]) => {
      const differences = differencesOf(old, now);
      const isMoved = differences.length === 1 && hasMoved(old, now);
      return differences.length > 0 ? changeOf(now, isMoved ? "moved" : "changed", differences.join("; ")) : [];
    }),
    ...added.map((key) => changeOf(key, "added", whole(key))),
  ];
}

function fieldsNamedBy({ segments }: PlacedKey): string {
  return segments.map(({ definition: each }) => (each.kind === "field" ? each.field.toLowerCase() : each.kind)).join();
}

function hasMoved(old: PlacedKey, now: PlacedKey): boolean {
  return (
    fieldsNamedBy(old) === fieldsNamedBy(now) &&
    [old, now].every(isPlaced) &&
    now.segments.some(
      ({ definition, offset }, index) => definition.kind === "field" && offset !== old.segments[index]?.offset,
    )
  );
}

function differencesOf(old: PlacedKey, now: PlacedKey): string[] {
  const differences: string[] = [];
  const compare = (before: string, after: string): void => {
    if (before.toLowerCase() !== after.toLowerCase()) differences.push(`from ${before} to ${after}`);
  };
  compare(`the name ${old.name ?? "(none)"}`, `the name ${now.name ?? "(none)"}`);
  compare(`key ${old.number}`, `key ${now.number}`);
  const unread = now.unread ?? old.unread;
  if (unread) return now.unread && old.unread ? differences : [...differences, explained(unread)];
  // A field that is only renamed leaves the index as it is.
  if (![old, now].every(isPlaced) || bytesOfKey(old) !== bytesOfKey(now))
    compare(segmentsInWords(old), segmentsInWords(now));
  const [before, after] = [traitsOfKey(old), traitsOfKey(now)];
  for (const trait of ["duplicates", "modifiable", "type", "order"] as const) compare(before[trait], after[trait]);
  return differences;
}
