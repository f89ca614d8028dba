import { expect, test } from "vitest";
import { Source, textOf } from "../../../grammar/model/source";
import { parseXdl } from "../../../grammar/xdl/parse";
import { detectLanguage } from "../../../server/workspace/languages";

function read(text) {
  const { fileDefinition, faults } = parseXdl(new Source("/w/bins.xdl", text));
  const segments = fileDefinition.keys.map((key) =>
    key.segments.map(
      ({ offset, length, type, descending }) => `${offset}+${length} ${type}${descending ? " down" : ""}`,
    ),
  );
  return { ...fileDefinition, segments, faults: faults.map(({ place, message }) => `${textOf(place)}: ${message}`) };
}

test("XDL counts from 1, and keeps the place of each value", () => {
  const file = read(`! Bins\r\nFILE\r\n NAME DAT:bins.ism\r\n KEYS 2\r\nRECORD\r\n SIZE 40 ! bytes\r\n FORMAT variable
KEY 0\n START 1\n LENGTH 6\n NAME "bin; no!"
KEY 1\n START 21 : 7\n LENGTH 4:2\n TYPE nocase:integer\n ORDER descending\n DUPLICATES yes\n MODIFIABLE yes\n\x1a`);
  expect(file).toMatchObject({ name: "DAT:bins.ism", recordSize: 40, recordFormat: "variable", firstPosition: 1 });
  expect(file.faults).toEqual([]);
  expect(file.segments).toEqual([["0+6 alpha"], ["20+4 nocase down", "6+2 integer down"]]);
  expect(file.keys).toMatchObject([
    { name: "bin; no!", duplicates: false, modifiable: false },
    { name: undefined, duplicates: true, modifiable: true },
  ]);
  const { at, lengthAt } = file.keys[1].segments[1];
  expect([file.recordSizeAt, at, lengthAt].map(textOf)).toEqual(["40", "7", "2"]);
});

test("semicolons end statements, and words may be cut short", () => {
  const file = read("file; rec; size 12; form mul; key 0; st 3; len 4; ty dec; ord d; dup y; dup fifo; mod n");
  expect(file).toMatchObject({ recordSize: 12, recordFormat: "multiple", faults: [] });
  expect(file.segments).toEqual([["2+4 decimal down"]]);
  expect(file.keys[0]).toMatchObject({ duplicates: true, modifiable: false, unread: undefined });
});

test("FDL counts from 0, and its other sections are passed over", () => {
  const file =
    read(`IDENT FDL_VERSION 02 "today"\nFILE\n OWNER [1,4]\nRECORD\n FORMAT fixed\n SIZE 30\nAREA 0\n BUCKET_SIZE 3
KEY 0\n SEG0_POSITION 0\n SEG0_LENGTH 4\n TYPE dint4
KEY 1\n CHANGES yes\n SEG0_LENGTH 2\n SEG0_POSITION 10\n SEG1_LENGTH 3\n SEG1_POSITION 4\n TYPE string
ANALYSIS_OF_KEY 1\n LENGTH 99`);
  expect(file).toMatchObject({ recordSize: 30, recordFormat: "fixed", firstPosition: 0, faults: [] });
  expect(file.segments).toEqual([["0+4 integer down"], ["10+2 alpha", "4+3 alpha"]]);
  expect(file.keys[1].modifiable).toBe(true);
});

test.each([
  ["START 0; LENGTH 2", /^0: A position is a whole number from 1/],
  ["START 1:5; LENGTH 2", /^LENGTH 2: START and LENGTH list 2 and 1/],
  ["START 1 5; LENGTH 2", /^5: `5` cannot stand here/],
  ["START 1:; LENGTH 2", /^:: `:` cannot stand here/],
  ["START; LENGTH 2", /^START: START has no value/],
  ["START 1", /^KEY 0: This key has no LENGTH/],
  ["STRAT 1; LENGTH 2", /^STRAT: `STRAT` is no keyword. Write `START`/],
  ["S 1; LENGTH 2", /^S: `S` may stand for START or SEED/],
  ["START 1; LENGTH 2; TYPE text", /^text: .* one of: alpha, nocase/],
  ["START 1; LENGTH 2; DUPLICATES maybe", /^maybe: DUPLICATES takes/],
])("`%s` is one fault, and spoils only its own key", (settings, fault) => {
  const { faults, keys } = read(`FILE; SIZE 9; KEY 0; ${settings}; KEY 1; START 2; LENGTH 3`);
  expect(faults).toEqual([expect.stringMatching(fault)]);
  expect(keys.map(({ unread }) => unread !== undefined)).toEqual([true, false]);
});

test.each([
  ["a.xdl", "! note\nFILE\nRECORD\n SIZE 4", "dbl-xdl"],
  ["a.FDL", 'IDENT "today"\nFILE\n ORGANIZATION indexed', "dbl-xdl"],
  ["a.xdl", '<?xml version="1.0"?>\n<Synthesis/>', undefined],
  ["a.xdl", 'design "top" xc3s100;\ninst "a" "SLICE";', undefined],
  ["a.fdl", "package bins;\nmessage Bin {\n size 4\n}", undefined],
])("%s with %j is %s, whatever an editor says", (name, text, language) => {
  expect(detectLanguage(`/w/${name}`, text)).toBe(language);
  expect(detectLanguage(`/w/${name}`, text, "dbl-xdl")).toBe(language);
});
