// A layout flattened once into the values of one record, so that decoding a file is a loop over a list.

import type { LayoutNode } from "../../layout/node";
import { labelOf } from "../../layout/tree";
import { UserError } from "../../workspace/user-error";
import { refuseTooManyMembers } from "../bounds";
import { bytes, count } from "../wording";
import { dataEncoding } from "./data-text";
import { type TagTest, tagTestOf } from "./tags";
import { type DecodeOptions, isBinary, readerFor, type ValueReader, withLeadingZeros } from "./values";

const MOST_CONTINUATION_BYTES = 3;
const MOST_VALUES = 250_000;
const LARGEST_RECORD = 16 * 1024 * 1024;

/** One value: a field, or one element of an array. */
export interface Slot {
  readonly node: LayoutNode;
  /** `parcel[2].weight` */
  readonly path: string;
  /** From the start of the record. Null, like `size`, where the layout does not know. */
  readonly offset: number | null;
  readonly size: number | null;
  readonly reader: ValueReader;
  readonly isFiller: boolean;
  /** It is an overlay or lies in one, so its bytes may well be those of another variant. */
  readonly isOverlaid: boolean;
  /** Of text that may be UTF-8: how far a letter at its edge could reach in the record. */
  readonly textAround: { readonly start: number; readonly end: number } | undefined;
}

/** How the values nest: the index of a slot, the elements of an array, or members by name. */
export type Shape = number | Shape[] | Map<string, Shape>;

export interface Plan {
  readonly node: LayoutNode;
  /** Of a stored record. A `,X` record shorter than its base is stored at the length of the base. */
  readonly size: number;
  readonly slots: readonly Slot[];
  /** Without the fillers. */
  readonly shape: Map<string, Shape>;
  readonly tag: TagTest;
}

interface Within {
  readonly offset: number | null;
  readonly path: string;
  readonly isOverlaid: boolean;
}

export function planFor(node: LayoutNode, options: DecodeOptions = {}): Plan {
  const name = `\`${labelOf(node.declaration)}\``;
  const size = storedSize(node, name);
  refuseTooManyMembers([node]);
  const slots: Slot[] = [];
  const readers = new Map<LayoutNode, ValueReader>();
  let steps = 0;

  const addSlot = (field: LayoutNode, { offset, path, isOverlaid }: Within, slotSize: number | null): number => {
    const reader = readers.get(field) ?? readerOf(field, options);
    readers.set(field, reader);
    const isFiller = field.name === undefined;
    return (
      slots.push({ node: field, path, offset, size: slotSize, reader, isFiller, isOverlaid, textAround: undefined }) - 1
    );
  };

  const addElements = (field: LayoutNode, within: Within, depth: number, span: number | null): Shape => {
    if (++steps > MOST_VALUES) {
      throw new UserError(
        `${name} holds more than ${count(MOST_VALUES)} values, which is the limit. Declare its largest array as one field.`,
      );
    }
    const length = field.dimensions[depth];
    if (length === null || (length !== undefined && span === null)) return addSlot(field, within, null);
    if (length === undefined || span === null)
      return field.members.length > 0 ? addMembers(field, within, new Map()) : addSlot(field, within, span);
    const elements: Shape[] = [];
    for (let index = 0; index < length; index++) {
      const offset = within.offset === null ? null : within.offset + (index * span) / length;
      const path = depth === 0 ? `${within.path}[${index + 1}]` : `${within.path.slice(0, -1)},${index + 1}]`;
      elements.push(addElements(field, { ...within, offset, path }, depth + 1, span / length));
    }
    return elements;
  };

  const addMembers = (owner: LayoutNode, outer: Within, shape: Map<string, Shape>): Map<string, Shape> => {
    for (const member of owner.members) {
      const { offsetInParent, members, dimensions } = member;
      const isFiller = member.name === undefined && members.length === 0;
      const label = member.name ?? labelOf(member.declaration);
      let key = label;
      for (let copy = 2; shape.has(key); copy++) key = `${label}#${copy}`;
      const within = {
        offset: outer.offset === null || offsetInParent === null ? null : outer.offset + offsetInParent,
        path: outer.path ? `${outer.path}.${key}` : key,
        isOverlaid: outer.isOverlaid || member.overlay,
      };
      if (isFiller) addSlot(member, within, member.size);
      else if (member.name === undefined && dimensions.length === 0)
        addMembers(member, { ...within, path: outer.path }, shape);
      else shape.set(key, addElements(member, within, 0, member.size));
    }
    return shape;
  };

  const top = { offset: 0, path: "", isOverlaid: false };
  const label = labelOf(node.declaration);
  const shape =
    node.members.length > 0 && node.dimensions.length === 0
      ? addMembers(node, top, new Map())
      : new Map([[label, addElements(node, { ...top, path: label }, 0, node.size)]]);
  const mayBeUtf8 = ["auto", "utf-8"].includes(dataEncoding(options.encoding));
  return { node, size, slots: mayBeUtf8 ? withTextAround(slots, size) : slots, shape, tag: tagTestOf(node, options) };
}

function readerOf({ format, declaration }: LayoutNode, options: DecodeOptions): ValueReader {
  const reader = readerFor(format, options);
  return format.kind === "decimal" && declaration.header.storedAs ? withLeadingZeros(reader) : reader;
}

/** For each offset in a record, whether a binary field lies there: any byte is data in those. */
export function binaryBytes({ size, slots }: Pick<Plan, "size" | "slots">): Uint8Array {
  const marks = new Uint8Array(size);
  for (const slot of slots)
    if (slot.offset !== null && isBinary(slot.node.format)) marks.fill(1, slot.offset, slot.offset + (slot.size ?? 0));
  return marks;
}

/** A byte of a binary neighbour may look like part of a letter, so only text beside a field counts. */
function withTextAround(slots: readonly Slot[], size: number): Slot[] {
  const binary = binaryBytes({ size, slots });
  return slots.map((slot) => {
    if (slot.node.format.kind !== "alpha" || slot.offset === null || slot.size === null) return slot;
    const [first, last] = [slot.offset, slot.offset + slot.size];
    let [start, end] = [first, last];
    while (start > first - MOST_CONTINUATION_BYTES && binary[start - 1] === 0) start--;
    while (end < last + MOST_CONTINUATION_BYTES && binary[end] === 0) end++;
    return { ...slot, textAround: { start, end } };
  });
}

function storedSize({ size, base, unknown }: LayoutNode, name: string): number {
  if (size === null)
    throw new UserError(
      `The size of ${name} is unknown, so no data can be split by it. ${unknown?.reason} ${unknown?.cure}`,
    );
  if (size <= 0) throw new UserError(`${name} has no bytes, so no data can be split by it. Name another record.`);
  const stored = Math.max(size, base?.size ?? 0);
  if (stored > LARGEST_RECORD)
    throw new UserError(
      `${name} takes ${bytes(stored)}, and the limit is ${bytes(LARGEST_RECORD)}. Name a smaller record.`,
    );
  return stored;
}
