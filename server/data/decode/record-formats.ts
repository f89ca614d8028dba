// Decoded records as a table, JSON or CSV. Whatever is the same for every record is put together once.

import { aligned, widthsOf } from "../export/columns";
import { csvCell, csvLine } from "../export/csv";
import { positions } from "../wording";
import type { ByteWriter } from "./byte-writer";
import { printable, withoutControls } from "./data-text";
import { isUnknown, mustFit, rawOf } from "./decode";
import type { Plan, Shape, Slot } from "./plan";
import type { Row } from "./rows";
import type { RawRecord } from "./splitter";

export interface RecordFormat {
  readonly head: string;
  write(row: Row, out: ByteWriter, isFirst: boolean): void;
  readonly tail: string;
}

/** A value's place in the output of each record. */
interface Column {
  readonly before: Uint8Array;
  readonly slot: Slot;
  readonly index: number;
  /** Any other value is spelled by the decoder, and needs no escaping. */
  readonly isText: boolean;
}

function columnOf(before: string, slot: Slot, index: number): Column {
  const { kind } = slot.node.format;
  return { before: Buffer.from(before), slot, index, isText: kind === "alpha" || kind === "float" };
}

function wholeRaw({ text, length }: RawRecord): string {
  return printable(text) + (length > text.length ? "…" : "");
}

function rawCell(slot: Slot, { text }: RawRecord): string {
  return isUnknown(slot) ? "(unknown)" : `(raw) ${printable(rawOf(slot, text))}`;
}

function table({ slots }: Plan, structure?: string): RecordFormat {
  const labelOf = ({ offset, size, path, node }: Slot): string[] =>
    [positions(offset, size) ?? "", path, node.type].map(withoutControls);
  const widths = widthsOf(slots.map(labelOf));
  const columns = slots.map((slot, index) => columnOf(`\n${aligned(labelOf(slot), widths, 1)}  `, slot, index));
  const write = ({ record, values, failsTag }: Row, out: ByteWriter, isFirst: boolean): void => {
    out.text(`${isFirst ? "" : "\n"}Record ${record.number}${structure && !failsTag ? `: ${structure}` : ""}`);
    if (!values) out.text(`\n  (raw) ${wholeRaw(record)}  <- ${failsTag ? "fails the tag" : "wrong length"}`);
    for (const { before, slot, index, isText } of values ? columns : []) {
      const value = values?.[index];
      out.bytes(before);
      if (value === undefined) out.text(`${rawCell(slot, record)}${mustFit(slot) ? "  <- does not fit" : ""}`);
      else out.text(isText ? withoutControls(value) : value);
    }
    out.text("\n");
  };
  return { head: "", write, tail: "" };
}

function csv({ slots }: Plan): RecordFormat {
  const columns = slots.flatMap((slot, index) => (slot.isFiller ? [] : columnOf("", slot, index)));
  const cellsOf = ({ record, values }: Row): string[] =>
    columns.map(({ slot, index, isText }, place) => {
      if (!values) return place === 0 ? csvCell(`(raw) ${wholeRaw(record)}`) : "";
      const value = values[index];
      return value === undefined || isText ? csvCell(value ?? rawCell(slot, record)) : value;
    });
  const head = csvLine(columns.map(({ slot }) => csvCell(slot.path)));
  return { head, write: (row, out) => out.text(csvLine(cellsOf(row))), tail: "" };
}

const NEEDS_ESCAPES = /[^ !#-[\]-~]/;

/** The members of a record's object, as the text before each value and the text after the last. */
function jsonTemplate({ slots, shape }: Plan): { columns: Column[]; end: string } {
  const columns: Column[] = [];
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
      if (slot) columns.push(columnOf(between, slot, part));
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
  return { columns, end: between };
}

function json(plan: Plan, structure?: string): RecordFormat {
  const named = structure && `"(structure)": ${JSON.stringify(structure)}`;
  const { columns, end } = jsonTemplate(plan);
  const rawMember = (raw: string): string => `"(raw)": ${JSON.stringify(raw)}`;
  const writeValue = ({ slot, isText }: Column, value: string, out: ByteWriter): void => {
    if (slot.node.format.kind === "boolean") out.text(value);
    else if (isText && NEEDS_ESCAPES.test(value)) out.text(JSON.stringify(value));
    else {
      out.text('"');
      out.text(value);
      out.text('"');
    }
  };
  const write = ({ record, values, problems }: Row, out: ByteWriter, isFirst: boolean): void => {
    out.text(isFirst ? "\n  {" : ",\n  {");
    if (named && values) out.text(plan.shape.size > 0 ? `${named}, ` : named);
    for (const column of values ? columns : []) {
      const { before, slot, index } = column;
      const value = values?.[index];
      out.bytes(before);
      if (value !== undefined) writeValue(column, value, out);
      else out.text(isUnknown(slot) ? "null" : `{${rawMember(printable(rawOf(slot, record.text)))}}`);
    }
    out.text(values ? end : rawMember(wholeRaw(record)));
    out.text(problems.length > 0 ? `, "(problems)": ${JSON.stringify(problems)}}` : "}");
  };
  return { head: '{"version": 1, "records": [', write, tail: "\n]}\n" };
}

/** A second argument names the structure in each record, for a file that has several. */
function raw(): RecordFormat {
  return { head: "", write: ({ record }, out) => out.bytes(Buffer.from(`${record.text}\n`, "latin1")), tail: "" };
}

export const RECORD_FORMATS = { table, json, csv, raw } as const;
