import { describe, expect, test } from "vitest";
import { holdersOfByte, whyNoHolder } from "../../../server/features/bytes-at";
import { definitionAt, typeDefinitionAt } from "../../../server/features/navigation/definition";
import { highlightsAt, referencesAt } from "../../../server/features/navigation/references";
import { workspaceSymbols } from "../../../server/features/navigation/workspace-symbols";
import { declarationAt } from "../../../server/layout/tree";
import { openFixture } from "../../support/fixture";
import { finish, spell } from "../../support/navigation";

const APPLICATION = `
  structure size
    width ,d3
  endstructure
  main
  record crate
  .include "crate.def"
    box ,size
  .include "BIN" repository, record="bin", prefix="b_", end
  record other
    tag ,a1
  proc
    crate.tag = other.tag ; tag
    xcall show("tag", b_code, box.width)
  endmain
  //- crate.def
    tag ,a4
    kind ,a1 @tag
  //- second.dbl
  subroutine second
  record spare
  .include "crate.def"
  record
    lid ,size
  .include "BIN" repository
  proc
    clear TAG, code, lid.width
  endsubroutine
  //- app.sch
  Structure BIN DBL ISAM
  Field CODE Type ALPHA Size 6
  Field AISLE Type ALPHA Size 2 Overlay CODE:4
`;

/** The application with the cursor at `marked`'s place. */
const at = (marked) => openFixture(APPLICATION.replace(marked.replace("‸", ""), marked));
const definition = ({ view, cursor }) => definitionAt(view, cursor)?.to.map(spell);
const references = ({ view, cursor, workspace }, withDeclarations = true) =>
  finish(referencesAt(view, cursor, workspace, withDeclarations)).places.map(spell);

describe("definition", () => {
  test.each([
    ["crate.t‸ag", "crate.def:1 tag"],
    ["cr‸ate.tag", "main.dbl:5 crate"],
    ["other.t‸ag", "main.dbl:10 tag"],
    ["b_co‸de", "app.sch:2 CODE"],
    ["lid ,si‸ze", "main.dbl:1 size"],
    ["lid.wi‸dth", "main.dbl:2 width"],
    ['"cra‸te.def"', "crate.def:1"],
    ['"B‸IN" repository', "app.sch:1 BIN"],
    ["Overlay CO‸DE", "app.sch:2 CODE"],
  ])("of %s", (marked, expected) => expect(definition(at(marked))).toEqual([expected]));

  test("of a macro, of an ambiguous name, and of nothing", () => {
    expect(definition(openFixture(".define N 3\nrecord\n  f ,[‸N]a1"))).toEqual(["main.dbl:1 N"]);
    const twins = "record a\n  x ,a1\nrecord b\n  x ,a1\nproc\n";
    expect(definition(openFixture(`${twins}clear ‸x`))).toEqual(["main.dbl:2 x", "main.dbl:4 x"]);
    expect(definition(openFixture(`${twins}xcall ‸x`))).toBeUndefined();
  });

  test("in PL/B, through LIKE and into an include", () => {
    const text =
      " INCLUDE stop.inc\nHere RECORD LIKE Stop\n MOVE Here.To‸wn TO X\n//- stop.inc\nStop RECORD\nTown DIM 9\n RECORDEND\n";
    expect(definition(openFixture(text, { language: "plb" }))).toEqual(["stop.inc:2 Town"]);
  });

  test("of a field's type", () => {
    const { view, cursor } = at("li‸d.width");
    expect(typeDefinitionAt(view, cursor).to.map(spell)).toEqual(["main.dbl:1 size"]);
  });
});

describe("references", () => {
  test("reach every includer, and leave out namesakes, comments and strings", () => {
    const uses = ["crate.def:2 tag", "main.dbl:12 tag", "second.dbl:8 TAG"];
    expect(references(at("crate.t‸ag"))).toEqual(["crate.def:1 tag", ...uses]);
    expect(references(at("t‸ag ,a4"), false)).toEqual(uses);
  });

  test("of a structure's member reach other files", () => {
    expect(references(at("wi‸dth ,d3"))).toEqual(["main.dbl:2 width", "main.dbl:13 width", "second.dbl:8 width"]);
  });

  test("of a Repository field are found under any prefix, and those of a structure are its includes", () => {
    const all = ["app.sch:2 CODE", "app.sch:3 CODE", "main.dbl:13 b_code", "second.dbl:8 code"];
    expect(references(at("Field CO‸DE"))).toEqual(all);
    expect(references(at("b_co‸de"))).toEqual(all);
    expect(references(at("Structure B‸IN"))).toEqual(["app.sch:1 BIN", 'main.dbl:8 "BIN"', 'second.dbl:6 "BIN"']);
  });

  test("of a common stay within its program", () => {
    const user = "subroutine s\ncommon\n  total ,d4\nproc\n  incr total\nend\n";
    const fixture = openFixture(
      `main\ncommon\n  to‸tal ,d4\nproc\nend\n//- a/s.dbl\n${user}//- b/t.dbl\n${user}` +
        '//- dbl-layout.json\n{ "programs": { "one": ["main.dbl", "a/**"], "two": ["b/**"] } }',
    );
    expect(references(fixture)).toEqual(["s.dbl:3 total", "s.dbl:5 total", "main.dbl:3 total"]);
  });

  test("of a common reach every file where no program is known", () => {
    const fixture = openFixture(
      "main\ncommon\n  to‸tal ,d4\nproc\nend\n//- s.dbl\nsubroutine s\ncommon\n  total ,d4\nproc\n  incr total\nend\n",
    );
    expect(references(fixture)).toEqual(["main.dbl:3 total", "s.dbl:3 total", "s.dbl:5 total"]);
  });

  test("highlights stay in the file", () => {
    const { view, cursor } = at("other.t‸ag");
    expect(finish(highlightsAt(view, cursor)).map(spell)).toEqual(["main.dbl:10 tag", "main.dbl:12 tag"]);
  });
});

test("workspace symbols list each declaration once, exact matches first", () => {
  const symbols = (text, query) =>
    finish(workspaceSymbols(query, openFixture(text).workspace)).map(({ place, kind }) => `${spell(place)} ${kind}`);
  expect(symbols(APPLICATION, "KIN")).toEqual(["crate.def:2 kind field"]);
  expect(symbols(APPLICATION, "secon")).toEqual(["second.dbl:1 second subroutine"]);
  const routines = "subroutine CheckLogin\nproc\nend\nsubroutine chklog2\nproc\nend\nsubroutine logchk\nproc\nend";
  expect(symbols(routines, "chklog")).toEqual(["main.dbl:4 chklog2 subroutine", "main.dbl:1 CheckLogin subroutine"]);
  expect(symbols(routines, "c[^-\\")).toEqual([]);
  expect(symbols("record tagged\n  tag ,a1", "tag")).toEqual(["main.dbl:2 tag field", "main.dbl:1 tagged record"]);
});

describe("Go to Byte", () => {
  const { view, cursor } = openFixture(`
    structure pair
      left  ,a1
      right ,a2
    endstructure
    main
    record or‸der
      day   ,d8
      month ,d2 @day+4
      group line ,[2,3]a10
        code  ,a4
        parts ,pair
      endgroup
    record flat ,x
      front ,a6
    proc
  `);
  const { layouts } = view.analysis;
  const order = layouts.of(declarationAt(view, cursor));
  const holders = (position) =>
    holdersOfByte(order, position - 1, layouts).map(({ path, detail }) => `${path} ${detail}`);

  test("offers each field that shares the byte", () => {
    expect(holders(5)).toEqual([
      "order.day d8 · 1–8 · its byte 5",
      "order.month d2 · 5–6 · its byte 1",
      "flat.front a6 · 1–6 · its byte 5",
    ]);
  });

  test("works out subscripts, and goes into structures", () => {
    // The fifth element starts at 8 + 4 × 10, and `right` five bytes later.
    expect(holders(55)).toEqual(["order.line[2,2].parts.right a2 · 54–55 · its byte 2"]);
    expect(holders(18)).toEqual(["order.line[1,1] in no member · 9–18 · its byte 10"]);
  });

  test("says why no field holds it", () => {
    expect(holders(69)).toEqual([]);
    expect(whyNoHolder(order)).toBe("`order` has only 68 bytes.");
  });
});
