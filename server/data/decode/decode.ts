// One record's bytes as values, and what is wrong with them.

import type { LayoutNode } from "../../layout/node";
import { labelOf } from "../../layout/tree";
import { count, bytes as sizeText } from "../wording";
import { byteString, continuesLetter, printable, textOf } from "./data-text";
import { type Plan, planFor, type Slot } from "./plan";
import type { DecodeOptions } from "./values";

export type { DecodeOptions };

export interface DecodedField {
  readonly node: LayoutNode;
  /** `parcel[2].weight` */
  readonly path: string;
  /** From the start of the record. */
  readonly offset: number | null;
  readonly size: number | null;
  readonly bytes: Uint8Array;
  /** The bytes as printable text, with `\xNN` for the others. */
  readonly raw: string;
  readonly value: string | undefined;
  /** Why there is no value. */
  readonly problem: string | undefined;
  /** The problem is one of the data, and not a filler's content or an overlay that is not in use. */
  readonly isFault: boolean;
}

export interface DecodedRecord {
  readonly fields: readonly DecodedField[];
  /** Its length is wrong, or it fails the tag. The fields that it reaches are decoded all the same. */
  readonly problem: string | undefined;
}

/** `record` is a byte string, here and below. */
export function rawOf({ offset, size }: Slot, record: string): string {
  return offset === null || size === null ? "" : record.slice(offset, offset + size);
}

export function valueOfSlot(slot: Slot, record: string): string | undefined {
  const raw = rawOf(slot, record);
  return raw.length === slot.size && slot.offset !== null && !cutsLetter(slot, record)
    ? slot.reader.read(raw)
    : undefined;
}

/** Whether the field is UTF-8 once the letters at its edges are made whole from its neighbours' bytes. */
function cutsLetter({ offset, size, textAround }: Slot, record: string): boolean {
  if (!textAround || offset === null || size === null) return false;
  let start = offset;
  let end = offset + size;
  while (start > textAround.start && continuesLetter(record, start)) start--;
  while (end < textAround.end && end < record.length && continuesLetter(record, end)) end++;
  return end - start > size && textOf(record.slice(start, end), "utf-8") !== undefined;
}

export function isUnknown({ offset, size }: Slot): boolean {
  return offset === null || size === null;
}

/** Whether it is the data's fault when the slot has no value. */
export function mustFit(slot: Slot): boolean {
  return !slot.isFiller && !slot.isOverlaid && !isUnknown(slot);
}

/** Why a slot has no value. */
export function problemOf(slot: Slot, record: string): string {
  const { unknown } = slot.node;
  if (isUnknown(slot)) return `Its place is unknown. ${unknown?.reason ?? ""} ${unknown?.cure ?? ""}`.trim();
  const raw = rawOf(slot, record);
  if (raw.length !== slot.size) return `The record ends before it ${raw ? "does" : "starts"}.`;
  if (cutsLetter(slot, record))
    return (
      `"${shortened(raw)}" holds part of a UTF-8 letter, whose other bytes lie in the next field or the one before. ` +
      "Lengths count bytes: save the file in a single-byte code page, or name its encoding if it is in one."
    );
  return `"${shortened(raw)}" is not ${slot.reader.expected}.`;
}

function shortened(raw: string): string {
  return raw.length > 40 ? `${printable(raw.slice(0, 40))}…` : printable(raw);
}

/** `length` is more than that of `record` where an overlong line was cut. */
export function lengthProblem({ node, size }: Plan, record: string, length = record.length): string | undefined {
  if (length === size || length === node.size) return undefined;
  const problem = `It has ${sizeText(length)}, but \`${labelOf(node.declaration)}\` has ${count(size)}.`;
  return length > size && textOf(record, "utf-8")?.length === size
    ? `${problem} It has that many characters in UTF-8, but lengths count bytes: save it in a single-byte code page.`
    : problem;
}

/** Every field and array element, fillers too. */
export function decodeRecord(node: LayoutNode, bytes: Uint8Array, options: DecodeOptions = {}): DecodedRecord {
  const plan = planFor(node, options);
  const record = byteString(bytes);
  const fields = plan.slots.map((slot): DecodedField => {
    const value = valueOfSlot(slot, record);
    const raw = rawOf(slot, record);
    return {
      node: slot.node,
      path: slot.path,
      offset: slot.offset,
      size: slot.size,
      bytes: bytes.subarray(slot.offset ?? 0, (slot.offset ?? 0) + raw.length),
      raw: printable(raw),
      value,
      problem: value === undefined ? problemOf(slot, record) : undefined,
      isFault: value === undefined && mustFit(slot),
    };
  });
  const failsTag = plan.tag.passes?.({ text: record, length: record.length }) === false;
  return { fields, problem: failsTag ? plan.tag.failure : lengthProblem(plan, record) };
}
