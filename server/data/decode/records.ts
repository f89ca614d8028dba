// The records of a data file, all in turn or one by its number.
import type { LayoutNode } from "../../layout/node";
import { afterBytes, type DataFile } from "../../workspace/files/data-file";
import type { IsamFile } from "../../workspace/files/isam-file";
import { UserError } from "../../workspace/user-error";
import { byteString } from "./data-text";
import { detectFraming, newlineOf, refuseOtherFiles } from "./framing";
import { isamBatches } from "./isam-records";
import { type Plan, planFor } from "./plan";
import { type Framing, LONGEST_TRAILER, type RawRecord, Splitter } from "./splitter";

export type { Framing };

const BYTE_ORDER_MARK = "\xef\xbb\xbf";
const SAMPLE_BYTES = 64 * 1024;
const SAMPLE_RECORDS = 4;

export interface Records {
  readonly framing: Framing;
  /** The bytes before the first record: those of a UTF-8 byte order mark. */
  readonly skipped: number;
  /** Records as they are read, a few at a time. */
  readonly batches: AsyncGenerator<RawRecord[]>;
  /** For a reader that stops early. */
  close(): Promise<unknown>;
}

async function* piecesOf(file: DataFile, start: number): AsyncGenerator<string> {
  for await (const chunk of file.chunks(start)) yield byteString(chunk);
}

async function* split(splitter: Splitter, first: string, rest: AsyncGenerator<string>): AsyncGenerator<RawRecord[]> {
  yield splitter.push(first, false);
  for await (const piece of rest) yield splitter.push(piece, false);
  yield splitter.push("", true);
}

/** Variable-length records are like lines: each may be shorter than its layout. */
export function isamRecords(file: IsamFile, headerBytes = 0): Records {
  if (headerBytes > 0) throw new UserError(`${file.name} is an ISAM file, so --skip-bytes does not apply. Use --skip.`);
  const batches = isamBatches(file);
  return {
    framing: file.header.variable ? "lines" : "fixed",
    skipped: 0,
    batches,
    close: () => batches.return(undefined),
  };
}

export async function openRecords(
  whole: DataFile,
  plan: Plan,
  wanted: Framing | "auto" = "auto",
  headerBytes = 0,
): Promise<Records> {
  if (whole.isam) return isamRecords(whole.isam, headerBytes);
  const file = afterBytes(whole, headerBytes);
  const pieces = piecesOf(file, 0);
  const close = (): Promise<unknown> => pieces.return(undefined);
  let beginning = "";
  let { size } = file;
  while (beginning.length < SAMPLE_BYTES + SAMPLE_RECORDS * plan.size) {
    const { done, value } = await pieces.next();
    if (done) {
      size = beginning.length;
      break;
    }
    beginning += value;
  }
  try {
    refuseOtherFiles(file.name, beginning);
  } catch (error) {
    await close();
    throw error;
  }
  const skipped = beginning.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.length : 0;
  const sample = { text: beginning.slice(skipped), fileSize: size === undefined ? size : size - skipped };
  const framing = wanted === "auto" ? detectFraming(sample, plan) : wanted;
  const splitter = new Splitter(plan, framing === "lines" ? newlineOf(sample, plan) : undefined, headerBytes + skipped);
  return { framing, skipped, batches: split(splitter, sample.text, pieces), close };
}

export interface FoundRecord {
  /** Undefined past the last one. */
  readonly record: (RawRecord & { readonly bytes: Uint8Array }) | undefined;
  readonly framing: Framing;
  /** How many records there are, if the end of the file was seen or their length tells. */
  readonly total: number | undefined;
  readonly hasNext: boolean;
}

/** `number` counts from 1. A fixed-length record is reached at once; lines are counted from the start. */
export async function readRecord(
  file: DataFile,
  node: LayoutNode,
  number: number,
  wanted: Framing | "auto" = "auto",
): Promise<FoundRecord> {
  const plan = planFor(node);
  const { framing, skipped, batches, close } = await openRecords(file, plan, wanted);
  const from = async (first: number, sought: number): Promise<FoundRecord> => {
    const start = skipped + (first - 1) * plan.size;
    const splitter = new Splitter(plan, undefined, start, first);
    return pick(split(splitter, "", piecesOf(file, start)), sought, framing);
  };
  try {
    if (file.isam) return { ...(await pick(batches, number, framing)), total: file.isam.header.recordCount };
    if (framing === "lines" || file.size === undefined) return await pick(batches, number, framing);
    const whole = Math.max(1, Math.floor((file.size - skipped) / plan.size));
    const nearEnd = Math.max(1, whole - Math.ceil(LONGEST_TRAILER / plan.size));
    const { total } = await from(nearEnd, Number.POSITIVE_INFINITY);
    return { ...(await from(Math.max(1, Math.min(number, whole)), number)), total };
  } finally {
    await close();
  }
}

async function pick(batches: AsyncGenerator<RawRecord[]>, number: number, framing: Framing): Promise<FoundRecord> {
  let record: FoundRecord["record"];
  let last = 0;
  let batchesPast = 0;
  for await (const batch of batches) {
    const found = batch.find((each) => each.number === number);
    if (found) record = { ...found, bytes: Buffer.from(found.text, "latin1") };
    last = batch.at(-1)?.number ?? last;
    // Reading a little further costs nothing, and tells the total of every small file.
    if (last > number && ++batchesPast > 16) return { record, framing, total: undefined, hasNext: true };
  }
  return { record, framing, total: last, hasNext: last > number };
}
