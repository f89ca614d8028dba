import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isBreaking } from "../../../server/data/diff/comparison";
import { compareVersions } from "../../../server/data/diff/files";
import { diffReport } from "../../../server/data/diff/report";
import { nameOf } from "../../../server/workspace/files/paths";
import { doubling, viewOf } from "./support";

const compare = (before, after, options) => compareVersions([[viewOf(before, options), viewOf(after, options)]]);

/** Each change as `change path`, with `!` if it breaks stored data. */
function changes(before, after, options) {
  return compare(before, after, options).changed.flatMap((layout) =>
    layout.changes.map(({ change, path, breaking }) => `${change} ${path}${breaking ? "!" : ""}`),
  );
}

const inRecord = (before, after) =>
  changes(`record r | ${before}`, `record r | ${after}`).map((each) => each.replace(" r.", " "));
const inRoutine = (data, code = "nop") => `subroutine s | ${data} | proc | ${code} | end`;
const report = (before, after) => diffReport(compare(before, after), nameOf);

describe("harmless", () => {
  test.each([
    ["letter case, comments and values", "a ,a2 | b ,d3", "A ,A2 ;note | b ,d3 ,7", []],
    ["a pseudo array made real", "a ,3d2", "a ,[3]d2", []],
    ["two fillers joined", "a ,a2 | ,a1 | ,a2", "a ,a2 | ,a3", []],
    ["a rename", "a ,a2 | b ,d3", "a ,a2 | c ,d3", ["renamed c"]],
    ["a field carved out of filler", "a ,a2 | ,a8 | z ,d1", "a ,a2 | b ,d3 | ,a5 | z ,d1", ["added b"]],
    [
      "a field carved out of a named spare",
      "a ,a2 | spare ,a8",
      "a ,a2 | b ,d3 | spare ,a5",
      ["added b", "moved spare", "resized spare"],
    ],
    ["a spare used up", "a ,a2 | filler_1 ,a3", "a ,a2 | b ,d3", ["removed filler_1", "added b"]],
    ["a field retired to filler", "a ,a2 | b ,d3 | c ,a1", "a ,a2 | ,a3 | c ,a1", ["removed b"]],
    ["text that grows into filler", "a ,a2 | ,a8", "a ,a6 | ,a4", ["resized a"]],
    ["a decimal that grows into the filler on its left", ",a4 | n ,d3", ",a2 | n ,d5", ["moved n", "resized n"]],
    ["an array that grows into filler", "n ,[2]d3 | ,a6", "n ,[3]d3 | ,a3", ["resized n"]],
    [
      "three fields made an array",
      "n1 ,d2 | n2 ,d2 | n3 ,d2",
      "n ,[3]d2",
      ["removed n1", "removed n2", "removed n3", "added n"],
    ],
    ["another spelling of a type", "n ,i4", "n ,int", ["retyped n"]],
    ["a new overlay", "day ,d8", "day ,d8 | year ,d4 @day", ["added year"]],
    ["an overlay exchanged", "day ,d8 | yy ,d2 @day+2", "day ,d8 | year ,d4 @day", ["removed yy", "added year"]],
    [
      "a field divided",
      "day ,d8",
      "group day ,d | y ,d4 | md ,d4 | endgroup",
      ["retyped day", "added day.y", "added day.md"],
    ],
    [
      "fields put in a group",
      "a ,a2 | b ,d3",
      "group g ,a | a ,a2 | b ,d3 | endgroup",
      ["added g", "renamed g.a", "renamed g.b"],
    ],
    ["a group renamed", "group g ,a | a ,a2 | endgroup", "group h ,a | a ,a2 | endgroup", ["renamed h"]],
    [
      "a group that grows into filler",
      "group g ,a | a ,a2 | endgroup | ,a4",
      "group g ,a | a ,a2 | b ,a4 | endgroup",
      ["resized g", "added g.b"],
    ],
    [
      "filler carved in each element",
      "group g ,[3]a | a ,a2 | ,a2 | endgroup",
      "group g ,[3]a | a ,a2 | b ,d2 | endgroup",
      ["added g.b"],
    ],
  ])("%s", (_, before, after, expected) => expect(inRecord(before, after)).toEqual(expected));
});

describe("breaking", () => {
  test.each([
    ["an insertion", "a ,a2 | z ,d3", "a ,a2 | b ,a4 | z ,d3", ["added b!", "moved z!", "resized r!"]],
    ["a removal", "a ,a2 | b ,a4 | z ,d3", "a ,a2 | z ,d3", ["removed b!", "moved z!", "resized r!"]],
    ["the last field removed", "a ,a2 | z ,d3", "a ,a2", ["removed z!", "resized r!"]],
    ["a field appended", "a ,a2", "a ,a2 | b ,a4", ["added b", "resized r!"]],
    ["filler appended", "a ,a2", "a ,a2 | ,a4", ["resized r!"]],
    ["equal fields swapped", "a ,a2 | b ,a2", "b ,a2 | a ,a2", ["moved b!", "moved a!"]],
    ["filler carved with a wrong sum", ",a8 | z ,d1 | ,a4", "b ,d3 | ,a6 | z ,d1 | ,a3", ["added b!", "moved z!"]],
    ["a decimal that grows on its right", "n ,d3 | ,a4", "n ,d5 | ,a2", ["resized n!"]],
    ["an integer that grows", "n ,i2 | ,a2", "n ,i4", ["resized n!"]],
    ["text that shrinks", "a ,a6 | ,a4", "a ,a2 | ,a8", ["resized a!"]],
    ["text that grows over a neighbour", "a ,a2 | b ,a2", "a ,a4", ["resized a!", "removed b!"]],
    ["other places", "n ,d7.2", "n ,d7.3", ["retyped n!"]],
    ["a decimal made an integer", "n ,d4", "n ,i4", ["retyped n!"]],
    ["text made a decimal", "n ,a4", "n ,d4", ["retyped n!"]],
    ["another name and type in one place", "a ,a4", "n ,d4", ["removed a!", "added n!"]],
    ["a name that only sounds spare", "qty_reserved ,d4", "note ,a4", ["removed qty_reserved!", "added note!"]],
    ["text divided into integers", "a ,a4", "group a ,a | n ,i4 | endgroup", ["retyped a!", "added a.n!"]],
    ["places lost to a group", "n ,d4.2", "group n ,a | all ,d4 | endgroup", ["retyped n!", "added n.all!"]],
    ["text joined into a decimal", "group n ,a | a ,a4 | endgroup", "n ,d4", ["retyped n!", "removed n.a!"]],
    ["dimensions exchanged", "n ,[2,3]d2", "n ,[3,2]d2", ["retyped n!"]],
    ["elements that grow", "n ,[2]a2 | ,a2", "n ,[2]a3", ["resized n!"]],
    [
      "a stride that grows",
      "group g ,[2]a | a ,a2 | endgroup | ,a2",
      "group g ,[2]a | a ,a2 | ,a1 | endgroup",
      ["resized g!"],
    ],
    ["a field where elements were", "n ,[3]d2", "n ,[2]d2 | a ,a2", ["resized n!", "added a!"]],
    ["an overlay moved", "day ,d8 | m ,d2 @day+4", "day ,d8 | m ,d2 @day+6", ["moved m!"]],
    [
      "a variant changed",
      "a ,a4 | group v ,a ,x | n ,d4 | endgroup",
      "a ,a4 | group v ,a ,x | i ,i4 | endgroup",
      ["removed v.n!", "added v.i!"],
    ],
  ])("%s", (_, before, after, expected) => expect(inRecord(before, after)).toEqual(expected));

  test("an enum whose members get other numbers", () => {
    const source = (members) => `enum size | ${members} | endenum | structure s | kind ,size | endstructure`;
    expect(changes(source("small, | large"), source("small, | medium, | large"))).toEqual(["retyped s.kind!"]);
    expect(changes(source("small, | large"), source("small, | large, | huge"))).toEqual([]);
  });

  test("a structure breaks the records that use it", () => {
    const source = (size) => `structure s | a ,a${size} | endstructure | record r | in ,s | z ,d1`;
    expect(changes(source(2), source(1))).toEqual(
      expect.arrayContaining(["resized s.a!", "resized r.in.a!", "moved r.z!", "resized r!"]),
    );
  });
});

describe("which layouts are compared", () => {
  test("a renamed record is still compared", () => {
    const [before, after] = ["record r | a ,a2 | b ,d2", "record s | a ,a2 | b ,i2"].map(
      (text) => `${text} | record t | c ,a1`,
    );
    expect(changes(before, after)).toEqual(["retyped s.b!", "renamed s"]);
  });

  test("a record in a renamed routine is still compared", () => {
    const source = (routine, type) => `subroutine ${routine} | record r | a ,${type} | record t | c ,a1 | proc | end`;
    expect(changes(source("one", "d2"), source("two", "i2"))).toEqual(["retyped r.a!"]);
  });

  test("records that come and go misread nothing", () => {
    expect(changes("record r | a ,a2 | record s | b ,d1", "record r | a ,a2 | record t | c ,i4")).toEqual([
      "removed s",
      "added t",
    ]);
  });

  test("variables, constants and records with objects hold no stored data", () => {
    for (const header of ["record", "literal k", "record r | o ,string"]) {
      const found = compare(...[2, 3].map((size) => inRoutine(`${header} | a ,a${size} ,"x" | z ,d1 ,1`)));
      expect([found.changed.length, isBreaking(found)], header).toEqual([1, false]);
    }
  });

  test("nor does a routine's record that is only ever reset as a whole", () => {
    const breaks = (code) => isBreaking(compare(...[2, 3].map((size) => inRoutine(`record work | n ,d${size}`, code))));
    expect(breaks("init work | work.n = 1")).toBe(false);
    expect(["init work | reads(1, WORK)", "init work | xcall load(work)", "n = 1"].map(breaks)).toEqual([
      true,
      true,
      true,
    ]);
  });

  test.each([
    ["an include file, whose includer may overlay it", (fields) => `record | ${fields}`],
    ["a global section", (fields) => inRoutine(`global data section g | record | ${fields} | endglobal`)],
    ["a range past its first field", (fields) => inRoutine(`record | ${fields}`, "reads(1, a(1:3))")],
    ["the same in a reset record", (fields) => inRoutine(`record w | ${fields}`, "init w | read(1, w.a(1,n), k)")],
    [
      "another target's branch",
      (fields) => inRoutine(`record w | ${fields}`, "init w | .ifdef OS_VMS | reads(1, w) | .endc"),
    ],
    ["a group beside an object", (fields) => inRoutine(`record w | o ,string | group g ,a | ${fields} | endgroup`)],
  ])("a file may be read into variables by way of %s", (_, source) => {
    expect(isBreaking(compare(source("a ,a2 | z ,d1"), source("z ,d1 | a ,a2")))).toBe(true);
  });

  test("a range inside a variable reaches no other", () => {
    const source = (fields) => inRoutine(`record | ${fields}`, "reads(1, a(2:1))");
    expect(isBreaking(compare(source("a ,a2 | z ,d1"), source("z ,d1 | a ,a2")))).toBe(false);
  });

  test("a record that was stored is judged, whatever becomes of it", () => {
    expect(inRecord("a ,a2", "o ,string | a ,a2")).toContain("moved a!");
    const source = (header, fields) => inRoutine(`${header} | ${fields} | record t | c ,a1`);
    expect(changes(source("record r", "a ,a2 | z ,d1"), source("record", "z ,d1 | a ,a2"))).toContain("moved a!");
  });

  test("a group among variables is a record of its own", () => {
    const source = (variable, member) => inRoutine(`record | ${variable} | group g ,a | n ,${member} | endgroup`);
    expect(isBreaking(compare(source("i ,i2", "d2"), source("i ,i4", "d2")))).toBe(false);
    expect(changes(source("i ,i2", "d2"), source("i ,i2", "i2"))).toEqual(["retyped g.n!"]);
  });

  test("so is a variable with overlays", () => {
    const source = (first, at) => inRoutine(`record | i ,${first} | buffer ,a9 | n ,d2 @buffer+${at}`);
    expect(isBreaking(compare(source("i2", 3), source("i4", 3)))).toBe(false);
    expect(changes(source("i2", 3), source("i2", 4))).toEqual(["moved buffer.n!"]);
  });

  test("unnamed overlays are told apart by their fields", () => {
    const [base, first] = ["record r | ,a9", "record ,x | kind ,a1"];
    expect(changes(`${base} | record ,x | a ,a2 | b ,d2`, `${base} | ${first} | record ,x | a ,a3 | b ,d2`)).toEqual([
      "added (unnamed record)",
      "resized a!",
      "moved b!",
      "resized (unnamed record)",
    ]);
  });

  test("an overlay that leaves its base no longer reads its data", () => {
    const source = (between, option) => `record r | a ,a4 | ${between} record v ${option} | n ,d4`;
    expect(changes(source("", ",x"), source("", ""))).toEqual(["moved v!"]);
    expect(changes(source("", ",x"), source("record q | b ,a4 |", ",x"))).toEqual(["added q", "moved v!"]);
    expect(changes(source("", ",x"), source("", ",x").replace("record r", "record s"))).toEqual(["renamed s"]);
  });

  test("a record that gives way to an include that is not found is not known to be gone", () => {
    const [record, include] = ["record r | a ,a2 | endrecord", '.include "gone.def"'];
    expect(report(record, include)).toMatch(/BREAKING +removed +r .*\n +cannot be shown to be safe: .*gone\.def/);
    expect(changes(`${record} | ${include}`, include)).toEqual(["removed r"]);
  });

  test("the records of a global section count from their own start", () => {
    const source = (first) => `global data section g | ${first} record r | a ,a2 | endglobal`;
    expect(changes(source(""), source("record q | b ,d4 |"))).toEqual(["added q"]);
  });

  test("schemas: a field that DBL cannot see is filler", () => {
    const schema = (fields) => `Structure BIN DBL ISAM | Field CODE Type ALPHA Size 6 | ${fields}`;
    const rest = (size) => `Field REST Type ALPHA Size ${size} Language Noview`;
    const found = compare(schema(rest(9)), schema(`Field QTY Type DECIMAL Size 4 | ${rest(5)}`), {
      language: "dbl-schema",
    });
    expect([found.changed[0].changes[0].path, isBreaking(found)]).toEqual(["BIN.QTY", false]);
  });

  test("PL/B: the point of a FORM is stored", () => {
    const source = (form) => `Pay RECORD|Rate FORM ${form}|Code DIM 2|\tRECORDEND`;
    expect(changes(source("3.2"), source("4.1"), { language: "plb" })).toEqual(["retyped Pay.Rate!"]);
    expect(changes(source("5"), source("3.2"), { language: "plb" })).toContain("moved Pay.Code!");
  });
});

describe("filler that is in use", () => {
  const breaks = (before, after, options) => isBreaking(compare(before, after, options));
  const carved = (code, name = "spare") =>
    breaks(...[`a ,a2 | ${name} ,a2`, "a ,a4"].map((fields) => inRoutine(`record r | ${fields}`, code)));

  test.each([
    ["a value", ',a2 ,"HD" | n ,d3', "n ,d5", true],
    ["a value under a filler's name", 'a ,a2 | filler ,a2 ,"--"', "a ,a4", true],
    ["a blank value", ',a2 ," " | n ,d3', "n ,d5", false],
    ["a value that only gets a name", ',a2 ,"HD" | n ,d3', "kind ,a2 | n ,d3", false],
    ["a position", "a ,a2 | ,a4 | n ,d4 @3", "a ,a4 | ,a2 | n ,d4 @3", true],
    ["a position by name", "a ,a2 | spare ,a4 | n ,d2 @spare", "a ,a4 | spare ,a2 | n ,d2 @3", true],
    ["an overlay record", "a ,a2 | ,a4 | record v ,x | ,a2 | n ,d4", "a ,a4 | ,a2 | record v ,x | ,a2 | n ,d4", true],
    ["bytes beside an overlay", "a ,a2 | ,a4 | n ,d2 @5", "a ,a4 | ,a2 | n ,d2 @5", false],
    ["an overlay made a field", "a ,a2 | ,a4 | n ,d4 @3", "a ,a2 | m ,d4 | n ,d4 @3", false],
    ["a buffer over the whole record", "a ,a2 | ,a4 | all ,a6 @1", "a ,a4 | ,a2 | all ,a6 @1", false],
    ["the filler of a variant", "a ,a6 | record v ,x | n ,d2 | ,a4", "a ,a6 | record v ,x | n ,d2 | m ,d4", false],
  ])("%s", (_, before, after, expected) =>
    expect(breaks(`record r | ${before}`, `record r | ${after}`)).toBe(expected),
  );

  test.each(['spare = "Y"', 'r.spare(1:1) = "Y"', "xcall mark(spare)", 'r(3:1) = "Y"'])("code fills it: %s", (code) =>
    expect(carved(code)).toBe(true),
  );

  test.each(["clear spare", 'spare = " "', "nop ;a spare", 'a = "spare"', 'other.spare = "Y"', 'r(1:2) = "Y"'])(
    "code leaves it blank: %s",
    (code) => expect(carved(code)).toBe(false),
  );

  test("PL/B fills it with MOVE", () => {
    const source = (fields, value) => `Pay RECORD|${fields}|\tRECORDEND|\tMOVE "${value}" TO Pay.Spare`;
    const grown = (value) =>
      breaks(source("Code DIM 2|Spare DIM 2", value), source("Code DIM 4", value), { language: "plb" });
    expect([grown("Y"), grown(" ")]).toEqual([true, false]);
  });

  test("the report says what it holds", () => {
    expect(report("record r | a ,a2 | ,a4 | n ,d4 @3", "record r | a ,a6 | n ,d4 @3")).toContain(
      "hold the overlay n there",
    );
  });
});

describe("what the members alone do not show", () => {
  const breaks = (before, after, options) => isBreaking(compare(before, after, options));

  test.each([
    ["n ,d6", "group n ,a | v ,d6.2 | endgroup", true],
    ["n ,d6", "group n ,d | u ,d2 | v ,d4.2 | endgroup", true],
    ["group n ,d | v ,d6.2 | endgroup", "n ,d6", true],
    ["n ,d6.2", "group n ,a | v ,d6.2 | endgroup", false],
  ])("decimal places: %s to %s", (before, after, expected) =>
    expect(breaks(`record r | ${before}`, `record r | ${after}`)).toBe(expected),
  );

  test.each([
    ["DATE Stored YYMMDD", "DATE Stored YYYYPP", true],
    ["DATE", "TIME Stored HHMMSS", true],
    ["DATE", "DATE Stored yymmdd", false],
    ["DECIMAL Size 6", "DATE Stored YYMMDD", false],
  ])("a stored format: %s to %s", (before, after, expected) => {
    const schema = (type) => `Structure BIN DBL ISAM | Field SEEN Type ${type}`;
    expect(breaks(schema(before), schema(after), { language: "dbl-schema" })).toBe(expected);
  });

  test.each([
    ["record", "writes(1, sums[])", true],
    ["record", "read(1, ^a(sums), 1)", true],
    ["record w", "init w | reads(1, w.sums[])", true],
    ["record w | o ,string", "reads(1, sums[])", true],
    ["record", "sums[1] = 0", false],
  ])("an array in `%s` after `%s`", (header, code, expected) =>
    expect(breaks(...[4, 5].map((size) => inRoutine(`${header} | sums ,[3]d${size}`, code)))).toBe(expected),
  );

  test("an unnamed overlay whose fields all have new names", () => {
    const source = (fields) => `record r | a ,a5 | record ,x | ${fields}`;
    expect(breaks(source("b ,d2 | c ,d3"), source("d ,d3 | e ,d2"))).toBe(true);
    expect(breaks(source("b ,d2 | c ,d3"), source("d ,d2 | e ,d3"))).toBe(false);
  });

  test("the records of a global section bind by position", () => {
    const [p, q] = ["record p | a ,a2", "record q | b ,d2"];
    const source = (records, code) => inRoutine(`global data section g | ${records} | endglobal`, code);
    expect(changes(source(`${p} | ${q}`), source(`${q} | ${p}`))).toEqual(["moved q!", "moved p!"]);
    expect(breaks(source(p), source(`${p} | ${q}`))).toBe(false);
    expect(breaks(source(p, "reads(1, g)"), source(`${p} | ${q}`, "reads(1, g)"))).toBe(true);
  });

  test("a missing include hides uses of a work record only if it is the site's own", () => {
    const grown = (name) =>
      breaks(...[2, 3].map((size) => `.include "${name}" | ${inRoutine(`record w | n ,d${size}`, "init w")}`));
    expect(["CONNECTDIR:ssql.def", "WND:tools.def", "INC:site.def"].map(grown)).toEqual([false, false, true]);
  });

  test("a changed branch that was left out is named", () => {
    const source = (lines) => `record r | .ifdef OS_VMS | ${lines} | .else | a ,a8 | .endc`;
    const unread = (before, after) => compare(before, after).unreadBranches.map(({ condition }) => condition);
    expect(report(source("a ,a6"), source("a ,a7"))).toMatch(/OS_VMS +\(main\.dbl:3\)[\s\S]*Not every change was read/);
    expect(unread(source("a ,a6"), source(""))).toEqual([".ifdef OS_VMS"]);
    expect(unread(source("a ,a6"), source("A,  a6 ;note"))).toEqual([]);
    expect(unread(...[1, 2].map((n) => inRoutine("record | n ,d1", `.ifdef OS_VMS | n = ${n} | .endc`)))).toEqual([]);
  });
});

test("structures that double at every level are refused", () => {
  expect(() => compare(doubling(40), doubling(40))).toThrow(/more than 200,000 members/);
});

describe("unknown figures", () => {
  const unseen = "a ,a2 | u ,a UNSEEN";

  test("the same unknown part on both sides is no change, and is mentioned", () => {
    const { changed, incomplete } = compare(`record r | ${unseen}`, `record r | ${unseen}`);
    expect(changed).toEqual([]);
    expect(incomplete).toMatchObject([{ name: "r", unknown: expect.stringContaining("UNSEEN") }]);
  });

  test("changes behind it are still judged", () => {
    expect(inRecord(`${unseen} | z ,d1`, `${unseen} | b ,a1 | z ,d1`)).toEqual(["added b!", "moved z!", "resized r!"]);
    expect(inRecord(`${unseen} | ,a4 | z ,d1`, `${unseen} | b ,a1 | ,a3 | y ,d1`)).toEqual(["added b", "renamed y"]);
  });

  test("what cannot be shown to be safe counts as breaking, and says why", () => {
    expect(inRecord(unseen, "a ,a2 | u ,a OTHER")).toEqual(["retyped u!"]);
    const text = report("record r | a ,a2 | z ,d1", 'record r | a ,a2 | .include "gone.def" | z ,d1');
    expect(text).toMatch(/BREAKING +resized +r +from 3 to an unknown size\n +cannot be shown to be safe: .*gone\.def/);
    expect(text).not.toContain("moved");
  });
});

describe("the report", () => {
  test("shows a cause once, with what it moved under it", () => {
    const fields = "group g ,a | b ,a3 | c ,a3 | endgroup | d ,d1";
    expect(report(`record r | a ,a2 | ${fields}`, `record r | a ,a2 | new ,d4 | ${fields}`).split("\n")).toEqual([
      "record r  (main.dbl:1)",
      "  BREAKING  added    new  d4 at 3–6",
      "                     which moves 3 fields 4 bytes later: g.b, g.c and d",
      "  BREAKING  resized  r    from 9 to 13 bytes; stored records no longer have its length",
      "",
      "1 layout changed. It would misread stored data.",
      "",
    ]);
  });

  test("blames a member for the growth of its group, and an array for its stride", () => {
    const source = (type, size) => `record r | group g ,${type} | b ,a${size} | c ,a1 | endgroup | z ,d1`;
    expect(report(source("a", 2), source("a", 3))).toMatch(
      /resized +g\.b .*\n +which moves 2 fields 1 byte later: g\.c and z\n.*resized +r /,
    );
    expect(report(source("[4]a", 2), source("[4]a", 3))).toMatch(
      /resized +g +from 12 to 16 bytes\n +which moves 1 field 4 bytes later: z\n/,
    );
  });

  test("names filler as a cause, and warns of blanks in a new integer", () => {
    expect(report("record r | ,a4 | z ,d1", "record r | ,a6 | z ,d1")).toContain(
      "gap before it went from 4 to 6 bytes",
    );
    expect(report("record r | a ,a1 | ,a4", "record r | a ,a1 | n ,i4")).toMatch(/safe +added +n .*do not read as 0/);
  });

  test("puts what breaks first, and only counts many records of variables", () => {
    const source = (size) =>
      `${[..."abcdef"].map((name) => `record | ${name} ,a${size}`).join("|")} | record s | s${size} ,a1 | record r | n ,d${size} | proc | end`;
    expect(report(source(1), source(2)).match(/^\S.*/gm)).toEqual([
      "record r  (main.dbl:15)",
      "record s  (main.dbl:13)",
      expect.stringContaining("Not shown: 6 records of variables"),
      "8 layouts changed. 1 of them would misread stored data.",
    ]);
  });

  test("sums up the safe changes beside one that breaks", () => {
    const source = (mark, type) => {
      const fields = [..."abcdefg"].map((name) => `${name}${mark} ,a1`);
      return `${fields.map((field, index) => `record s${index} | ${field}`).join("|")} | record r | ${fields.join("|")} | n ,${type}`;
    };
    expect(report(source(1, "d2"), source(2, "i2"))).toMatch(
      /^record r .*\n +BREAKING +retyped +n .*\n(?: +safe.*\n){5} +and 2 more safe changes\n[\s\S]*Not shown: 2 more layouts/,
    );
  });

  test("stays short for 50,000 moved fields", () => {
    const fields = Array.from({ length: 50_000 }, (_, index) => `f${index} ,d2`).join("|");
    expect(report(`record r | ${fields}`, `record r | new ,a1 | ${fields}`)).toContain(
      "50,000 fields 1 byte later: f0, f1, f2, f3, f4 and 49995 more",
    );
  });
});

test("a comparison is safe only if the length stays, and every kept number keeps its last byte and its type", () => {
  const field = fc.record({
    name: fc.constantFrom("", ..."abcde"),
    type: fc.constantFrom("a1", "a2", "d1", "d2", "i1", "i2"),
  });
  const fields = fc.uniqueArray(field, { minLength: 1, maxLength: 4, selector: (each) => each.name || each });
  const source = (list) => `record r | ${list.map(({ name, type }) => `${name} ,${type}`).join("|")}`;
  const placed = (list) => {
    let end = 0;
    return list.map(({ name, type }) => {
      const start = end;
      end += Number(type[1]);
      return { name, letter: type[0], start, end };
    });
  };
  const pairs = fields.chain((list) =>
    fc.tuple(fc.constant(list), fc.oneof(fields, fc.shuffledSubarray(list, { minLength: 1 }))),
  );
  fc.assert(
    fc.property(pairs, ([before, after]) => {
      const [old, now] = [placed(before), placed(after)];
      const isMisread = (field) =>
        old.some(({ name, letter, start, end }) => {
          const stays = letter === "a" ? start === field.start : end === field.end;
          return name !== "" && name === field.name && (letter !== field.letter || !stays);
        });
      if (old.at(-1).end !== now.at(-1).end || now.some(isMisread))
        expect(isBreaking(compare(source(before), source(after)))).toBe(true);
      expect(compare(source(after), source(after)).changed).toEqual([]);
    }),
    { numRuns: 300 },
  );
});
