// One record of a data file as its values, and what is wrong with it.
import { lengthProblem, mustFit, problemOf, valueOfSlot } from "./decode";
import type { Plan, Slot } from "./plan";
import type { RawRecord } from "./splitter";
import { isBinary } from "./values";

export interface Problem {
  readonly record: number;
  /** In the record, counted from 1. Of a wrong length, the first byte that is missing or too many. */
  readonly position: number;
  readonly field: string | null;
  readonly message: string;
}

export interface Row {
  readonly record: RawRecord;
  /** One for each slot. None if the length is wrong, since no field can then be trusted to be in its place. */
  readonly values: readonly (string | undefined)[] | undefined;
  readonly problems: readonly Problem[];
  /** It is another structure's record, and so has no values either. */
  readonly failsTag?: boolean;
}

/** A line that has lost its closing blanks, with those blanks back. */
export function padded(record: RawRecord, { size }: Plan): RawRecord {
  return record.length < size
    ? { ...record, text: record.text.padEnd(size), length: size, paddedFrom: record.length }
    : record;
}

/** Blanks would multiply a number that was begun, and make up a binary one. A decimal that is all blanks is zero. */
export function isCutShort({ offset, size, node: { format } }: Slot, { paddedFrom }: RawRecord): boolean {
  if (paddedFrom === undefined || offset === null || size === null || format.kind === "alpha") return false;
  return paddedFrom < offset + size && (paddedFrom > offset || isBinary(format));
}

export function strangerRow(record: RawRecord, message: string): Row {
  return {
    record,
    values: undefined,
    problems: [{ record: record.number, position: 1, field: null, message }],
    failsTag: true,
  };
}

export function rowOf(plan: Plan, record: RawRecord): Row {
  const { number, text, length, start } = record;
  const wrongLength = lengthProblem(plan, text, length);
  if (wrongLength) {
    const message = `${wrongLength} It starts at byte ${start + 1} of the file.`;
    const position = Math.min(length, plan.size) + 1;
    return { record, values: undefined, problems: [{ record: number, position, field: null, message }] };
  }
  const problems: Problem[] = [];
  const values = plan.slots.map((slot) => {
    const isCut = isCutShort(slot, record);
    const value = isCut ? undefined : valueOfSlot(slot, text);
    if (value === undefined && mustFit(slot))
      problems.push({
        record: number,
        position: (slot.offset ?? 0) + 1,
        field: slot.path,
        message: problemOf(slot, isCut ? text.slice(0, record.paddedFrom) : text),
      });
    return value;
  });
  return { record, values, problems };
}
