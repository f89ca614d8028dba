// Which members would take the wrong value from a record that was stored under the old layout.
import type { ValueFormat } from "../../../grammar/model/declarations";
import type { LayoutNode } from "../../layout/node";
import { addTo } from "../../names/lookup";
import { isBinary } from "../decode/values";
import type { Entries, Entry } from "./entries";
import type { Partners } from "./match-members";

interface Bytes {
  readonly start: number;
  readonly end: number;
  /** Equal where values of one type lie on the same boundaries, as when three fields become an array of three. */
  readonly grid?: string | undefined;
}

/** Filler in which stored records hold something. */
export interface UsedBytes extends Bytes {
  /** What they hold, as "the overlay total". */
  readonly user: string;
}

/** Bytes whose old value no longer has its reader, or that a new reader takes. */
interface Stretch extends Bytes {
  readonly entry: Entry;
  readonly isOld: boolean;
}

export interface Misreading {
  /** The entries of both versions that take part in it. */
  readonly misread: Set<Entry>;
  /** For those that take filler which is in use, what it holds. */
  readonly displaced: Map<Entry, string>;
}

export const isHolder = ({ children }: Entry): boolean => children.length > 0;
const isAlphaHolder = (entry: Entry): boolean => isHolder(entry) && entry.node.format.kind === "alpha";
/** It has no value but those of its members, so it is misread only if one of them is. */
export const isMereHolder = (entry: Entry): boolean => isAlphaHolder(entry) && entry.node.dimensions.length === 0;

function holds(entry: Entry, isMeant: (format: ValueFormat) => boolean): boolean {
  return entry.children.some(
    (each) => !each.node.overlay && (isHolder(each) ? holds(each, isMeant) : isMeant(each.node.format)),
  );
}

const isWholeDecimal = (format: ValueFormat): boolean => format.kind === "decimal" && format.places === 0;
/** Its bytes say all of its value, with no point to imply. */
const isCharacters = (format: ValueFormat): boolean => format.kind === "alpha" || isWholeDecimal(format);

const hasPlaces = (format: ValueFormat): boolean => "places" in format && format.places > 0;

/** Whether a group holds nothing but one value like `field`. */
function wraps(group: Entry, field: Entry): boolean {
  const [only, other] = group.children.filter(({ node }) => !node.overlay);
  if (!only || other || isHolder(field) || only.extent !== field.extent) return false;
  return isHolder(only) ? wraps(only, field) : gridOf(only.node, 0) === gridOf(field.node, 0);
}

/** Dividing a field of characters into members, or joining them again, leaves the characters what they were. */
export function hasSameFormat(old: Entry, now: Entry): boolean {
  const [before, after] = [old.node.format, now.node.format];
  if (wraps(now, old) || wraps(old, now)) return true;
  const [field, group] = isHolder(old) ? [now, old] : [old, now];
  if (!isHolder(field) && isWholeDecimal(field.node.format) && holds(group, hasPlaces)) return false;
  if (!isHolder(old) && !old.isSpare && holds(now, isBinary)) return false;
  if (isAlphaHolder(now)) return isCharacters(before);
  if (!isAlphaHolder(old)) return JSON.stringify(before) === JSON.stringify(after);
  return after.kind === "alpha" || (isWholeDecimal(after) && !holds(old, (format) => !isWholeDecimal(format)));
}

/** An array may gain or lose elements at its end, as long as the others stay where they are. */
export function hasSameElements({ node: old, extent }: Entry, { node: now, extent: nowExtent }: Entry): boolean {
  if (old.dimensions.slice(1).join() !== now.dimensions.slice(1).join()) return false;
  if (old.elementSize !== null || now.elementSize !== null) return old.elementSize === now.elementSize;
  return extent / (old.dimensions[0] ?? 1) === nowExtent / (now.dimensions[0] ?? 1);
}

/** A stand-in says nothing against a known offset. */
export function shiftOf(old: Entry, now: Entry): number {
  return (old.offset === null) === (now.offset === null) ? now.start - old.start : 0;
}

/** Whether it gives the old value, provided that any bytes that it gained were blank. */
function keepsValue(old: Entry, now: Entry): boolean {
  if (!hasSameFormat(old, now)) return false;
  const shift = shiftOf(old, now);
  if (hasSameElements(old, now)) return shift === 0;
  const growth = now.extent - old.extent;
  if (growth < 0 || old.node.dimensions.length + now.node.dimensions.length > 0) return false;
  const { kind } = now.node.format;
  // Text is padded on its right and numbers on their left.
  return kind === "alpha" ? shift === 0 : (kind === "decimal" || kind === "number-text") && shift === -growth;
}

export function gridOf({ format, elementSize, members }: LayoutNode, start: number): string | undefined {
  return members.length > 0 || !elementSize ? undefined : JSON.stringify([format, elementSize, start % elementSize]);
}

export function misreadEntries(
  before: Entries,
  after: Entries,
  partners: Partners,
  usedFiller: readonly UsedBytes[],
): Misreading {
  const misread = new Set<Entry>();
  const lanes = new Map<Entry | undefined, Stretch[]>();
  const mark = (entry: Entry, isOld: boolean, start = entry.start, end = entry.start + entry.extent, grid?: string) => {
    const lane = isOld && entry.lane ? (partners.get(entry.lane) ?? entry.lane) : entry.lane;
    if (end > start && !entry.isSpare && !isMereHolder(entry)) addTo(lanes, lane, { entry, isOld, start, end, grid });
  };
  const markAlone = (entry: Entry, isOld: boolean): void =>
    mark(entry, isOld, undefined, undefined, gridOf(entry.node, entry.start));

  for (const old of before) if (!partners.has(old)) markAlone(old, true);
  for (const now of after.slice(1)) {
    const old = partners.get(now);
    if (!old) markAlone(now, false);
    else if (old.isSpare) mark(now, false);
    else if (now.isSpare) mark(old, true);
    else if (isMereHolder(old) && isMereHolder(now)) continue;
    else if (keepsValue(old, now)) {
      const oldStart = now.start - shiftOf(old, now);
      mark(now, false, now.start, oldStart);
      mark(now, false, oldStart + old.extent);
      mark(old, true, old.start + now.extent);
    } else {
      misread.add(old).add(now);
      mark(old, true);
      mark(now, false);
    }
  }
  for (const stretches of lanes.values()) for (const entry of colliding(stretches)) misread.add(entry);
  const displaced = new Map<Entry, string>();
  for (const { entry, isOld, start, end, grid } of lanes.get(after[0]) ?? []) {
    if (isOld || misread.has(entry)) continue;
    const used = usedFiller.filter((each) => each.start < end && each.end > start);
    if (used[0] && !used.some((each) => grid && each.grid === grid)) displaced.set(entry, used[0].user);
  }
  for (const entry of displaced.keys()) misread.add(entry);
  return { misread, displaced };
}

function* colliding(stretches: Stretch[]): Generator<Entry> {
  let open: Stretch[] = [];
  for (const stretch of stretches.sort((a, b) => a.start - b.start)) {
    open = open.filter(({ end }) => end > stretch.start);
    for (const other of open) {
      const isRegrouped = stretch.grid !== undefined && stretch.grid === other.grid;
      if (other.isOld !== stretch.isOld && !isRegrouped) yield* [other.entry, stretch.entry];
    }
    open.push(stretch);
  }
}
