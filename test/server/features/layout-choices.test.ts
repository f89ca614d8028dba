import { expect, test } from "vitest";
import { holdersOfByte, whyIncomplete } from "../../../server/features/bytes-at";
import { layoutChoices } from "../../../server/features/layout-choices";
import { labelOf } from "../../../server/layout/tree";
import { longRecord } from "../../support/byte-map";
import { openFixture } from "../../support/fixture";

function choicesIn(text, options = {}) {
  const { view, cursor } = openFixture(text, options);
  return layoutChoices(view, cursor).map(({ layout }) => labelOf(layout));
}

const HEAD = `structure shape
 side ,d2
endstructure
subroutine other
record elsewhere
 far ,a1
proc
end
subroutine pack
 given ,shape
record crate
 tag ,a4
record pallet
 mark ,a4
record
 ch ,i4
proc
`;

test.each([
  ["‸ reads(ch, crate)", ["crate"]],
  [" clear tag ;‸ why", ["crate"]],
  ["‸ mark = tag", ["pallet", "crate"]],
  ["‸ crate = mark", ["crate"]],
  [" mark = t‸ag", ["crate"]],
  ["‸ close ch", ["(unnamed record)"]],
  ["‸ clear given", ["shape"]],
  [" xre‸turn", ["crate", "pallet", "(unnamed record)", "shape"]],
  ["‸", ["crate", "pallet", "(unnamed record)", "shape"]],
])("in code, %j may mean %j", (line, names) => expect(choicesIn(`${HEAD}${line}\nend\n`)).toEqual(names));

test("outside code the nearest layout is taken", () => {
  expect(choicesIn(`;‸\n${HEAD}end\n`)).toEqual(["shape"]);
});

test("a PL/B instruction names its record", () => {
  const records = "Pay RECORD\nSum FORM 3\n RECORDEND\nTax RECORD\nDue FORM 3\n RECORDEND\n";
  expect(choicesIn(`${records} CL‸EAR Pay.Sum\n`, { language: "plb" })).toEqual(["Pay"]);
  expect(choicesIn(`${records} ST‸OP\n`, { language: "plb" })).toEqual(["Pay", "Tax"]);
});

function inRange(text, position, length) {
  const { view } = openFixture(text);
  const { layouts } = view.analysis;
  const whole = layouts.of(view.analysis.unit.declarations[0]);
  const holders = holdersOfByte(whole, position - 1, layouts, length);
  const listed = holders.map(({ path, detail }) => `${path} ${detail}`);
  return { listed, note: whyIncomplete(whole, position - 1, length, holders) };
}

test("a range lists each field that it touches, and an array whole where it covers that", () => {
  const text = "record r\n tag ,a4\n sums ,[3]d2\n tail ,a5\n";
  expect(inRange(text, 3, 5)).toEqual({
    listed: ["r.tag a4 · 1–4 · its bytes 3–4", "r.sums[1] d2 · 5–6 · all of it", "r.sums[2] d2 · 7–8 · its byte 1"],
  });
  expect(inRange(text, 5, 20)).toEqual({
    listed: ["r.sums [3]d2 · 5–10 · all of it", "r.tail a5 · 11–15 · all of it"],
    note: "The range ends past the 15 bytes of `r`.",
  });
});

test("a range says what it leaves out", () => {
  expect(inRange(longRecord(60), 1, 300).note).toBe("The list stops at 50 fields.");
  expect(inRange("record r\n tag ,a4\n text ,a WIDTH\n", 1, 9).note).toContain("offsets are unknown");
});
