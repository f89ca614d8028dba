import { expect, test } from "vitest";
import { inlayHintsIn } from "../../../server/features/inlay-hints/inlay-hints";
import { dedent, openFixture } from "../../support/fixture";
import { finish, wholeOf } from "../../support/navigation";

const hintsIn = (view, span, options) => finish(inlayHintsIn(view, span, options));

/** The file as the editor draws it. */
function drawn(text, { style = "positions", tabSize = 4, ...options } = {}) {
  const { view } = openFixture(text, options);
  return hintsIn(view, wholeOf(view), { style, tabSize })
    .reduceRight(
      (all, { index, text: label, beforeComment }) =>
        all.slice(0, index) + label + (beforeComment ? " " : "") + all.slice(index),
      view.source.text,
    )
    .trimEnd();
}

const labels = (text, options) => {
  const { view } = openFixture(text, options);
  return hintsIn(view, wholeOf(view), { style: "positions", tabSize: 4, ...options }).map((hint) => hint.text.trim());
};

test("hints stand in one column, before the comments, which stay aligned", () => {
  expect(
    drawn(`
      record stock          ;One bin
        bin    ,a6          ;Aisle and shelf
        aisle  ,d2 @bin+4
        flag   ,a1
        count  ,[25]i4      ;By week
    `),
  ).toBe(
    dedent(`
      record stock          107 bytes  ;One bin
        bin    ,a6            1–6      ;Aisle and shelf
        aisle  ,d2 @bin+4     5–6
        flag   ,a1            7
        count  ,[25]i4        8–107    ;By week`),
  );
});

test.each([4, 8])("tabs %i wide are counted as the editor shows them", (tabSize) => {
  const lines = drawn("record r\n\ta\t,a1\t\t;first\n\tb\t,a2\n", { tabSize }).split("\n");
  // The comment starts after four tabs, and `,a2` ends three columns after two.
  expect(lines[1]).toBe("\ta\t,a1\t\t1        ;first");
  expect(lines[2]).toBe(`\tb\t,a2${" ".repeat(2 * tabSize - 3)}2–3`);
});

test("one long line does not push the others out", () => {
  const [, first, , long] = drawn(`record r\n  a ,a1\n  b ,a1\n  c ,a40, "${"x".repeat(40)}"`).split("\n");
  expect(first).toBe("  a ,a1    1");
  expect(long).toMatch(/" {3}3–42$/);
});

test("offsets and hexadecimal", () => {
  const text = "record r\n  a ,a20\n  b ,d12";
  expect(labels(text, { style: "offsets" })).toEqual(["32 bytes", "0 +20", "20 +12"]);
  expect(labels(text, { style: "hex" })).toEqual(["0x20 bytes", "0x00 +0x14", "0x14 +0x0C"]);
});

test("gaps, and figures that are unconfirmed or unknown", () => {
  expect(labels("record r\n  tag ,a1\n.align 2\n  n ,i4")).toEqual(["8 bytes?", "1", "3 bytes unused", "5–8?"]);
  expect(labels("record r\n  a ,a2\n  b ,a2 @7")).toEqual(["8 bytes", "1–2", "7–8 after 4 bytes unused"]);
  const { view } = openFixture("record r\n  a ,a2\n  b ,a WIDTH\n  c ,a2");
  const hints = hintsIn(view, wholeOf(view), { style: "positions", tabSize: 4 });
  expect(hints.map(({ text }) => text.trim())).toEqual(["size unknown", "1–2", "3–…", "unknown"]);
  expect(hints[3].tooltip).toContain("`WIDTH` is not defined");
});

const INCLUDES = `
  record crate
    tag ,a4
  .include "middle.def"
    last ,d2
  .include "whole.def"
    more ,a1
  proc
  //- middle.def
    weight ,d5
    tons   ,d2 @weight
    size   ,a3
  //- whole.def
  record pallet
    id ,a9
`;

test("an include shows the span that it adds, or the layout that it brings", () => {
  expect(labels(INCLUDES)).toEqual(["14 bytes", "1–4", "5–12", "13–14", "pallet: 10 bytes", "10"]);
});

test("an include file shows its fields where its includer has them", () => {
  expect(labels(INCLUDES.replace("weight ,d5", "wei‸ght ,d5"))).toEqual(["5–9", "5–6", "10–12"]);
});

test("only the lines asked for get hints, in the same column as ever", () => {
  const { view, cursor } = openFixture("record r\n  long_name ,a1\n  b‸ ,a2\n  c ,a3\nproc\n");
  const options = { style: "positions", tabSize: 4 };
  const all = hintsIn(view, wholeOf(view), options);
  expect(hintsIn(view, { start: cursor, end: cursor }, options)).toEqual([all[2]]);
});

test("a schema, and PL/B with %RECORDLABELS in both modes", () => {
  const schema =
    'Structure BIN DBL ISAM\nField CODE Type ALPHA Size 6\n  Description "Code"\nField N Type DECIMAL Size 2\n';
  expect(labels(schema, { language: "dbl-schema" })).toEqual(["8 bytes", "1–6", "7–8"]);
  const plb =
    "Stop RECORD\nTown DIM 12\nKm FORM 3.1\n RECORDEND\nA %RECORDLABELS Stop\nB %RECORDLABELS Stop,1\nLoose DIM 3\n";
  expect(labels(plb, { language: "plb" })).toEqual([
    "17 bytes",
    "1–12",
    "13–17",
    'DIM 18? "STOP.TOWN|STOP.KM|"',
    'DIM 8? "TOWN|KM|"',
  ]);
  expect(labels("R RECORD\nA DIM 1(2)\n RECORDEND\nL %RECORDLABELS R,1\n", { language: "plb" }).at(-1)).toBe(
    'DIM 2? "A|"?',
  );
});

test("a doubt about where a record starts in its section does not mark the figures within it", () => {
  const text = "global data section g\nrecord a\n  x ,a1\n.align 2\nrecord b\n  y ,a2\nendglobal";
  expect(labels(text)).toEqual(["6 bytes?", "1 byte", "1", "3 bytes unused", "2 bytes", "1–2"]);
});

test("the sizes that lenses show can be left out", () => {
  expect(labels(INCLUDES, { withoutTotals: true })).toEqual(["1–4", "5–12", "13–14", "10"]);
});

test("in a schema a hint follows the name", () => {
  expect(drawn("Structure BIN   DBL ISAM\nField CODE   Type ALPHA   Size 6\n", { language: "dbl-schema" })).toBe(
    "Structure BIN 6 bytes   DBL ISAM\nField CODE 1–6   Type ALPHA   Size 6",
  );
});
