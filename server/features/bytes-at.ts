// Go to Byte: the fields that hold one byte of a record, in each of its overlays.
import { traitsOf } from "../../grammar/front-ends";
import { explained, namePlace } from "../../grammar/model/declarations";
import type { Place } from "../../grammar/model/source";
import { bytes, positions, typeWithDimensions } from "../data/wording";
import type { Layouts } from "../layout/layouts";
import type { LayoutNode } from "../layout/node";
import { recordsOverSameBytes } from "../layout/sharing";
import { labelOf } from "../layout/tree";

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
export function holdersOfByte(whole: LayoutNode, offset: number, layouts: Layouts): ByteHolder[] {
  const holders: ByteHolder[] = [];
  /** `within` counts from the start of the node. */
  const descend = (node: LayoutNode, within: number, owners: readonly string[]): void => {
    const { elementSize, size, dimensions, declaration } = node;
    if (holders.length >= MOST_HOLDERS || within < 0 || (size !== null && within >= size)) return;
    const element = dimensions.length > 0 && elementSize ? Math.floor(within / elementSize) : 0;
    const inElement = within - element * (elementSize ?? 0);
    const names = [...owners, labelOf(declaration) + subscriptOf(node, element)];
    const before = holders.length;
    for (const member of node.members) {
      if (member.offsetInParent !== null)
        descend(member, inElement - member.offsetInParent, node.name === undefined ? owners : names);
    }
    if (holders.length > before || size === null) return;
    const type =
      node.members.length > 0 ? "in no member" : dimensions.length > 0 ? node.type : typeWithDimensions(node);
    const detail = `${type} · ${positions(offset - inElement, elementSize)} · its byte ${inElement + 1}`;
    holders.push({ path: names.join("."), detail, place: namePlace(declaration) });
  };
  for (const record of recordsOverSameBytes(whole, layouts)) descend(record, offset, []);
  return holders;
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
