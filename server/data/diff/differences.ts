// How one member differs between two versions, in words.
import type { Unknown } from "../../../grammar/model/declarations";
import type { Layouts } from "../../layout/layouts";
import { bytes, count, kindAndType, positions } from "../wording";
import type { Entry } from "./entries";
import type { Partners } from "./match-members";
import { hasSameElements, hasSameFormat, shiftOf } from "./misreading";

export type ChangeKind = "added" | "removed" | "moved" | "resized" | "retyped" | "renamed";

export interface Difference {
  readonly change: ChangeKind;
  readonly detail: string;
  /** Set where this difference alone settles whether old data is misread. */
  readonly verdict?: boolean | undefined;
  /** Why it cannot be shown to be harmless. */
  readonly unknown?: Unknown | undefined;
}

export interface Versions {
  readonly partners: Partners;
  readonly oldLayouts: Layouts;
  readonly newLayouts: Layouts;
}

function placeOf({ offset, node }: Entry): string {
  return positions(offset, node.size) ?? (offset === null ? "an unknown position" : `${offset + 1}`);
}

export function cameOrWent(change: "added" | "removed", entry: Entry): Difference {
  const { overlay, size, unknown } = entry.node;
  const detail = `${kindAndType(entry.node)} at ${placeOf(entry)}${overlay ? ", an overlay" : ""}`;
  return size === null && !overlay ? { change, detail, verdict: true, unknown } : { change, detail };
}

export function renaming(old: Entry, now: Entry, { partners }: Versions): Difference | undefined {
  if (old.key === now.key && (!old.parent || partners.get(old.parent) === now.parent)) return undefined;
  return { change: "renamed", detail: `was ${old.path || (old.node.name ?? "unnamed")}`, verdict: false };
}

export function move(old: Entry, now: Entry): Difference | undefined {
  const shift = shiftOf(old, now);
  if (shift === 0) return undefined;
  const slack = `, as the filler or gap before it went from ${count(old.slack)} to ${bytes(now.slack)}`;
  const where = now.offset === null ? "behind a part of unknown size" : `from ${placeOf(old)} to ${placeOf(now)}`;
  return { change: "moved", detail: where + (now.slack - old.slack === shift ? slack : "") };
}

export function resizing(old: Entry, now: Entry): Difference | undefined {
  const [before, after] = [old.node.size, now.node.size];
  if (before === after && old.extent === now.extent) return undefined;
  const sizes = `from ${before === null ? "an unknown size" : count(before)} to ${after === null ? "an unknown size" : bytes(after)}`;
  const detail =
    kindAndType(old.node) === kindAndType(now.node)
      ? sizes
      : `${sizes} (${kindAndType(old.node)} to ${kindAndType(now.node)})`;
  if (before !== null && after !== null) return { change: "resized", detail };
  const unknown = after === null ? now.node.unknown : old.node.unknown;
  if (before !== after) return { change: "resized", detail, verdict: true, unknown };
  return { change: "resized", detail: "in the part whose size is known" };
}

export function retyping(old: Entry, now: Entry, versions: Versions): Difference | undefined {
  const change = "retyped";
  const detail = `from ${kindAndType(old.node)} to ${kindAndType(now.node)}`;
  const isRespelled = old.node.type.toLowerCase() !== now.node.type.toLowerCase();
  const isOpaque = ({ node, children }: Entry): boolean => node.elementSize === null && children.length === 0;
  if (isOpaque(old) || isOpaque(now)) {
    const mayDiffer = isOpaque(old) && isOpaque(now) && isRespelled;
    return mayDiffer ? { change, detail, verdict: true, unknown: now.node.unknown } : undefined;
  }
  const [was, is] = [old.node.declaration.header.storedAs, now.node.declaration.header.storedAs];
  if (was && is && was !== is) return { change, detail: `stored as ${is}, no longer as ${was}`, verdict: true };
  if (!hasSameFormat(old, now)) return { change, detail };
  const renumbered = renumbering(old, now, versions);
  if (renumbered) return { change, detail: renumbered, verdict: true };
  if (old.extent !== now.extent) return undefined;
  if (!hasSameElements(old, now)) return { change, detail };
  return isRespelled ? { change, detail, verdict: false } : undefined;
}

/** An enum is stored as its number, so a member that gets another number is misread. */
function renumbering(old: Entry, now: Entry, { oldLayouts, newLayouts }: Versions): string | undefined {
  const [before, after] = [old.node.model, now.node.model];
  if (before?.header.kind !== "enum" || after?.header.kind !== "enum") return undefined;
  const numbers = new Map(before.members.map((each) => [each.header.name?.toLowerCase(), oldLayouts.valueOf(each)]));
  for (const member of after.members) {
    const [was, is] = [numbers.get(member.header.name?.toLowerCase()), newLayouts.valueOf(member)];
    if (typeof was === "number" && typeof is === "number" && was !== is)
      return `${member.header.name} of ${now.node.type} was ${was} and is ${is}`;
  }
  return undefined;
}
