import fc from "fast-check";
import { expect, test } from "vitest";
import { planFor } from "../../../server/data/decode/plan";
import { openRecords, readRecord } from "../../../server/data/decode/records";
import { bytesOf, lastLayout } from "./support";

const TEXT = lastLayout("record r | a ,a2 | n ,d2");
const BINARY = lastLayout("record r | a ,a2 | n ,i2");

function fileOf(text, { name = "stock.dat", piece = 4096 } = {}) {
  const bytes = bytesOf(text);
  async function* chunks(start) {
    for (let at = start; at < bytes.length; at += piece) yield bytes.subarray(at, at + piece);
  }
  return { name, size: bytes.length, chunks };
}

async function recordsOf(file, node, framing) {
  const records = [];
  for await (const batch of (await openRecords(file, planFor(node), framing)).batches) records.push(...batch);
  return records;
}

const split = async (text, node, framing) => (await recordsOf(fileOf(text), node, framing)).map((each) => each.text);

test.each([
  ["LF", "ab01\ncd02\n"],
  ["CR LF", "ab01\r\ncd02\r\n"],
  ["CR", "ab01\rcd02\r"],
  ["mixed line ends", "ab01\r\ncd02\n"],
  ["no last line end", "ab01\ncd02"],
  ["empty lines at the end", "ab01\r\ncd02\r\n\r\n\r\n"],
  ["a closing Ctrl-Z", "ab01\r\ncd02\r\n\x1a"],
  ["a Ctrl-Z on a line of its own", "ab01\r\ncd02\r\n\x1a\r\n"],
  ["fixed length and a closing line end", "ab01cd02\r\n"],
  ["fixed length and a block filled with Ctrl-Z", `ab01cd02${"\x1a".repeat(120)}`],
  ["a byte order mark", "\xef\xbb\xbfab01\ncd02\n"],
  ["fixed length", "ab01cd02"],
  ["fixed length and a closing Ctrl-Z", "ab01cd02\x1a"],
])("two records with %s", async (_, text) => expect(await split(text, TEXT)).toEqual(["ab01", "cd02"]));

test("trimmed lines may end in CR alone", async () => {
  expect(await split("a\rbc\rde03\r", TEXT)).toEqual(["a", "bc", "de03"]);
});

test("an empty file has no records", async () => expect(await split("", TEXT)).toEqual([]));

test("a newline in an integer is data, with or without line ends", async () => {
  const records = ["ab\n\0", "cd\r\n", "ef\0\r"];
  expect(await split(records.join(""), BINARY)).toEqual(records);
  expect(await split(`${records.join("\n")}\n`, BINARY)).toEqual(records);
});

test("a newline in the text of fixed-length records is data", async () => {
  expect(await split("ab01c\n02ef03", TEXT)).toEqual(["ab01", "c\n02", "ef03"]);
});

test("a line of the wrong length does not disturb the others", async () => {
  expect(await split("ab01\nc2\nefg003\n\nhi04\n", TEXT)).toEqual(["ab01", "c2", "efg003", "", "hi04"]);
});

test("the framing can be forced", async () => {
  expect(await split("ab01\ncd0", TEXT, "fixed")).toEqual(["ab01", "\ncd0"]);
  expect(await split("ab01cd02", TEXT, "lines")).toEqual(["ab01cd02"]);
});

test("of an endless line only the beginning is kept", async () => {
  const [long, next] = await recordsOf(fileOf(`${"x".repeat(1_000_000)}\r\nab01\r\n`), TEXT, "lines");
  expect([long.length, next.start, next.text]).toEqual([1_000_000, 1_000_002, "ab01"]);
  expect(long.text.length).toBeLessThan(10_000);
});

test("the records do not depend on how the bytes arrive", async () => {
  const lead = "ab01\n".repeat(13_200);
  const lines = fc.array(fc.stringMatching(/^[a-z0-9]{0,9}$/), { maxLength: 20 }).map((texts) => [...texts, "last"]);
  await fc.assert(
    fc.asyncProperty(
      lines,
      fc.constantFrom("\n", "\r\n"),
      fc.integer({ min: 7, max: 40 }),
      async (texts, end, piece) => {
        const records = await recordsOf(fileOf(lead + texts.map((text) => text + end).join(""), { piece }), TEXT);
        expect(records.slice(13_200).map(({ text }) => text)).toEqual(texts);
      },
    ),
    { numRuns: 25 },
  );
});

test.each([
  ["STOCK.ISM", "ab01", /ISAM.*Name that/],
  ["stock.is1", "ab01", /ISAM.*Name that/],
  ["stock.ddf", `\xa5\\\x06${"\0".repeat(60)}`, /ISAM.*Name that/],
  ["stock.txt", "\xff\xfea\0b\x000\x001\0", /UTF-16/],
])("%s is refused", async (name, text, advice) => {
  await expect(recordsOf(fileOf(text, { name }), TEXT)).rejects.toThrow(advice);
});

test.each(["", "\n"])("one record is found by its number (line end %j)", async (end) => {
  const file = fileOf(["ab01", "cd02", "ef03"].map((text) => text + end).join(""));
  expect(await readRecord(file, TEXT, 2)).toMatchObject({ record: { text: "cd02" }, total: 3, hasNext: true });
  expect(await readRecord(file, TEXT, 3)).toMatchObject({ record: { text: "ef03" }, hasNext: false });
  expect(await readRecord(file, TEXT, 4)).toMatchObject({ record: undefined, total: 3 });
});
