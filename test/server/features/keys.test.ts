import { expect, test } from "vitest";
import { textOf } from "../../../grammar/model/source";
import { mapOf } from "../../../server/features/byte-map/byte-map";
import { hoverAt } from "../../../server/features/hover/hover";
import { definitionAt } from "../../../server/features/navigation/definition";
import { outlineOf } from "../../../server/features/outline";
import { openFixture } from "../../support/fixture";

// CODE is 1–6, AISLE 7–8, SHELF 9–12 and NOTE 13–22.
const FILES = `
//- bins.xdl
FILE
  NAME "bins.ism"
RECORD
  SIZE 22
KEY 0
  START 1
  LENGTH 6
KEY 1
  START 9:7 ! shelf first
  LENGTH 4:2
  NAME "place"
  DUPLICATES yes
KEY 2
  START 11
  LENGTH 5
//- store.sch
Structure BIN DBL ISAM
Field CODE Type ALPHA Size 6
Field AISLE Type DECIMAL Size 2
Field SHELF Type ALPHA Size 4
Field NOTE Type ALPHA Size 10
Key BY_CODE ACCESS Dups NO
  Segment FIELD CODE
File BINS DBL ISAM "DAT:bins.ism"
  Assign BIN
//- main.dbl
record moved
  stamp ,a3
  .include "BIN" repository ,norecord ,prefix="b_"
proc
  clear b_shelf
end
`;

/** Puts the cursor where the text of `marked` first stands. */
function at(marked, files = FILES) {
  const { view, cursor, workspace } = openFixture(files.replace(marked.replace("‸", ""), marked));
  const targets = (jump) => jump?.to.map((place) => `${place.source.fileName} ${textOf(place)}`);
  const hover = hoverAt(view, cursor)?.markdown.replaceAll("\\", "");
  return { view, cursor, workspace, hover, targets: targets(definitionAt(view, cursor)) };
}

test("a position or a length names its field, and leads to it", () => {
  for (const marked of ["START 9:‸7", "LENGTH 4:‸2"]) {
    const { hover, targets } = at(marked);
    expect(hover).toContain("Key 1 `place` · segment 2 of 2 · duplicates\n\nPositions 7–8 (alpha): `BIN.AISLE` `d2`");
    expect(hover).toContain("Record found by `File BINS` in `store.sch`");
    expect(targets).toEqual(["store.sch AISLE"]);
  }
  expect(at("ST‸ART 9").targets).toEqual(["store.sch AISLE", "store.sch SHELF"]);
  expect(at("! sh‸elf").hover).toBeUndefined();
});

test("a segment that is no one field says what it cuts, and what lies outside the record", () => {
  expect(at("START ‸11").hover).toContain("11–15 (alpha): part of `BIN.SHELF` `a4` (9–12) and part of `BIN.NOTE`");
  expect(at("START ‸21", FILES.replace("START 11", "START 21")).hover).toContain("past the end of `BIN` (22 bytes)");
});

test("the size leads to the record, and without a record the hover says why", () => {
  expect(at("SIZE ‸22")).toMatchObject({
    hover: expect.stringContaining("`BIN`: 22 bytes"),
    targets: ["store.sch BIN"],
  });
  const { hover, targets } = at("START ‸1", FILES.replace("DAT:bins", "DAT:other"));
  expect(hover).toMatch(/Positions 1–6 \(alpha\)\n\n\*\*Record unknown:\*\* No schema .* under `files`/);
  expect(targets).toBeUndefined();
});

test("a field names its keys, once where the files agree, and leads to the positions", () => {
  expect(at("Field ‸CODE").hover).toContain("Key 0 `BY_CODE` · `store.sch` and `bins.xdl`");
  const { hover, targets } = at("Field ‸SHELF");
  expect(hover).toContain("Segment 1 of 2 of key 1 `place` · `bins.xdl`  \nPartly in key 2 · `bins.xdl`");
  expect(targets).toEqual(["bins.xdl 9", "bins.xdl 11"]);
  expect(at("Structure ‸BIN").hover).toContain("Key 1 `place`: `SHELF` + `AISLE`");
  expect(at("FIELD ‸CODE").targets).toEqual(["store.sch CODE"]);
});

test("an included field keeps its keys under a prefix and at another offset, also in the byte map", () => {
  const { hover, targets, view } = at("clear b_‸shelf");
  expect(hover).toContain("Segment 1 of 2 of key 1");
  expect(targets).toEqual(["store.sch SHELF"]);
  const { members } = mapOf(view.analysis.unit.declarations[0], view.analysis).map;
  expect(members.map(({ keys = [] }) => keys.map(({ number }) => number))).toEqual([[], [], [0], [1], [1, 2], [2]]);
});

test("a DBL record has the keys of the FDL file that `files` ties to it, as that is edited", () => {
  const fdl = "FILE\nRECORD\n SIZE 5\nKEY 0\n SEG0_POSITION 2\n SEG0_LENGTH 3\n";
  const files = `//- a.dbl\nrecord crate\n kind ,a2\n tally ,d3\n//- x.fdl\n${fdl}//- dbl-layout.json\n{ "files": { "x.*": "crate" } }`;
  const { hover, targets, workspace, cursor } = at("‸tally", files);
  expect(hover).toContain("Key 0 · `x.fdl`");
  expect(targets).toEqual(["x.fdl 2"]);
  expect(at("POSITION ‸2", files).targets).toEqual(["a.dbl tally"]);
  workspace.setOpenText("/work/x.fdl", fdl.replace("POSITION 2", "POSITION 0").replace("LENGTH 3", "LENGTH 2"));
  expect(hoverAt(workspace.view("/work/a.dbl"), cursor).markdown).not.toContain("Key 0");
});

test("the outline has the file and its keys, with their fields", () => {
  const lines = ({ name, detail, children }) => [`${name} | ${detail}`, ...children.flatMap(lines)];
  expect(outlineOf(at("‸FILE").view).flatMap(lines)).toEqual([
    "bins.ism | 22 bytes · fixed",
    "KEY 0 | 1–6 · unique",
    "CODE | alpha · 1–6",
    "KEY 1 place | 9–12 + 7–8 · duplicates",
    "SHELF | alpha · 9–12",
    "AISLE | alpha · 7–8",
    "KEY 2 | 11–15 · unique",
    "segment 1 | alpha · 11–15",
  ]);
});
