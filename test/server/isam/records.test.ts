import { expect, test } from "vitest";
import { memorySource } from "../../../server/isam/byte-source";
import { expand } from "../../../server/isam/compression";
import { readHeader } from "../../../server/isam/header";
import { readRecords } from "../../../server/isam/records";
import { KINDS_OF_FILE, recordsIn } from "../../support/isam";
import { writeIsam } from "../../support/isam-writer.mjs";

const numbered = (number) => `${String(number).padStart(4, "0")}bolt${"-".repeat(number % 9)}`;

test.for(KINDS_OF_FILE)("live records come in the order of the primary key: %j", (kind) => {
  const scattered = Array.from({ length: 600 }, (_, place) => numbered((place * 7) % 600));
  const file = writeIsam({ ...kind, size: 20, records: [{ deleted: "0001gone" }, ...scattered, { deleted: "9999" }] });
  const inOrder = Array.from({ length: 600 }, (_, number) => numbered(number).padEnd(kind.variable ? 0 : 20));
  expect(recordsIn(file)).toEqual(inOrder);
  expect(recordsIn(writeIsam({ ...kind, size: 20 }))).toEqual([]);
});

test("the header gives the size, the count and the keys", () => {
  const town = [
    { start: 9, length: 4, type: "nocase" },
    { start: 5, length: 2, type: "decimal", descending: true },
  ];
  const keys = [
    { segments: [{ start: 1, length: 4 }] },
    { name: "town", duplicates: true, modifiable: true, segments: town },
  ];
  const { index } = writeIsam({ size: 12, keys, records: ["a", { deleted: "b" }, "c"] });
  expect(readHeader(memorySource("a.ism", index))).toMatchObject({
    recordSize: 12,
    recordCount: 2,
    keys: [
      {
        number: 0,
        name: "",
        duplicates: false,
        modifiable: false,
        segments: [{ offset: 0, length: 4, type: "alpha" }],
      },
      {
        ...{ number: 1, name: "town", duplicates: true, modifiable: true },
        segments: [
          { offset: 8, length: 4, type: "nocase", descending: false },
          { offset: 4, length: 2, type: "decimal", descending: true },
        ],
      },
    ],
  });
});

test("integer keys sort by value, and duplicates as they came", () => {
  const keys = [{ duplicates: true, segments: [{ start: 1, length: 2, type: "integer", descending: true }] }];
  const [minusOne, two, large] = ["\xff\xff", "\x02\0", "\0\x01"];
  const records = [`${two}b`, `${minusOne}x`, `${two}a`, `${large}y`];
  expect(recordsIn(writeIsam({ size: 3, keys, records }))).toEqual([`${large}y`, `${two}b`, `${two}a`, `${minusOne}x`]);
});

function expanded(packed, size) {
  const record = new Uint8Array(size);
  expand(Buffer.from(packed, "latin1"), record, memorySource("a.is1", record), 100);
  return Buffer.from(record).toString("latin1");
}

test.for([
  ["\x21x", "xxxx"],
  ["\x41\x02x", "x".repeat(37)],
  ["\x42\x01\x02x", "x".repeat(513)],
  ["\x61ab and padding", "ab"],
  [`\x81\x01${"ab".repeat(17)}`, "ab".repeat(17)],
  ["\xa1\xc2\xe0", "  000\0"],
])("compression code %#", ([packed, record]) => {
  expect(expanded(packed, record.length)).toBe(record);
});

test.for([
  ["\xa0\x82\x01\x00a", /compression code 0x82 at offset 101.*Unload/],
  ["\x05", /compression code 0x05/],
  ["\xa1", /offset 101: a compressed record ends after 2 of its 4 bytes/],
  ["\xa4", /offset 100: compressed data runs past/],
  ["\x63ab", /runs past/],
  ["\x21", /runs past/],
])("bad compressed data %#", ([packed, message]) => {
  expect(() => expanded(packed, 4)).toThrow(message);
});

// In revision 4, the count is at 0x408, the root's link at 0x518, and the first page and slot at 0x800.
// Here a slot has 1 + 6 bytes, and the leaf's entries, of 4 + 4 bytes, start at 0x80c.
const small = (options = {}) =>
  writeIsam({ revision: 4, size: 6, records: ["0002bb", "0001aa", { deleted: "0003cc" }], ...options });

test.for([
  ["index", 0, [0x50, 0x4b], /a\.ism does not start as a Synergy ISAM file/],
  ["index", 0, [0xb5], /data half.*Name the index/],
  ["index", 2, [5], /revision 5.*Unload/],
  ["index", 3, [0x26], /variable-length records with compression.*Unload/],
  ["index", 3, [0x01], /file flags 0x01.*Unload/],
  ["index", 0x17, [0x80], /file option 0x80000000.*Unload/],
  ["index", 0x10, [0], /no record size/],
  ["index", 8, [9], /9 bytes before each record where its keys need 1/],
  ["index", 0x34, [0x12], /flag 0x10 on key 0/],
  ["index", 0x35, [7], /autokey of kind 7/],
  ["index", 0x38, [0x23], /type 0x23 in key 0/],
  ["index", 0x40, [3], /offset 52: key 0 reaches position 7 of a 6-byte record/],
  ["index", 4, [0], /no key/],
  ["index", 5, [0], /page size is 0/],
  ["index", 0x1b, [0x7f], /overlap/],
  ["index", 0x408, [3], /ends after 2 of 3 records/],
  ["index", 0x408, [1], /more records than the 1 of the header/],
  ["index", 0x518, [1], /offset 2049, where no page starts/],
  ["index", 0x51b, [0x7f], /cut short/],
  ["index", 0x800, [0, 0, 0, 0, 0, 8], /loop/],
  ["index", 0x801, [0, 0, 0, 0, 0, 0, 0, 0, 8], /loop/],
  ["index", 0x801, [200], /claims 200 entries/],
  ["index", 0x80c, [1], /a\.is1 is damaged at offset 2049.*no slot starts/],
  ["index", 0x81b, [0x30], /offset 2068: the primary index is out of order/],
  ["data", 0x1c, [1], /offset 28: its header is not that of the data file of a\.ism/],
  ["data", 0x800, [0x80], /offset 2048.*marked as deleted/],
  ["data", 0x804, [0x39], /offset 2048: record 2 does not have the key/],
  ["data", 0x80e, [0], /3 live records, and the index has 2/],
])("refused: the %s with other bytes at %i", ([part, offset, bytes, message]) => {
  const file = small();
  file[part].set(bytes, offset);
  expect(() => recordsIn(file)).toThrow(message);
});

test("a slot's own lengths are not trusted", () => {
  const withByte = (offset, byte) => {
    const file = small({ variable: true });
    file.data[offset] = byte;
    return () => recordsIn(file);
  };
  expect(withByte(0x800, 12)).toThrow(/slot of 11 bytes here, and the data file does not/);
  expect(withByte(0x803, 7)).toThrow(/record of 7 bytes does not fit/);
  expect(withByte(0x816, 0)).toThrow(/offset 2070: a slot claims to have 0 bytes/);
});

test("two entries for one slot do not hide another", () => {
  const file = small({ keys: [{ duplicates: true, segments: [{ start: 1, length: 3 }] }] });
  file.index.writeUInt32LE(0x800, 0x80c + 10);
  expect(() => recordsIn(file)).toThrow(/not those that the index lists/);
});

test("a file that is cut anywhere in its header or its live records is refused", () => {
  const { index, data } = small();
  for (let end = 2; end < index.length; end += 13)
    expect(() => recordsIn({ index: index.subarray(0, end), data })).toThrow(/a\.ism.*cut short/);
  for (const end of [0, 100, 0x800, 0x807, 0x80a, 0x810])
    expect(() => recordsIn({ index, data: data.subarray(0, end) })).toThrow(/a\.is1.*cut short/);
});

test("the first record needs only a few reads", () => {
  const records = Array.from({ length: 5000 }, (_, place) => numbered(4999 - place));
  const { index, data } = writeIsam({ size: 200, records });
  let bytesRead = 0;
  const counting = (bytes) => {
    const source = memorySource("a", bytes);
    const read = (target, length, position) => {
      bytesRead += length;
      return source.read(target, length, position);
    };
    return { ...source, read };
  };
  expect(readRecords(counting(index), counting(data)).next().done).toBe(false);
  expect(bytesRead).toBeLessThan(20_000);
});
