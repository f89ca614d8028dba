import { describe, expect, test } from "vitest";
import { textOf } from "../../../grammar/model/source";
import { diagnose } from "../../../server/checks/diagnose";
import { applyEdits, diagnosticsOf } from "../../support/diagnostics";
import { openFixture } from "../../support/fixture";

// CODE is 1–4, TOWN 5–14 and ZONE 15–16.
const FIELDS =
  "Structure BIN DBL ISAM\nField CODE Type DECIMAL Size 4\nField TOWN Type ALPHA Size 10\nField ZONE Type ALPHA Size 2\n";
const KEYS = "Key ID ACCESS Segment FIELD CODE\nKey AREA ACCESS Dups YES Segment FIELD TOWN Segment FIELD ZONE\n";
const FILE = 'File BINS DBL ISAM "DAT:bins.ism" Assign BIN\n';
const ID = "KEY 0\nSTART 1\nLENGTH 4\n";
const AREA = "KEY 1\nSTART 5:15\nLENGTH 10:2\nDUPLICATES yes\n";
const xdl = (keys, size = "16") => `FILE\nRECORD\nSIZE ${size}\n${keys}`;

function check(text, { schema = FIELDS + KEYS + FILE, name = "bins.xdl", others = "" } = {}) {
  return diagnosticsOf(`//- ${name}\n${text}//- rps/r.sch\n${schema}${others}`).diagnostics;
}
const brief = (diagnostics) => diagnostics.map(({ code, place }) => `${code} ${textOf(place)}`);

test.each([
  ["the same keys", xdl(ID + AREA)],
  ["one segment over two fields", xdl(`${ID}KEY 1\nSTART 5\nLENGTH 12\nDUPLICATES yes\n`)],
  ["a further key", xdl(`${ID}${AREA}KEY 2\nSTART 15\nLENGTH 2\n`)],
  ["a key that allows more, of the field's type", xdl(`${ID}TYPE decimal\nDUPLICATES yes\n${AREA}MODIFIABLE yes\n`)],
  ["a larger limit of variable records", xdl(ID + AREA, "99\nFORMAT variable")],
])("%s is no fault", (_, text) => {
  expect(check(text)).toEqual([]);
});

describe("the fix writes what is right", () => {
  const right = xdl(ID + AREA);
  test.each([
    [xdl(ID + AREA, "18"), "record-size-mismatch 18"],
    [right.replace("5:15", "5:13"), "key-mismatch 13"],
    [right.replace("5:15", "7:17").replace("10:2", "9:2"), "key-mismatch 7"],
  ])("%#", (text, expected) => {
    const found = check(text);
    expect(brief(found)).toEqual([expected]);
    expect(applyEdits(text, found[0].fixes[0].edits)).toBe(right);
  });

  test("counted from 0 in FDL", () => {
    const fdl = (start) => `FILE\nRECORD\nFORMAT fixed\nSIZE 16\nKEY 0\nSEG0_POSITION ${start}\nSEG0_LENGTH 4\n`;
    const options = { name: "BINS.FDL", schema: `${FIELDS}Key ID ACCESS Segment FIELD CODE\n${FILE}` };
    expect(applyEdits(fdl(1), check(fdl(1), options)[0].fixes[0].edits)).toBe(fdl(0));
    expect(check(fdl(0), options)).toEqual([]);
  });
});

test.each([
  [xdl(ID), "lacks 1 key of structure `BIN`: key 1 (`AREA`) at 5–14 (`TOWN`) + 15–16 (`ZONE`)"],
  [xdl(ID + AREA.replace("yes", "no")), "is unique, but"],
  [xdl(`${ID}ORDER descending\n${AREA}`), "is descending, but"],
  [xdl(`${ID}${AREA}KEY 2\nSTART 16\nLENGTH 2\n`), "reaches position 17, but the record has 16 bytes"],
  [xdl(ID + AREA, "15\nFORMAT variable"), "at most 15 bytes"],
])("fault %#", (text, message) => {
  expect(check(text).map((each) => each.message)).toEqual([expect.stringContaining(message)]);
});

test("without keys in the Repository, one that cuts a field is a hint", () => {
  const text = xdl('KEY 0\nNAME "town"\nSTART 3\nLENGTH 10\n');
  const found = check(text, { schema: FIELDS + FILE });
  expect(found).toMatchObject([{ code: "key-mismatch", severity: "hint" }]);
  expect(applyEdits(text, found[0].fixes[0].edits)).toContain("START 5\nLENGTH 10");
});

test("a file may suit any of its structures", () => {
  const schema = `Structure TINY DBL ISAM\nField A Type ALPHA Size 4\n${FIELDS}${KEYS}${FILE.replace("BIN\n", "TINY, BIN\n")}`;
  expect(check(xdl(ID + AREA), { schema })).toEqual([]);
});

test("nothing is held against an unknown structure, or the schema of another application", () => {
  const wrong = xdl(ID, "40");
  expect(check(wrong, { schema: `${FIELDS}Group G Reference GONE\n${KEYS}${FILE}` })).toEqual([]);
  expect(check(wrong, { name: "app/bins.xdl", others: "//- app/rpsmain.ism\nx\n//- .gitignore\n*.ism\n" })).toEqual([]);
});

test("one segment over two fields is moved as a whole", () => {
  const text = xdl(`${ID}KEY 1\nSTART 3\nLENGTH 12\nDUPLICATES yes\n`);
  expect(applyEdits(text, check(text)[0].fixes[0].edits)).toContain("START 5\nLENGTH 12");
});

test("a name in `files` that finds nothing is reported", () => {
  const others = '//- dbl-layout.json\n{ "files": { "*.xdl": "BINN" } }';
  expect(check(xdl(ID + AREA), { others })).toMatchObject([{ code: "unknown-name" }]);
});

test("an edit of the schema is seen", () => {
  const { workspace, path } = openFixture(`//- bins.xdl\n${xdl(ID + AREA)}//- r.sch\n${FIELDS}${KEYS}${FILE}`);
  expect(diagnose(workspace.analysis(path))).toEqual([]);
  workspace.setOpenText("/work/r.sch", FIELDS.replace("Size 2", "Size 3") + KEYS + FILE);
  expect(brief(diagnose(workspace.analysis(path)))).toEqual(["record-size-mismatch 16", "key-mismatch 15"]);
});
