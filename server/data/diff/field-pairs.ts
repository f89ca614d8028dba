// Where each field of a changed layout was and is, for a drawing of both versions.
import type { Step } from "./changes";
import type { ChangeKind } from "./differences";
import type { Entry } from "./entries";

export interface PlacedField {
  readonly name: string;
  readonly offset: number | null;
  readonly size: number | null;
}

export interface FieldPair {
  readonly before: PlacedField | undefined;
  readonly after: PlacedField | undefined;
  /** For an array, those of its members too. */
  readonly changes: ChangeKind[];
  breaking: boolean;
}

/** The outermost array that holds an entry. */
function arrayAround(entry: Entry): Entry | undefined {
  let array: Entry | undefined;
  for (let owner = entry.parent; owner?.parent; owner = owner.parent)
    if (owner.node.dimensions.length > 0) array = owner;
  return array;
}

/** An array is one field, a group is its members, and overlays have no bytes of their own. */
function placed(entry: Entry | undefined): PlacedField | undefined {
  if (!entry || entry.lane?.parent || arrayAround(entry)) return undefined;
  const { node, children, path, offset } = entry;
  return children.length === 0 || node.dimensions.length > 0 ? { name: path, offset, size: node.size } : undefined;
}

export function fieldPairsOf(steps: readonly Step[]): FieldPair[] {
  const pairs: FieldPair[] = [];
  const byEntry = new Map<Entry | undefined, FieldPair>();
  for (const { old, now } of steps) {
    const pair = { before: placed(old), after: placed(now), changes: [], breaking: false };
    if (!pair.before && !pair.after) continue;
    pairs.push(pair);
    for (const entry of [old, now]) if (entry) byEntry.set(entry, pair);
  }
  for (const { entry, change, breaking } of steps.flatMap(({ changes }) => changes)) {
    const pair = byEntry.get(arrayAround(entry) ?? entry);
    pair?.changes.push(change);
    if (pair && breaking) pair.breaking = true;
  }
  return pairs;
}
