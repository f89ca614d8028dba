import { describe, expect, test } from "vitest";
import { textOf } from "../../../grammar/model/source";
import { layoutsOf } from "../../../server/layout/tree";
import { openFixture } from "../../support/fixture";
import { checkLayout } from "../../support/layout";

/** Whether the branch that a directive opens is compiled. */
function holds(directive, { before = "", ...options } = {}) {
  const { view } = openFixture(`${before}\n${directive}\nrecord inside\n f ,a1\n.endc\n`, options);
  expect(view.analysis.unit.faults).toEqual([]);
  return layoutsOf(view).some(({ name }) => name === "inside");
}

describe("macros", () => {
  test("stand for a size, a type, a modifier or a whole line", () => {
    const view = checkLayout(`
      .define WIDTH ,(2 + 3)  ; a comment is no part of it
      .define Money d9.2
      .define NOTHING
      .define COLUMN(n, size) col_\`n\` ,a size
      .define TWICE(x) (2 * (x))
      NOTHING record
        name ,a width           ;= 0 5
        cost ,2MONEY            ;= 5 18
        COLUMN(7, WIDTH)        ;= 23 5
        four ,a TWICE(TWICE(1)) ;= 28 4
    `);
    expect(layoutsOf(view)[0].members[2].name).toBe("col_7");
  });

  test("are expanded where they are used, with the latest definition", () => {
    checkLayout(`
      .define OUTER INNER
      .define INNER 2
      record
        one ,a OUTER            ;= 0 2
      .undefine INNER
      .define INNER 5
        two ,a OUTER            ;= 2 5
      .undefine INNER
        three ,a OUTER          ;= 7 ?
    `);
  });

  test("never expand within themselves, nor within a literal", () => {
    checkLayout(`
      .define A B
      .define B A
      record
        text ,A*, "B"           ;= 0 1
    `);
  });

  test("outlive the routine that defines them", () => {
    checkLayout("subroutine s\nproc\n.define N 6\nend\nsubroutine t\nrecord\n f ,a N ;= 0 6\nproc\nend\n");
  });

  test("come from the configuration too", () => {
    checkLayout("record\n f ,a LEN ;= 0 12\n", { defines: { len: "12" } });
  });
});

describe("conditionals", () => {
  test.each([
    [".ifdef NOWHERE", false],
    [".ifndef NOWHERE", true],
    [".ifdef DBLV953", true],
    [".ifdef DBLV11", true],
    [".ifdef DBLV99X", false],
    [".if 2 + 2 .eq. 4", true],
    [".if 1 > 2 || 3 >= 3 && !0", true],
    ['.if "abc" .eq. "ab"', true],
    ['.if "abc" .eqs. "ab"', false],
    [".if NOWHERE == 0", false],
    [".if NOWHERE || 1", true],
    [".if .not. ^defined(NOWHERE)", true],
    [".if ^x(10) == 16", true],
    [".if ^variant", false],
  ])("`%s` is %s", (directive, expected) => expect(holds(directive)).toBe(expected));

  test.each([
    ["DBLNET", "dotnet"],
    ["OS_VMS", "openvms"],
    ["OS_UNIX", "unix32"],
    ["OS_WINDOWS7", "windows32"],
  ])("%s is defined on %s, and not on every target", (name, target) => {
    expect(holds(`.ifdef ${name}`, { target })).toBe(true);
    expect(holds(`.ifdef ${name}`, { target: target === "unix32" ? "dotnet" : "unix64" })).toBe(false);
  });

  test("D_ADDRSIZE tells 64 bits from 32", () => {
    expect(["unix64", "unix32"].map((target) => holds(".if D_ADDRSIZE == 8", { target }))).toEqual([true, false]);
  });

  test("see macros without a text, and data that is declared and in sight", () => {
    expect(holds(".if ^defined(EMPTY)", { before: ".define EMPTY" })).toBe(true);
    expect(holds(".ifdef shade", { before: "enum shade\n dark\nendenum" })).toBe(true);
    expect(holds(".if ^defined(r.f)", { before: "record r\n f ,a1" })).toBe(true);
    expect(holds(".ifdef f", { before: "subroutine s\nrecord\n f ,a1\nproc\nend" })).toBe(false);
  });

  test("nest, and .IFT, .IFF and .IFTF resume", () => {
    const view = checkLayout(`
      record                    ;= 0 7
      .ifdef NOWHERE
        .ifndef NOWHERE
          not even a declaration
        .else
          f ,a100
        .endc
      .iff
        f ,a1                   ;= 0 1
      .ift
        g ,a200
      .iftf
        h ,a2                   ;= 1 2
      .else
        i ,a4                   ;= 3 4
      .endc
    `);
    expect(view.analysis.unit.inactive.map((place) => textOf(place).split("\n").length)).toEqual([5, 1]);
  });

  test("one that cannot be worked out leaves what follows unknown", () => {
    checkLayout(`
      record                    ;= 0 ?
        f ,a1                   ;= 0 1
      .if ^mystery(2)
        g ,a2
      .endc
        h ,a3                   ;= ? 3
    `);
  });
});

describe("continuation lines", () => {
  test("join across comments, and keep keywords in literals as text", () => {
    checkLayout(`
      record
        words ,a*,   ; the first half
        &  "endrecord "
        ; between
        &  "group"              ;= 0 15
        next
        & ,a2                   ;= 15 2
    `);
  });
});

describe("includes", () => {
  test("nest, bring bare fields, and pass macros both ways", () => {
    checkLayout(`
      //- main.dbl
      .define INNER_LEN 3
      record                    ;= 0 12
        head ,a1
        .include 'INC:Outer.DEF'
        tail ,a TAIL_LEN        ;= 6 6
      //- outer.def
        mid ,a2                 ;= 1 2
        .include inner
      //- inner.dbl
      .define TAIL_LEN 6
        deep ,a INNER_LEN       ;= 3 3
    `);
  });

  test("a file may include itself under a conditional", () => {
    const { view } = openFixture(`
      .ifdef SHARED
      record shared
        f ,a4
      .else
      .define SHARED
      subroutine one
      .include "main.dbl"
      proc
      end
      subroutine two
      .include "main.dbl"
      proc
      end
      .endc
    `);
    expect(view.analysis.unit.faults).toEqual([]);
    expect(layoutsOf(view).map(({ declaration, size }) => [declaration.scope.name, size])).toEqual([
      ["one", 4],
      ["two", 4],
    ]);
  });

  test("a missing one is one note; what it may hold is unknown and raises nothing", () => {
    checkLayout(
      `
      record whole              ;= 0 2
        f ,a2
      endrecord
      record open               ;= 0 ?
        g ,a1                   ;= 0 1
      .include "gone.def"
        h ,a1                   ;= ? 1
        VENDOR_FIELDS(3)
      endgroup
      record later              ;= 0 5
        i ,a5
    `,
      { faults: ["unresolved-include"] },
    );
  });
});

describe("includes from the Repository", () => {
  const SCHEMA = `
//- app.sch
Enumeration MOOD
   Members CALM 1, CROSS 2
Structure CRATE   DBL ISAM
Field TAG     Type ALPHA     Size 5
Field SPARE   Type ALPHA     Size 3   Language Noview
Field LOT     Type DECIMAL   Size 2   Overlay SPARE:1
Field COST    Type DECIMAL   Size 6   Precision 2   Dimension 2
`;
  const included = (options, around = "%") => {
    const { view } = openFixture(`//- main.dbl\n${around.replace("%", `.include "crate" ${options}`)}\n${SCHEMA}`);
    expect(view.analysis.unit.faults).toEqual([]);
    return layoutsOf(view)[0];
  };
  const summary = ({ name, type, offset }) => `${name ?? "-"} ${type} ${offset}`;

  test.each([
    ["repository", "record", "crate"],
    ["dictionary, stack record = 'box', end", "record", "box"],
    ['repository "RPS", public structure="box"', "structure", "box"],
    ["repository, common", "common", "crate"],
    ["repository, end, literal", "literal", "crate"],
  ])("`%s` gives a %s", (options, kind, name) => {
    expect(included(options)).toMatchObject({ kind, name, size: 20 });
  });

  test("a hidden field keeps its bytes and can still be overlaid; a prefix renames; NOPRECISION drops places", () => {
    expect(included('repository, prefix="c_", noprecision').members.map(summary)).toEqual([
      "c_TAG a5 0",
      "- a3 5",
      "c_LOT d2 6",
      "c_COST d6 8",
    ]);
  });

  test("without END the record stays open", () => {
    expect(included("repository", "%\n more ,a4").size).toBe(24);
  });

  test("NORECORD, NOFIELDS and a dimensioned GROUP", () => {
    expect(included("repository, norecord", "record\n f ,a1\n%").members.at(-1).offset).toBe(9);
    expect(included("repository, nofields, end").members).toMatchObject([{ name: undefined, size: 20, members: [] }]);
    expect(included('repository, group="g", dimension="[2,3]"', "record\n%\n f ,a1").size).toBe(121);
  });

  test("an enum can be guarded, and is a type", () => {
    const guarded = '.ifndef MOOD\n.include "MOOD" repository, enum\n.endc\n';
    const view = checkLayout(`//- main.dbl\n${guarded}${guarded}main\nrecord\n m ,mood ;= 0 4\n${SCHEMA}`);
    expect(view.analysis.unit.inclusions).toHaveLength(1);
  });

  test("a missing structure is unknown, and its neighbours are not", () => {
    checkLayout('record r ;= 0 1\n f ,a1\n.include "GONE" repository, record="g" ;= 0 ?\nrecord ;= 0 2\n h ,a2\n', {
      faults: ["unresolved-include"],
    });
  });
});
