// Decoded records as a table, JSON or CSV. Whatever is the same for every record is put together once.
import { positions } from "../features/wording";
import { aligned, widthsOf } from "./columns";
import { csvRows } from "./csv";
import { printable, withoutControls } from "./data-text";
import { isUnknown, lengthProblem, mustFit, problemOf, rawOf, valueOfSlot } from "./decode";
import type { Plan, Shape, Slot } from "./plan";
import type { RawRecord } from "./splitter";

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
}

export interface RecordFormat {
  readonly head: string;
  rows(rows: readonly Row[]): string;
  readonly tail: string;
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
    const value = valueOfSlot(slot, text);
    if (value === undefined && mustFit(slot))
      problems.push({
        record: number,
        position: (slot.offset ?? 0) + 1,
        field: slot.path,
        message: problemOf(slot, text),
      });
    return value;
  });
  return { record, values, problems };
}

function wholeRaw({ text, length }: RawRecord): string {
  return printable(text) + (length > text.length ? "…" : "");
}

function rawCell(slot: Slot, { text }: RawRecord): string {
  return isUnknown(slot) ? "(unknown)" : `(raw) ${printable(rawOf(slot, text))}`;
}

function table({ slots }: Plan): RecordFormat {
  const labels = slots.map(({ offset, size, path, node }) =>
    [positions(offset, size) ?? "", path, node.type].map(withoutControls),
  );
  const widths = widthsOf(labels);
  const starts = labels.map((label) => `${aligned(label, widths, 1)}  `);
  const block = ({ record, values }: Row): string => {
    let text = `${record.number > 1 ? "\n" : ""}Record ${record.number}\n`;
    if (!values) return `${text}  (raw) ${wholeRaw(record)}  <- wrong length\n`;
    slots.forEach((slot, index) => {
      const value = values[index];
      const start = starts[index] ?? "";
      if (value !== undefined) text += `${value ? start + withoutControls(value) : start.trimEnd()}\n`;
      else text += `${start}${rawCell(slot, record)}${mustFit(slot) ? "  <- does not fit" : ""}\n`;
    });
    return text;
  };
  return { head: "", rows: (rows) => rows.map(block).join(""), tail: "" };
}

function csv({ slots }: Plan): RecordFormat {
  const columns = [...slots.entries()].filter(([, slot]) => !slot.isFiller);
  const cells = ({ record, values }: Row): string[] =>
    values
      ? columns.map(([index, slot]) => values[index] ?? rawCell(slot, record))
      : columns.map((_, column) => (column === 0 ? `(raw) ${wholeRaw(record)}` : ""));
  return { head: csvRows([columns.map(([, slot]) => slot.path)]), rows: (rows) => csvRows(rows.map(cells)), tail: "" };
}

const NEEDS_ESCAPES = /[^ !#-[\]-~]/;

function json({ slots, shape }: Plan): RecordFormat {
  const steps: { before: string; index: number; slot: Slot }[] = [];
  let between = "";
  const addMembers = (members: Map<string, Shape>): void => {
    for (const [place, [name, member]] of [...members].entries()) {
      between += `${place > 0 ? ", " : ""}${JSON.stringify(name)}: `;
      add(member);
    }
  };
  const add = (part: Shape): void => {
    if (typeof part === "number") {
      const slot = slots[part];
      if (slot) steps.push({ before: between, index: part, slot });
      between = "";
    } else if (part instanceof Map) {
      between += "{";
      addMembers(part);
      between += "}";
    } else {
      between += "[";
      for (const [place, element] of part.entries()) {
        if (place > 0) between += ", ";
        add(element);
      }
      between += "]";
    }
  };
  addMembers(shape);

  const rawMember = (raw: string): string => `"(raw)": ${JSON.stringify(raw)}`;
  const membersOf = ({ record, values }: Row): string => {
    if (!values) return rawMember(wholeRaw(record));
    let text = "";
    for (const { before, index, slot } of steps) {
      const value = values[index];
      text += before;
      if (value === undefined) text += isUnknown(slot) ? "null" : `{${rawMember(printable(rawOf(slot, record.text)))}}`;
      else if (slot.node.format.kind === "boolean") text += value;
      else text += NEEDS_ESCAPES.test(value) ? JSON.stringify(value) : `"${value}"`;
    }
    return text + between;
  };
  const line = (row: Row): string => {
    const problems = row.problems.length > 0 ? `, "(problems)": ${JSON.stringify(row.problems)}` : "";
    return `${row.record.number > 1 ? "," : ""}\n  {${membersOf(row)}${problems}}`;
  };
  return { head: '{"version": 1, "records": [', rows: (rows) => rows.map(line).join(""), tail: "\n]}\n" };
}

export const RECORD_FORMATS = { table, json, csv } as const;
