import { describe, expect, test } from "vitest";
import { completionsAt } from "../../../server/features/completion/completion";
import { openFixture } from "../../support/fixture";

function complete(text, options) {
  const { view, cursor, workspace } = openFixture(text, options);
  return completionsAt(view, cursor, workspace);
}
const labels = (text, options) => complete(text, options).items.map(({ label }) => label);
const ofKind = (kind, text, options) =>
  complete(text, options).items.flatMap((item) => (item.kind === kind ? item.label : []));
const names = (text) =>
  complete(text).items.flatMap(({ kind, label }) => (/keyword|operation/.test(kind) ? [] : label));
const details = (text, options) => complete(text, options).items.map(({ label, detail }) => `${label} ${detail}`);

const ORDER =
  "structure address\n  street ,a20\n  town ,a10\nendstructure\nmain\n" +
  "record order\n  id ,d6\n  group line ,[2]a\n    code ,a5\n  endgroup\n  ship_to ,address\nproc\n";

describe("in code", () => {
  test("members follow a dot, with type and positions, direct ones first", () => {
    expect(details(`${ORDER}  if (order.‸`)).toEqual([
      "id d6 · 1–6",
      "line [2]a · 7–16",
      "ship_to address · 17–46",
      "code a5 · 7–11",
    ]);
    expect(details(`${ORDER}  clear order.line[n + 1].c‸\nendmain`)).toEqual(["code a5 · 7–11"]);
    expect(details(`${ORDER}  ship_to.‸\nendmain`)).toEqual(["street a20 · 17–36", "town a10 · 37–46"]);
    expect(details(`${ORDER}  x = ^m(address.‸`)).toEqual(["street a20 · 1–20", "town a10 · 21–30"]);
  });

  test("names in scope: the nearest first, and none of another routine, a later DATA or a structure's inside", () => {
    const text = `${ORDER}  begin\n    data early ,i4\n    ‸\n    data late ,i4\n  end\nendmain\nsubroutine s\n  other ,a\nproc\nend`;
    expect(names(text)).toEqual(["early", "order", "id", "line", "ship_to", "code", "address"]);
  });

  test("a class's own after `this.`", () => {
    expect(labels("class c\n  size ,i4\n  method m ,void\n  proc\n    this.‸\n  endmethod\nendclass")).toEqual([
      "size",
      "m",
    ]);
  });

  test.each(["nop ; order.‸", 'x = "order.‸', "x = 1.‸", "x = 1‸", "unknown.‸", ".‸"])("nothing at %s", (line) => {
    expect(labels(`${ORDER}  ${line}\nendmain`)).toEqual([]);
  });

  test("a long list is cut, and narrows as the word grows", () => {
    const fields = Array.from({ length: 1500 }, (_, index) => `  f${index} ,a1\n`).join("");
    expect(complete(`record r\n${fields}proc\n  r.‸`).isWhole).toBe(false);
    expect(details(`record r\n${fields}proc\n  r.f1499‸`)).toEqual(["f1499 a1 · 1500"]);
  });
});

describe("statements and operations", () => {
  test.each(["‸", "again, ‸", "if (id == f(1)) ‸", "if id then ‸", "else ‸", '("a"), ‸', "for id from 1 thru 2 do ‸"])(
    "a statement may start at %s",
    (line) =>
      expect(ofKind("keyword", `${ORDER}  ${line}\nendmain`)).toEqual(expect.arrayContaining(["xcall", "reads"])),
  );

  test.each(["id = ‸", "xcall ‸", "f(id, ‸", "clear id, ‸", "& ‸", "if (‸"])("but not at %s", (line) => {
    expect(ofKind("keyword", `${ORDER}  ${line}\nendmain`)).toEqual([]);
  });

  test("an operation replaces its caret, and depends on the place and the target", () => {
    const { span, items } = complete(`${ORDER}  id = ^si‸`);
    expect([span.end - span.start, items.map(({ label }) => label)]).toEqual([3, ["^size"]]);
    expect(labels("record r\n  f ,a ^‸")).not.toContain("^passed");
    expect(labels(`${ORDER}  id = ^‸`, { target: "dotnet" })).toContain("^typeof");
    expect(labels(`${ORDER}  id = ^‸`, { target: "unix64" })).not.toContain("^typeof");
  });

  test("keywords and Repository names take the case of the code, and other names keep their own", () => {
    expect(labels("RECORD\n  Xcalls ,D2\nPROC\n  xca‸\nEND")).toEqual(["Xcalls", "XCALL"]);
    expect(labels("Record\n  n ,d2\nProc\n  n = ^si‸\nEnd")).toEqual(["^Size"]);
    expect(labels("RECORD\n  N ,D2\n  endr‸")).toEqual(["ENDRECORD"]);
    const schema = "\n//- app.sch\nStructure BIN DBL ISAM\nField CODE Type ALPHA Size 6\n";
    const program = '.include "BIN" repository, record="bin"\nproc\n  clear bin.‸\nend';
    expect(labels(program + schema)).toEqual(["code"]);
    expect(labels(program.toUpperCase() + schema)).toEqual(["CODE"]);
  });

  test("PL/B's verbs stand after the label column, but not on a continued line", () => {
    const plb = { language: "plb" };
    expect(labels("N form 2\n unp‸\n", plb)).toEqual(["unpack"]);
    expect(labels("N FORM 2\nTop unp‸\n", plb)).toEqual(["UNPACK"]);
    expect(ofKind("keyword", "N FORM 2\n DISPLAY N:\n unp‸\n", plb)).toEqual([]);
  });
});

describe("members of a class", () => {
  const TANK =
    "class tank\n public level ,i4\n protected seal ,i4\n secret ,i4\n public static made ,i4\n public const most ,i4, 9\n" +
    " public method tank\n proc\n endmethod\n public method fill ,void\n proc\n endmethod\n" +
    " public static method build ,void\n proc\n endmethod\n private method drain ,void\n proc\n endmethod\n";
  const outside = (line) => names(`${TANK}endclass\nmain\nrecord\n t ,@tank\nproc\n ${line}\nendmain`);
  const inside = (header, line) => names(`${TANK}${header} ,void\n proc\n ${line}\n endmethod\nendclass`);

  test("outside it: the public ones, of the object or of the type", () => {
    expect(outside("t.‸")).toEqual(["level", "fill"]);
    expect(outside("tank.‸")).toEqual(["made", "most", "build"]);
  });

  test("an heir also sees the protected ones", () => {
    const heir = "endclass\nclass vat extends tank\n method stir";
    expect(inside(heir, "parent.‸")).toEqual(["level", "seal", "fill"]);
    expect(inside(heir, "x = ‸")).toEqual(["level", "seal", "made", "most"]);
  });

  test("a static method has no object", () => {
    expect(inside("method m", "this.‸")).toEqual(["level", "seal", "secret", "fill", "drain", "m"]);
    expect(inside("static method m", "x = ‸")).toEqual(["made", "most"]);
    expect(inside("static method m", "this.‸")).toEqual([]);
  });
});

describe("in declarations", () => {
  test("types depend on the place and the target", () => {
    const inRecord = labels(ORDER.replace("id ,d6", "id ,‸"), { target: "unix64" });
    expect(inRecord).toEqual(expect.arrayContaining(["a", "p", "i4", "boolean", "string", "address"]));
    expect(inRecord).not.toEqual(expect.arrayContaining(["n"]));
    expect(inRecord).not.toContain("ushort");
    expect(labels("record r\n  f ,[3]‸", { target: "dotnet" })).not.toContain("p");
    expect(labels("subroutine s\n  amount ,‸\nproc\nend")).toContain("n");
    expect(labels("main\nglobal data section g\nrecord\n  f ,‸\nendglobal")).not.toContain("string");
    expect(labels("record r\n  group g ,‸")).toEqual(["a", "d", "i", "x"]);
    expect(labels("record r\n  f ,a1\nrecord s ,‸")).toEqual(["x"]);
  });

  test("the types of other files come after three letters, if they are in sight", () => {
    const others =
      "\n//- t.dbl\nstructure parcel\n  kg ,d4\nendstructure\n" +
      "namespace unseen\nstructure pardon\n  n ,d1\nendstructure\nendnamespace\n";
    expect(details(`record\n  f ,[2,3]par‸${others}`)).toEqual(["parcel structure · 4 bytes"]);
    expect(complete(`record\n  f ,pa‸${others}`)).toMatchObject({ items: [], isWhole: false });
  });

  test("modifiers depend on the place and on those already typed", () => {
    const inRoutine = labels("subroutine s\nrecord\n  f ,a1\n  ‸\nproc\nend");
    expect(inRoutine).toEqual(expect.arrayContaining(["group", "endrecord", "stack", "common"]));
    expect(inRoutine.filter((word) => ["public", "const", "inout", "endgroup"].includes(word))).toEqual([]);
    expect(labels("subroutine s\n  required ‸\nproc\nend")).toEqual(["in", "out", "inout", "mismatch", "group"]);
    expect(labels("main\nglobal data section g\n  ‸\nendglobal")).toEqual(["record", "endglobal"]);
    const inClass = labels("class c\n  public const ‸\nendclass");
    expect(inClass).toContain("record");
    expect(inClass.filter((word) => ["private", "readonly", "stack", "global"].includes(word))).toEqual([]);
  });

  test("a member is offered no wider access than its record's", () => {
    const words = labels("class c\n  protected record r\n    f ,a1\n    p‸\n  endrecord\nendclass");
    expect(words).toEqual(expect.arrayContaining(["protected", "private"]));
    expect(words).not.toContain("public");
  });

  test("names follow `@`", () => {
    expect(labels("record r\n  day ,d8\n  month ,d2 @d‸")).toEqual(["day"]);
  });

  test("include files and Repository structures", () => {
    const others = "\n//- inc/stock.def\n  f ,a1\n//- app.sch\nStructure BIN DBL ISAM\nField CODE Type ALPHA Size 6\n";
    expect(labels(`.include "sto‸${others}`)).toEqual(["stock.def"]);
    expect(labels(`.include "‸" repository${others}`)).toEqual(["BIN"]);
  });
});

describe("in PL/B", () => {
  const STOP = "Count FORM 2\nStop RECORD\nTown DIM 12\nKm FORM 3.1\n RECORDEND\nCopy RECORD LIKE Stop\n";
  const plb = { language: "plb" };

  test("only earlier records follow %RECORDLABELS and LIKE", () => {
    const later = "\nLater RECORD\nF DIM 1\n RECORDEND\n";
    expect(details(`${STOP}Names %RECORDLABELS ‸${later}`, plb)).toEqual([
      "Stop record · 17 bytes",
      "Copy record · 17 bytes",
    ]);
    expect(labels(`${STOP}Third RECORD LIKE ‸${later}`, plb)).toEqual(["Stop", "Copy"]);
  });

  test("members follow a dot, names stand among operands, and nothing in a comment", () => {
    expect(details(`${STOP} MOVE Copy.‸\n`, plb)).toEqual(["Town DIM 12 · 1–12", "Km FORM 3.1 · 13–17"]);
    expect(labels(`${STOP} MOVE Co‸\n`, plb)).toEqual(["Count", "Copy"]);
    expect(labels(`${STOP} CLEAR Count // Co‸\n`, plb)).toEqual([]);
  });
});
