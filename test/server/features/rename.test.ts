import { describe, expect, test } from "vitest";
import { placesToRename } from "../../../server/features/rename/rename";
import { openFixture } from "../../support/fixture";
import { finish, spell } from "../../support/navigation";

function rename(text, newName = "fresh", options = {}) {
  const { view, cursor, workspace } = openFixture(text, options);
  return finish(placesToRename(view, cursor, newName, workspace)).map(spell);
}

const STOCK = "main\nrecord stock\n  b‸in ,a6\n  count ,d2\n";
const PAIR = "structure pair\n  le‸ft ,a1\n  right ,a1\nendstructure\n";

describe("renames", () => {
  test("a field with its uses in declarations and code, but no namesake, label, comment or string", () => {
    const text = `${STOCK}  aisle ,a^size(bin) @bin\nrecord other\n  group g ,a\n    bin ,a1\n  endgroup\nproc\n  Stock.BIN = g.bin + "bin" ; bin\nbin,\n  goto bin\nendmain`;
    expect(rename(text)).toEqual(["main.dbl:3 bin", "main.dbl:5 bin", "main.dbl:5 bin", "main.dbl:11 BIN"]);
  });

  test("a field of an include in every file that includes it", () => {
    const user = (name) => `subroutine ${name}\nrecord\n.include "f.def"\nproc\n  clear bin\nend\n`;
    const stranger = "subroutine c\nrecord\n  bin ,a1\nproc\n  clear bin\nend\n";
    const text = `//- f.def\n  b‸in ,a6\n//- a.dbl\n${user("a")}//- b.dbl\n${user("b")}//- c.dbl\n${stranger}`;
    expect(rename(text)).toEqual(["a.dbl:5 bin", "b.dbl:5 bin", "f.def:1 bin"]);
  });

  test("a structure and its member across files", () => {
    const user = "//- s.dbl\nsubroutine s\n  p ,pair\nproc\n  p.left = ^m(pair.left, 1)\nend\n";
    expect(rename(PAIR + user)).toEqual(["main.dbl:2 left", "s.dbl:4 left", "s.dbl:4 left"]);
    const atStructure = PAIR.replace("‸", "").replace("pair", "pa‸ir");
    expect(rename(atStructure + user)).toEqual(["main.dbl:1 pair", "s.dbl:2 pair", "s.dbl:4 pair"]);
  });

  test("the name that a Repository include gives, but not one that it takes from the schema", () => {
    const schema = "\n//- app.sch\nStructure BIN DBL ISAM\nField CODE Type ALPHA Size 6\n";
    const named = `.include "BIN" repository, record="slot", end\nproc\n  clear sl‸ot${schema}`;
    expect(rename(named)).toEqual(["main.dbl:1 slot", "main.dbl:3 slot"]);
    expect(() => rename(`.include "BIN" repository\nproc\n  clear b‸in${schema}`)).toThrow("comes from the Repository");
  });

  test("a private field in every part of its class, whatever other objects hold", () => {
    const part = (body) => `namespace n\npartial class c\n${body}\nendclass\nendnamespace\n`;
    const method = "method m ,void\nproc\n  incr this.size\nendmethod";
    const stranger = "subroutine s\nproc\n  clear c.things[1].size\nend\n";
    const text = `${part("private si‸ze ,i4")}//- more.dbl\n${part(method)}//- s.dbl\n${stranger}`;
    expect(rename(text)).toEqual(["main.dbl:3 size", "more.dbl:5 size"]);
  });

  test("through macros, as their text uses it", () => {
    const text = `.define S stock\n.define OF(f) other.f\n${STOCK}record other\n  bin ,a1\nproc\n  S.bin = OF(bin)`;
    expect(rename(text)).toEqual(["main.dbl:5 bin", "main.dbl:10 bin"]);
  });

  test("despite doubts that cannot concern it", () => {
    const elsewhere = "subroutine other\nproc\n.ifdef NEVER\n  clear bin\n.endc\n  clear bin\nend";
    const text = `.define TWICE(bin) bin*2\n${STOCK}proc\n  count = TWICE(bin) + Console.bin\nendmain\n${elsewhere}`;
    expect(rename(text)).toEqual(["main.dbl:4 bin", "main.dbl:7 bin"]);
  });

  test("to another spelling of the same name, or to a name that paths keep apart", () => {
    expect(rename(`${STOCK}proc\n  clear bin`, "BIN")).toHaveLength(2);
    expect(rename(`${STOCK}record other\n  code ,a1\nproc\n  stock.bin = other.code`, "code")).toHaveLength(2);
  });
});

describe("refuses", () => {
  test.each([
    [
      "an inactive branch",
      `${STOCK}proc\n.ifdef OS_VMS\n  clear bin\n.endc`,
      "An inactive branch mentions it on line 7",
    ],
    [
      "an ambiguous path",
      `${STOCK}record b\n  bin ,a1\nproc\n  clear bin`,
      "The path on line 8 of main.dbl is ambiguous",
    ],
    ["a macro's text", `.define WHERE stock.bin\n${STOCK}proc`, "The macro on line 1 of main.dbl mentions it"],
    ["a macro that pastes", `.define B(n) b\`n\`\n${STOCK}proc\n  clear B(in)`, "can build the name"],
    [
      "an argument that a macro drops",
      `.define SKIP(x) nop\n${STOCK}proc\n  SKIP(bin)`,
      "A macro or a directive takes the name",
    ],
    [
      "a name that may be hexadecimal digits",
      "record\n  fa‸ce ,a2\nproc\n  xcall f(^x(face))",
      "line 4 of main.dbl is not known",
    ],
    ["a conditional", `${STOCK}.ifdef bin\n.endc\nproc`, "A macro or a directive takes the name on line 5"],
    [
      "a declaration that a macro names",
      ".define NAME bin\nrecord\n  NAME ,a1\nproc\n  clear b‸in",
      "A macro builds the name",
    ],
    ["an interpolated string", `${STOCK}proc\n  xcall f($"{bin}")`, "on line 6 of main.dbl is not known"],
    ["a lambda's variable", `${STOCK}proc\n  xcall f(lambda(bin) { bin }, bin)`, "on line 6 of main.dbl is not known"],
    ["a broken line", `${STOCK}  what is bin\nproc`, "on line 5 of main.dbl is not known"],
    ["missing code", `${STOCK}proc\n.include "gone.inc"\nendmain`, "line 6 of main.dbl includes was not found"],
    [
      "an object of unknown type",
      `${PAIR}//- s.dbl\nsubroutine s\nproc\n  clear things[1].left\nend`,
      "line 3 of s.dbl is not known",
    ],
    ["an external common", "subroutine s\ncommon\n  to‸tal ,d4\nproc\nend", "It is external"],
    ["a global section", "global data section sha‸red\nrecord\n  f ,a1\nendglobal", "The linker joins"],
    ["a macro", ".define N‸AME 1", "This is a macro"],
    [
      "a common that is declared again",
      "main\ncommon\n  to‸tal ,d4\nproc\nend\n//- s.dbl\nsubroutine s\ncommon\n  total ,d4\nproc\nend",
      "The linker joins it by name to the declaration that line 3 of s.dbl names",
    ],
    [
      "code that an inactive branch includes",
      `${STOCK}proc\n.ifdef OS_VMS\n.include "vms.inc"\n.endc\nendmain\n//- vms.inc\n  clear bin\n`,
      "vms.inc mentions it, and main.dbl includes that in an inactive branch",
    ],
    [
      "a file that includes it only in an inactive branch",
      'record\n.include "f.def"\nproc\n//- f.def\n  b‸in ,a1\n//- s.dbl\nsubroutine s\nrecord\n.ifdef X\n.include "f.def"\n.endc\nproc\n  clear bin\nend',
      "line 7 of s.dbl is not known",
    ],
    [
      "included code that means two things",
      `${STOCK}proc\n.include "c.inc"\nendmain\nsubroutine s\nrecord\n  bin ,a1\nproc\n.include "c.inc"\nend\n//- c.inc\n  clear bin\n`,
      "line 1 of c.inc means something else",
    ],
    [
      "included code that means something else in another file",
      `${STOCK}proc\n.include "c.inc"\nendmain\n//- s.dbl\nsubroutine s\nrecord\n  bin ,a1\nproc\n.include "c.inc"\nend\n//- c.inc\n  clear bin\n`,
      "line 1 of c.inc means something else",
    ],
    [
      "a Repository field",
      '.include "BIN" repository\nproc\n  clear co‸de\n//- app.sch\nStructure BIN DBL ISAM\nField CODE Type ALPHA Size 6\n',
      "It comes from the Repository",
    ],
  ])("%s", (_, text, reason) => expect(() => rename(text)).toThrow(reason));

  test.each([
    ["count", `${STOCK}proc`, "'count' is already declared on line 4"],
    ["code", `${STOCK}record other\n  code ,a1\nproc\n  clear bin`, "already means the declaration on line 6"],
    ["code", `${STOCK}record other\n  code ,a1\nproc\n  stock.bin = code`, "The new name is in use on line 8"],
    ["D_UNSEEN", `${STOCK}proc\n  count = D_UNSEEN`, "The new name is in use on line 6"],
    ["SIZE", `.define SIZE 3\n${STOCK}proc`, "'SIZE' is a macro"],
    ["int", "structure pa‸ir\n  f ,a1\nendstructure", "'int' is a built-in type"],
    ["two words", STOCK, "'two words' is no name"],
  ])("the new name %s", (name, text, reason) => expect(() => rename(text, name)).toThrow(reason));

  test("a record of a global section that .NET matches with another declaration", () => {
    const section = "global data section shared\nrecord totals\n  sum ,d4\nendglobal\nproc\nend\n";
    const text = `subroutine a\n${section.replace("totals", "tot‸als")}subroutine b\n${section}`;
    expect(rename(text, "fresh", { target: "unix64" })).toEqual(["main.dbl:3 totals"]);
    expect(() => rename(text, "fresh", { target: "dotnet" })).toThrow("On .NET");
  });

  test("PL/B", () => {
    expect(() => rename("To‸wn DIM 3\n", "City", { language: "plb" })).toThrow("PL/B");
  });
});
