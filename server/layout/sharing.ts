// Which names cover the same bytes, through overlays and positions.
import type { Layouts } from "./layouts";
import type { LayoutNode } from "./node";
import { isOverlay, overlayBaseOf } from "./overlay-base";
import { lineageOf, recordOf } from "./tree";

/** A record with the records that start at the same byte: its base first, then each `,X` overlay of that base. */
export function recordsOverSameBytes(record: LayoutNode, layouts: Layouts): LayoutNode[] {
  const base = record.base ?? record;
  const { parent, scope } = base.declaration;
  const overlays = (parent?.members ?? scope.declarationList.direct).filter(
    (each) => isOverlay(each) && overlayBaseOf(each) === base.declaration,
  );
  return [base, ...overlays.map((each) => layouts.of(each))];
}

/**
 * The innermost members that hold some of the bytes from `offset`, counted from the start of their record. An array
 * whose later elements are touched stands for itself.
 */
export function membersCovering(parent: LayoutNode, offset: number, size: number): LayoutNode[] {
  return parent.members.flatMap((member) => {
    const { offsetInRecord: start, size: length, elementSize } = member;
    if (start === null || length === null || start >= offset + size || start + length <= offset) return [];
    const staysInFirstElement = Math.min(offset + size, start + length) <= start + (elementSize ?? 0);
    const inner = member.kind !== "field" && staysInFirstElement ? membersCovering(member, offset, size) : [];
    return inner.length > 0 ? inner : [member];
  });
}

/** The other named members that lie over some of a member's bytes; for a record, the other records. */
export function sharersOf(node: LayoutNode, layouts: Layouts): LayoutNode[] {
  const record = recordOf(node);
  const records = recordsOverSameBytes(record, layouts);
  if (node === record) return records.filter((each) => each !== record);
  const { offsetInRecord, size } = node;
  if (offsetInRecord === null || size === null) return [];
  const lineage = lineageOf(node);
  // Within a field whose type is a structure, its siblings are looked at too.
  const holders = [...records, ...lineage.slice(1, -1).filter(({ kind }) => kind === "field")];
  return holders
    .flatMap((holder) => membersCovering(holder, offsetInRecord, size))
    .filter((other) => other.name !== undefined && !lineage.includes(other) && !lineageOf(other).includes(node));
}
