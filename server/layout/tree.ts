// Ways around the layout model that several views need.
import type { Declaration } from "../../grammar/model/declarations";
import type { DeferredBlock, LazyList } from "../../grammar/model/deferred";
import type { Place, Source } from "../../grammar/model/source";
import { touches } from "../../grammar/model/source";
import type { Inclusion } from "../../grammar/model/unit";
import type { FileView } from "./analysis";
import type { LayoutNode } from "./node";

/** The record, structure or parameter group that a node's first offset counts from. */
export function recordOf(node: LayoutNode): LayoutNode {
  let record = node;
  while (record.parent && record.parent.kind !== "global") record = record.parent;
  return record;
}

export function sectionOf(node: LayoutNode): LayoutNode | undefined {
  return recordOf(node).parent;
}

/** From the record down to the node itself. */
export function lineageOf(node: LayoutNode): LayoutNode[] {
  const lineage = [node];
  for (let owner = node.parent; owner && owner.kind !== "global"; owner = owner.parent) lineage.unshift(owner);
  return lineage;
}

/** What users call it. A filler and an unnamed record have a description in parentheses. */
export function labelOf({ header, headless }: Declaration): string {
  return header.name ?? (headless ? "(fields)" : header.kind === "field" ? "(filler)" : `(unnamed ${header.kind})`);
}

/** The named levels from the record down to the node: `shipment.parcel.label`. */
export function pathOf(node: LayoutNode): string {
  const owners = lineageOf(node).slice(0, -1);
  return [...owners.flatMap(({ name }) => name ?? []), labelOf(node.declaration)].join(".");
}

/** Whether `layout` lists it: not an enum, a loose variable or a plain parameter. */
export function isLayout({ role, header }: Declaration): boolean {
  return role === "layout" || (role !== "member" && header.kind === "group");
}

function reaches(declaration: Declaration, source: Source): boolean {
  return declaration.at.source === source || declaration.members.some((member) => reaches(member, source));
}

/** The top-level declarations that a file holds or includes, in source order. With `isWanted`, no other block is built. */
export function declarationsOf(
  { source, analysis: { unit } }: FileView,
  isWanted?: (block: DeferredBlock) => boolean,
): readonly Declaration[] {
  const list = unit.contents.declarations;
  if (source === unit.source) return isWanted ? list.select(isWanted) : list.all;
  // A file that is included twice is shown as it is first seen.
  const inclusion = unit.inclusions.find(({ kind, target }) => kind === "file" && target.found?.source === source);
  if (!inclusion) return list.all.filter((declaration) => reaches(declaration, source));
  const overlaps = ({ order, lastOrder }: Declaration | DeferredBlock): boolean =>
    lastOrder > inclusion.order && order <= inclusion.lastOrder;
  return list.select((block) => overlaps(block) && (isWanted?.(block) ?? true)).filter(overlaps);
}

/** The layouts that a file holds or includes, in source order. */
export function layoutsOf(view: FileView): LayoutNode[] {
  return declarationsOf(view)
    .filter(isLayout)
    .map((declaration) => view.analysis.layouts.of(declaration));
}

/** The declaration whose opening statement holds `index`. Where a line is read twice, the first reading counts. */
export function declarationAt({ source, analysis: { unit } }: FileView, index: number): Declaration | undefined {
  const holds = (at: Place): boolean => at.source === source && touches(at, index);
  const search = (list: LazyList<Declaration>): Declaration | undefined => {
    for (const declaration of list.select(holds)) {
      const { at, last, headless, inclusion, lastOrder } = declaration;
      if (holds(at) && !headless) return declaration;
      const liesElsewhere =
        source === unit.source &&
        (at.source === source ? index < at.start || index > last.end : lastOrder <= (inclusion?.lastOrder ?? 0));
      const found = liesElsewhere || !declaration.hasMembers ? undefined : search(declaration.memberList);
      if (found) return found;
    }
    return undefined;
  };
  return search(unit.contents.declarations);
}

/** The include whose directive holds `index`. */
export function inclusionAt({ source, analysis: { unit } }: FileView, index: number): Inclusion | undefined {
  return unit.inclusions.find(({ at }) => at.source === source && touches(at, index));
}
