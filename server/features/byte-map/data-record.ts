// The one record that the byte map decodes, out of pasted text or a data file.
import { bytesOfPasted } from "../../data/decode/pasted";
import { readRecord } from "../../data/decode/records";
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
