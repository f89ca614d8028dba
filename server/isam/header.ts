// The header of a Synergy ISAM file. The format is not documented: see docs/isam.md.
import { type ByteSource, numberAt } from "./byte-source";
import { damaged, hex, IsamError, readExactly, unsupported } from "./errors";
import { FIRST_KEY, type IsamKey, KEY_BYTES, parseKey } from "./keys";

export interface IsamHeader {
  readonly revision: number;
  /** The most, if records are variable. */
  readonly recordSize: number;
  /** Live records. */
  readonly recordCount: number;
  readonly keys: readonly [IsamKey, ...IsamKey[]];
  readonly variable: boolean;
  readonly compressed: boolean;
  readonly terabyte: boolean;
  readonly slotsHaveLength: boolean;
  /** Where the first slot is in the data file, and the first page in the index. */
  readonly firstSlot: number;
  /** The bytes before the data in each slot. */
  readonly overhead: number;
  readonly pageSize: number;
  /** The offset of the primary key's root page. */
  readonly root: number;
}

/** So much of the start of an index file is enough for `readHeader`. */
export const HEADER_BYTES = 0x10000;
/** A terabyte file counts its page links in these. */
export const PAGE_UNIT = 256;

const AT = {
  revision: 2,
  flags: 3,
  keys: 4,
  page: 5,
  firstSlot: 6,
  overhead: 8,
  size: 0x10,
  options: 0x14,
  counters: 0x18,
} as const;
/** From here to the keys are dates, in which the two files may differ. */
const SHARED_END = 0x20;
const MARKS = { index: 0x5ca5, data: 0x5cb5 } as const;
const FLAGS = { variable: 0x02, compressed: 0x04, forwarding: 0x10, length: 0x20, terabyte: 0x40 } as const;
/** The kinds of slot that have been seen: fixed, variable and compressed, each with static RFAs and without. */
const KNOWN_SLOTS: readonly number[] = [0x00, 0x08, 0x22, 0x3a, 0x24, 0x3c];
/** Of the options of revision 6, this one adds 4 bytes to each slot. */
const LONGER_SLOTS = 0x400;
const KNOWN_OPTIONS = 0x28 | LONGER_SLOTS;
/** For each revision, where the root pages are among the counters. */
const ROOTS_AT: Readonly<Record<number, number>> = { 4: 0x118, 6: 0x650 };
const COUNT_AT = 8;

/** Which of the two files of an ISAM file starts with these bytes, if either. */
export function isamPartOf(start: Uint8Array): "index" | "data" | undefined {
  const mark = numberAt(start, 0, 2);
  return mark === MARKS.index ? "index" : mark === MARKS.data ? "data" : undefined;
}

/** For a file whose name does not tell. Two bytes could be chance, so more must fit. */
export function looksLikeIsam(start: Uint8Array): boolean {
  const isRevision = numberAt(start, AT.revision, 1) < 0x20;
  return isamPartOf(start) !== undefined && isRevision && start.length >= FIRST_KEY && start[AT.firstSlot] === 0;
}

/** The data file beside an index file: its name ends in 1, as `stock.is1` for `stock.ism`. */
export function dataPathOf(indexPath: string): string {
  return `${indexPath.slice(0, -1)}1`;
}

function refuseOtherFiles(index: ByteSource): void {
  const start = new Uint8Array(2);
  index.read(start, start.length, 0);
  const part = isamPartOf(start);
  if (part === "index") return;
  const why =
    part === "data"
      ? "is the data half of an ISAM file. Name the index file beside it, which usually ends in .ism."
      : "does not start as a Synergy ISAM file of revision 4 or 6 does. If it is an older one or comes from OpenVMS, unload it to a sequential file, and decode that.";
  throw new IsamError("not-isam", `${index.name} ${why}`);
}

function refuseUnknownFlags(index: ByteSource, flags: number, options: number): void {
  if (flags & FLAGS.variable && flags & FLAGS.compressed)
    throw unsupported(index, "has variable-length records with compression");
  if (!KNOWN_SLOTS.includes(flags & ~FLAGS.terabyte))
    throw unsupported(index, `has the file flags ${hex(flags)} (perhaps records of type MULTIPLE)`);
  if (options & ~KNOWN_OPTIONS)
    throw unsupported(index, `has the file option ${hex((options & ~KNOWN_OPTIONS) >>> 0)} (perhaps change tracking)`);
}

/** A status byte, what the flags add, and a counter for each key with duplicates. */
function overheadOf(flags: number, options: number, keys: readonly IsamKey[]): number {
  const added = (flags & FLAGS.length ? 2 : 0) + (flags & FLAGS.forwarding ? 6 : 0) + (flags & FLAGS.variable ? 2 : 0);
  return keys.reduce((sum, key) => sum + key.counterLength, 1 + added + (options & LONGER_SLOTS ? 4 : 0));
}

/** Reads only the first `HEADER_BYTES` of the index file. Throws an `IsamError`. */
export function readHeader(index: ByteSource): IsamHeader {
  refuseOtherFiles(index);
  const start = readExactly(index, 0, FIRST_KEY, "its header");
  const revision = numberAt(start, AT.revision, 1);
  const rootsAt = ROOTS_AT[revision];
  if (!rootsAt) throw unsupported(index, `is an ISAM file of revision ${revision}`);
  const flags = numberAt(start, AT.flags, 1);
  const options = numberAt(start, AT.options, 4);
  refuseUnknownFlags(index, flags, options);
  const recordSize = numberAt(start, AT.size, 2);
  if (recordSize === 0) throw unsupported(index, "states no record size (perhaps for records over 64 KB)");
  const pageSize = numberAt(start, AT.page, 1) * PAGE_UNIT;
  if (pageSize < 512 || pageSize & (pageSize - 1)) throw damaged(index, AT.page, `its page size is ${pageSize}`);

  const keyCount = numberAt(start, AT.keys, 1);
  if (keyCount === 0) throw damaged(index, AT.keys, "it has no key");
  const keysEnd = FIRST_KEY + keyCount * KEY_BYTES;
  const firstSlot = numberAt(start, AT.firstSlot, 2);
  const counters = numberAt(start, AT.counters, 4);
  const terabyte = (flags & FLAGS.terabyte) !== 0;
  const rootEnd = counters + rootsAt + (terabyte ? 5 : 4);
  if (counters < keysEnd || rootEnd > firstSlot)
    throw damaged(index, AT.counters, "its keys, counters and first page overlap");

  const bytes = readExactly(index, 0, rootEnd, "its header");
  const keyAt = (number: number): IsamKey => parseKey(index, bytes, number, recordSize);
  const keys = [keyAt(0), ...Array.from({ length: keyCount - 1 }, (_, place) => keyAt(place + 1))] as const;
  const overhead = numberAt(start, AT.overhead, 2);
  const needed = overheadOf(flags, options, keys);
  if (overhead !== needed)
    throw unsupported(index, `has ${overhead} bytes before each record where its keys need ${needed}`);
  return {
    revision,
    recordSize,
    recordCount: numberAt(bytes, counters + COUNT_AT, 4),
    keys,
    variable: (flags & FLAGS.variable) !== 0,
    compressed: (flags & FLAGS.compressed) !== 0,
    terabyte,
    slotsHaveLength: (flags & FLAGS.length) !== 0,
    firstSlot,
    overhead,
    pageSize,
    root: pageLinkAt(bytes, counters + rootsAt, terabyte),
  };
}

export function pageLinkAt(bytes: Uint8Array, at: number, terabyte: boolean): number {
  return terabyte ? numberAt(bytes, at, 5) * PAGE_UNIT : numberAt(bytes, at, 4);
}

/** The data file starts with a copy of the header, which includes the moment when both were made. */
export function checkPair(index: ByteSource, data: ByteSource, { keys, firstSlot }: IsamHeader): void {
  const length = FIRST_KEY + keys.length * KEY_BYTES;
  const ours = readExactly(index, 0, length, "its header");
  const theirs = readExactly(data, 0, firstSlot, "its header");
  const isShared = (at: number): boolean => at >= AT.revision && (at < SHARED_END || at >= FIRST_KEY);
  const differs = isamPartOf(theirs) === "data" ? ours.findIndex((byte, at) => isShared(at) && byte !== theirs[at]) : 0;
  if (differs >= 0) throw damaged(data, differs, `its header is not that of the data file of ${index.name}`);
}
