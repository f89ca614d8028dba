// The changes between two versions of one layout, and which of them break stored data.

import type { LayoutNode } from "../../layout/node";
import { addTo } from "../../names/lookup";
import { isBinary } from "../decode/values";
import { bytes } from "../wording";
import { linkCauses } from "./causes";
import type { ComparedLayout } from "./compared-layouts";
import { cameOrWent, type Difference, move, renaming, resizing, retyping, type Versions } from "./differences";
import { type Entry, entriesOf } from "./entries";
import { matchMembers } from "./match-members";
import { isMereHolder, misreadEntries } from "./misreading";
import { mayBeStored } from "./storing";
import { entriesByUse, usedFillerOf } from "./used-filler";

export interface EntryChange extends Difference {
  readonly old: Entry | undefined;
  readonly now: Entry | undefined;
  /** `now`, unless it was removed. */
  readonly entry: Entry;
  breaking: boolean;
  /** The change that it follows from. */
  cause?: EntryChange | undefined;
}

/** The changes of one member. Where it stayed as it was, there are none. */
export interface Step {
  readonly old: Entry | undefined;
  readonly now: Entry | undefined;
  readonly changes: readonly EntryChange[];
}

const NOT_ZERO = "; blanks in old records do not read as 0";

/** In the order of the new layout, with what concerns the whole of it last. */
export function changesBetween(
  oldSubject: ComparedLayout,
  newSubject: ComparedLayout,
): { changes: EntryChange[]; steps: Step[]; isStored: boolean } {
  if (isUnchanged(oldSubject, newSubject)) return { changes: [], steps: [], isStored: true };
  const [before, after] = [entriesByUse(oldSubject), entriesByUse(newSubject)];
  const partners = matchMembers(before, after);
  const versions = { partners, oldLayouts: oldSubject.layouts, newLayouts: newSubject.layouts };
  const isStored = mayBeStored(oldSubject, before) || mayBeStored(newSubject, after);
  const { misread, displaced } = misreadEntries(before, after, partners, usedFillerOf(oldSubject, before));
  addHolders(misread);

  const removedAfter = new Map<Entry, Entry[]>();
  let anchor = after[0];
  for (const old of before) {
    anchor = partners.get(old) ?? anchor;
    if (!partners.has(old)) addTo(removedAfter, anchor, old);
  }

  const stepOf = (old: Entry | undefined, now: Entry | undefined, entry: Entry): Step => {
    const breaks = misread.has(entry) || (old !== undefined && misread.has(old));
    const changes = differencesOf(old, now, versions).map((difference) => {
      const breaking = difference.verdict ?? breaks;
      const isCarved = isStored && !old && !breaking && !entry.node.overlay && entry.start < before[0].extent;
      const held = isStored && breaking ? displaced.get(entry) : undefined;
      const remark = held ? `; stored records hold ${held} there` : "";
      const detail = difference.detail + (isCarved && isBinary(entry.node.format) ? NOT_ZERO : remark);
      return { ...difference, detail, old, now, entry, breaking };
    });
    return { old, now, changes };
  };
  const steps = after.flatMap((now) => [
    ...(now.parent ? [stepOf(partners.get(now), now, now)] : []),
    ...(removedAfter.get(now) ?? []).map((old) => stepOf(old, undefined, old)),
  ]);
  linkCauses(steps, partners);

  // Variables have no length together that would matter.
  const ofWhole =
    oldSubject.isLoose && newSubject.isLoose ? [] : changesOfWhole(before[0], after[0], versions, isStored);
  const changes = [...steps.flatMap((step) => step.changes), ...ofWhole];
  if (ofWhole.some(({ breaking }) => breaking)) blameCutOff(changes, after[0]);
  if (!isStored) for (const change of changes) change.breaking = false;
  return { changes, steps, isStored };
}

/** Most layouts are, and this reads none of the code that uses them. */
function isUnchanged(old: ComparedLayout, now: ComparedLayout): boolean {
  const [before, after] = [entriesOf(old), entriesOf(now)];
  if (before.length !== after.length) return false;
  const versions = { partners: matchMembers(before, after), oldLayouts: old.layouts, newLayouts: now.layouts };
  return after.every((entry) => differencesOf(versions.partners.get(entry), entry, versions).length === 0);
}

function differencesOf(old: Entry | undefined, now: Entry | undefined, versions: Versions): Difference[] {
  if (!old) return now ? [cameOrWent("added", now)] : [];
  if (!now) return [cameOrWent("removed", old)];
  const found = [renaming(old, now, versions), move(old, now), resizing(old, now), retyping(old, now, versions)];
  return found.filter((difference) => difference !== undefined);
}

function addHolders(misread: Set<Entry>): void {
  for (const { parent } of misread) if (parent?.parent && isMereHolder(parent)) misread.add(parent);
}

/** An overlay is stored at the length of its base. */
function storedSize({ size, base }: LayoutNode): number | null {
  return size === null ? null : Math.max(size, base?.size ?? 0);
}

function changesOfWhole(old: Entry, now: Entry, versions: Versions, isStored: boolean): EntryChange[] {
  const [before, after] = [storedSize(old.node), storedSize(now.node)];
  const breaks = before !== after || before === null;
  const changes: EntryChange[] = [];
  const add = (difference: Difference | undefined, breaking: boolean, remark = ""): void => {
    if (difference) changes.push({ ...difference, detail: difference.detail + remark, old, now, entry: now, breaking });
  };
  add(renaming(old, now, versions), false);
  const isCertain = isStored && before !== null && after !== null;
  const remark = breaks
    ? "; stored records no longer have its length"
    : `, within the ${bytes(after)} that it overlays`;
  add(resizing(old, now), breaks, isCertain ? remark : "");
  const retyped = retyping(old, now, versions);
  add(retyped, retyped?.verdict ?? true);
  return changes;
}

/** A member whose removal shortened the record takes its share of the blame. */
function blameCutOff(changes: readonly EntryChange[], whole: Entry): void {
  for (const change of changes) {
    const { now, entry } = change;
    if (!now && !entry.lane?.parent && entry.start + entry.extent > whole.extent) change.breaking = true;
  }
}
