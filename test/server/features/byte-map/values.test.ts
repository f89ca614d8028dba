import { expect, test } from "vitest";
import { pastedRecord } from "../../../../server/features/byte-map/data-record";
import { valuesOf } from "../../../../server/features/byte-map/values";
import { mapIn } from "../../../support/byte-map";

const OPTIONS = { encoding: "auto", framing: "auto", bigEndian: false } as const;

/** `fields` has the elements of each member by its label. */
function decode(source, pasted, number = 1, language = "dbl") {
  const mapped = mapIn(source, { language });
  const { values, ...rest } = valuesOf(mapped, pastedRecord(pasted, mapped.root, number, OPTIONS), OPTIONS);
  const fields = Object.fromEntries(values.map(({ member, elements }) => [mapped.map.members[member].label, elements]));
  return { ...rest, values, fields };
}

test("each value stands beside its bytes: characters, or hexadecimal for a binary field", () => {
  const { fields, problems } = decode("record\n tag ,a4\n sum ,d5.2\n count ,i2\n", "A1  0125p\\x02\\x01");
  expect(fields).toMatchObject({
    tag: [{ text: "A1", stored: "A1··", hex: "41 31 20 20" }],
    sum: [{ text: "-12.50", stored: "0125p" }],
    count: [{ text: "258", stored: "02 01" }],
  });
  expect(problems).toEqual([]);
});

test("a member of an array of groups has a value for each element", () => {
  const { fields } = decode("record\n group box ,[2]a\n  side ,[2]d1\n endgroup\n", "1234");
  expect(fields.side.map(({ subscripts, text }) => subscripts + text)).toEqual([
    "[1][1]1",
    "[1][2]2",
    "[2][1]3",
    "[2][2]4",
  ]);
});

test("bad bytes are shown raw and reported with their positions, and the other fields still come out", () => {
  const { fields, problems } = decode("record\n tag ,a2\n sum ,d3\n", "OK1#3");
  expect(fields).toMatchObject({ tag: [{ text: "OK" }], sum: [{ text: "1#3", isFault: true }] });
  expect(problems).toEqual([expect.stringMatching(/^`sum` at 3–5: /)]);
});

test("another lane reads the same bytes, and what does not fit it is no fault", () => {
  const { fields, problems } = decode("record\n text ,a4\nrecord ,x\n low ,d2\n high ,d2\n", "12ab");
  expect(fields).toMatchObject({ low: [{ text: "12" }], high: [{ text: "ab", isFault: false }] });
  expect(problems).toEqual([]);
});

test("a record of the wrong length is reported first", () => {
  expect(decode("record crate\n tag ,a4\n", "ABCDEF").problems[0]).toMatch(/6 bytes.*`crate` has 4/);
});

test("each pasted line is a record, and a number past the end gives the last", () => {
  const read = (number) => decode("record\n tag ,a2\n", "AA\r\nBB\r\n", number);
  expect(read(1)).toMatchObject({ record: 1, total: 2, fields: { tag: [{ text: "AA" }] } });
  expect(read(9)).toMatchObject({ record: 2, fields: { tag: [{ text: "BB" }] } });
});

test("a PL/B FORM is read with its sign and point", () => {
  expect(decode("Pay RECORD\nSum FORM 3.2\n RECORDEND\n", " -1.50", 1, "plb").fields.Sum[0].text).toBe("-1.50");
});

test("long arrays and long lists of problems are cut, and say so", () => {
  const { values, problems } = decode("record\n digits ,[600]d1\n", "#".repeat(600));
  expect([values[0].elements.length, values[0].isCut]).toEqual([500, true]);
  expect([problems.length, problems.at(-1)]).toEqual([21, "And 580 more."]);
});

test("a layout of unknown size is refused with its reason", () => {
  expect(() => decode("record\n tag ,a WIDTH\n", "x")).toThrow(/unknown.*WIDTH/);
});
