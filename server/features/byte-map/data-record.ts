// The one record that the byte map decodes, out of pasted text or a data file.
import { byteString } from "../../data/decode/data-text";
import { bytesOfPasted } from "../../data/decode/pasted";
import type { Plan } from "../../data/decode/plan";
import { readRecord } from "../../data/decode/records";
import type { FileStructures } from "../../data/decode/structures";
import type { LayoutNode } from "../../layout/node";
import type { DecodeOptions } from "../../protocol/layout";
import type { DataFile } from "../../workspace/files/data-file";
import { UserError } from "../../workspace/user-error";

export interface DataRecord {
  /** Counted from 1. */
  readonly number: number;
  readonly total: number | undefined;
  readonly bytes: Uint8Array;
  /** More than `bytes` holds, for a line that is far too long. */
  readonly length: number;
  /** What was found to end the records of a file. */
  readonly framing?: "lines" | "fixed";
}

/** Each line is a record. Past the end, the last one is taken. */
export function pastedRecord(text: string, node: LayoutNode, wanted: number, { encoding }: DecodeOptions): DataRecord {
  const lines = text.match(/[^\r\n]+/g) ?? [""];
  const number = Math.min(wanted, lines.length);
  const bytes = bytesOfPasted(lines[number - 1] ?? "", node, encoding);
  return { number, total: lines.length, bytes, length: bytes.length };
}

/** Past the end, the last one is taken. */
export async function storedRecord(
  file: DataFile,
  node: LayoutNode,
  wanted: number,
  options: DecodeOptions,
): Promise<DataRecord> {
  const { record, total, framing } = await readRecord(file, node, wanted, options.framing);
  if (record) return { number: record.number, total, bytes: record.bytes, length: record.length, framing };
  if (total && total < wanted) return storedRecord(file, node, total, options);
  throw new UserError(`${file.name} holds no records. Pick another file.`);
}

/** The structure that the tags choose for a record, and the record without what fills it up to its file's length. */
export function byTags(record: DataRecord, structures: FileStructures): { plan: Plan | undefined; record: DataRecord } {
  const plan = structures.planOf({ text: byteString(record.bytes), length: record.length });
  if (!plan || !structures.isFilledUp(plan, record.length)) return { plan, record };
  return { plan, record: { ...record, bytes: record.bytes.subarray(0, plan.size), length: plan.size } };
}
