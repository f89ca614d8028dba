// Go to Byte: the fields that hold a byte or a range of a record, in each of its overlays.

import { traitsOf } from "../../grammar/front-ends";
import { explained, namePlace } from "../../grammar/model/declarations";
import type { Place } from "../../grammar/model/source";
import { bytes, positions, typeWithDimensions } from "../data/wording";
import type { Layouts } from "../layout/layouts";
import type { LayoutNode } from "../layout/node";
import { recordsOverSameBytes } from "../layout/sharing";
import { labelOf } from "../layout/tree";
import { placeToOpen } from "./navigation/identity";

export interface ByteHolder {
  /** With the subscripts of the element: `order.line[3].code`. */
  readonly path: string;
  /** Its type and positions, and which of its bytes this is. */
  readonly detail: string;
  readonly place: Place;
}

/** Overlays within structures within overlays can multiply without end. */
const MOST_HOLDERS = 50;

/** `offset` counts from 0, from the start of `whole`. The base record's fields come before those of its overlays. */
export function holdersOfByte(whole: LayoutNode, offset: number, layouts: Layouts, length = 1): ByteHolder[] {
  const holders: ByteHolder[] = [];
  const end = offset + length;
  const add = (node: LayoutNode, names: readonly string[], type: string, start: number, size: number): void => {
    const [first, last] = [Math.max(offset, start) - start, Math.min(end, start + size) - start];
    const some = `its ${last - first === 1 ? "byte" : "bytes"} ${positions(first, last - first)}`;
    const detail = `${type} · ${positions(start, size)} · ${length > 1 && last - first === size ? "all of it" : some}`;
    holders.push({
      path: names.join("."),
      detail,
      place: placeToOpen(node.declaration) ?? namePlace(node.declaration),
    });
  };
  /** `start` is the node's offset in `whole`. */
  const descend = (node: LayoutNode, start: number, owners: readonly string[]): void => {
    const { elementSize, size, dimensions, declaration, members } = node;
    if (holders.length >= MOST_HOLDERS || end <= start || size === 0 || (size !== null && offset >= start + size))
      return;
    const stride = dimensions.length > 0 ? (elementSize ?? 0) : 0;
    if (length > 1 && stride && size !== null && offset <= start && start + size <= end) {
      add(node, [...owners, labelOf(declaration)], typeWithDimensions(node), start, size);
      return;
    }
    const elementAt = (byte: number): number => (stride ? Math.floor(Math.max(0, byte - start) / stride) : 0);
    const last = elementAt(Math.min(end, size === null ? end : start + size) - 1);
    for (let element = elementAt(offset); element <= last && holders.length < MOST_HOLDERS; element++) {
      const from = start + element * stride;
      const names = [...owners, labelOf(declaration) + subscriptOf(node, element)];
      const before = holders.length;
      for (const member of members) {
        if (member.offsetInParent !== null)
          descend(member, from + member.offsetInParent, node.name === undefined ? owners : names);
      }
      if (holders.length > before) continue;
      if (size === null) return;
      const type = members.length > 0 ? "in no member" : dimensions.length > 0 ? node.type : typeWithDimensions(node);
      add(node, names, type, from, elementSize ?? size);
    }
  };
  for (const record of recordsOverSameBytes(whole, layouts)) descend(record, 0, []);
  return holders;
}

/** Why the holders that were found may not be all that a range asks for. */
export function whyIncomplete(
  { size, unknown, declaration }: LayoutNode,
  offset: number,
  length: number,
  holders: readonly ByteHolder[],
): string | undefined {
  if (holders.length >= MOST_HOLDERS) return `The list stops at ${MOST_HOLDERS} fields.`;
  if (length === 1 || holders.length === 0) return undefined;
  if (size === null) return unknown && `Fields whose offsets are unknown are not listed. ${explained(unknown)}`;
  return offset + length > size ? `The range ends past the ${bytes(size)} of \`${labelOf(declaration)}\`.` : undefined;
}

/** The last subscript varies fastest. */
function subscriptOf({ dimensions, declaration }: LayoutNode, element: number): string {
  if (dimensions.length === 0) return "";
  let rest = element;
  const subscripts = dimensions.toReversed().map((count) => {
    const subscript = count ? rest % count : rest;
    rest = count ? Math.floor(rest / count) : 0;
    return subscript + 1;
  });
  const list = subscripts.reverse().join(",");
  return declaration.header.pseudoArray || traitsOf(declaration.scope.unit).subscriptsInParentheses
    ? `(${list})`
    : `[${list}]`;
}

/** Why no field holds a byte. In the sentence, names stand in backticks. */
export function whyNoHolder({ size, unknown, declaration }: LayoutNode): string {
  return size === null && unknown
    ? `Offsets are unknown there. ${explained(unknown)}`
    : `\`${labelOf(declaration)}\` has only ${bytes(size)}.`;
}
