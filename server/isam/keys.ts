// The definitions of keys in a file's header.
import { type ByteSource, numberAt } from "./byte-source";
import { damaged, hex, unsupported } from "./errors";

export type IsamKeyType = "alpha" | "nocase" | "decimal" | "integer" | "unsigned" | "sequence" | "timestamp";

export interface IsamSegment {
  /** In the record, counted from 0. */
  readonly offset: number;
  readonly length: number;
  readonly type: IsamKeyType;
  readonly descending: boolean;
}

export interface IsamKey {
  /** 0 is the primary key. */
  readonly number: number;
  /** Empty if it has none. */
  readonly name: string;
  readonly duplicates: boolean;
  readonly modifiable: boolean;
  readonly segments: readonly IsamSegment[];
  /** The bytes that follow the key in the index, to keep duplicates in order. Each slot has them too. */
  readonly counterLength: number;
}

export const FIRST_KEY = 0x34;
export const KEY_BYTES = 0x44;

const AT = { flags: 0, autokey: 1, types: 4, offsets: 0xc, lengths: 0x1c, entryLength: 0x2e, name: 0x34 } as const;
const DUPLICATES = 0x04;
const MODIFIABLE = 0x08;
const KNOWN_FLAGS = 0x02 | DUPLICATES | MODIFIABLE;
const ASCENDING = 0x20;
const MOST_SEGMENTS = 8;
const LONGEST_KEY = 255;
const LONGEST_COUNTER = 8;
const TYPES: Readonly<Record<number, IsamKeyType>> = {
  1: "alpha",
  2: "decimal",
  4: "integer",
  8: "unsigned",
  16: "nocase",
};
const AUTOKEYS: Readonly<Record<number, IsamKeyType>> = { 1: "timestamp", 2: "sequence" };

export function lengthOf(segments: readonly IsamSegment[]): number {
  return segments.reduce((sum, { length }) => sum + length, 0);
}

export function parseKey(source: ByteSource, header: Uint8Array, number: number, recordSize: number): IsamKey {
  const start = FIRST_KEY + number * KEY_BYTES;
  const bytes = header.subarray(start, start + KEY_BYTES);
  const flags = numberAt(bytes, AT.flags, 1);
  const autokey = numberAt(bytes, AT.autokey, 1);
  if (flags & ~KNOWN_FLAGS)
    throw unsupported(source, `has the flag ${hex(flags & ~KNOWN_FLAGS)} on key ${number} (perhaps a null key)`);
  if (autokey && !AUTOKEYS[autokey]) throw unsupported(source, `has an autokey of kind ${autokey} as key ${number}`);

  const segments: IsamSegment[] = [];
  for (let place = 0; place < MOST_SEGMENTS; place++) {
    const length = numberAt(bytes, AT.lengths + 2 * place, 2);
    if (length === 0) break;
    const offset = numberAt(bytes, AT.offsets + 2 * place, 2);
    const code = numberAt(bytes, AT.types + place, 1);
    const type = TYPES[code & ~ASCENDING];
    if (!type) throw unsupported(source, `has a segment of type ${hex(code)} in key ${number}`);
    if (offset + length > recordSize)
      throw damaged(source, start, `key ${number} reaches position ${offset + length} of a ${recordSize}-byte record`);
    segments.push({ offset, length, type: AUTOKEYS[autokey] ?? type, descending: !(code & ASCENDING) });
  }
  const length = lengthOf(segments);
  const counterLength = numberAt(bytes, AT.entryLength, 2) - length;
  if (length === 0 || length > LONGEST_KEY || counterLength < 0 || counterLength > LONGEST_COUNTER)
    throw damaged(source, start, `key ${number} has ${length} bytes, and its index entries ${length + counterLength}`);
  const [name = ""] = String.fromCharCode(...bytes.subarray(AT.name)).split("\0");
  const [duplicates, modifiable] = [(flags & DUPLICATES) !== 0, (flags & MODIFIABLE) !== 0];
  return { number, name: name.trim(), duplicates, modifiable, segments, counterLength };
}

/**
 * Whether an index entry, which starts at `at` in `page`, holds this record's key. The index has numbers with their
 * high byte first and their sign turned, and descending segments inverted, so that all sort as bytes.
 */
export function holdsKey({ segments }: IsamKey, page: Uint8Array, at: number, record: Uint8Array): boolean {
  let place = at;
  for (const { offset, length, type, descending } of segments) {
    if (offset + length > record.length) return false;
    const inverted = descending ? 0xff : 0;
    if (type === "alpha" && !descending) {
      for (let each = 0; each < length; each++) if (page[place + each] !== record[offset + each]) return false;
    } else if (type === "integer") {
      for (let each = 0; each < length; each++) {
        const stored = (record[offset + length - 1 - each] ?? 0) ^ (each === 0 ? 0x80 : 0) ^ inverted;
        if (page[place + each] !== stored) return false;
      }
    }
    // How the index spells the other types is not known for every value, so they are not compared.
    place += length;
  }
  return true;
}
