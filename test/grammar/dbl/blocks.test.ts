import { describe, expect, test } from "vitest";
import { lineNumberOf } from "../../../grammar/model/source";
import { scopePath } from "../../../grammar/model/unit";
import { openFixture } from "../../support/fixture";
import { checkLayout } from "../../support/layout";

/** Each top-level declaration as "scope: role kind name". The source must raise no fault. */
function declared(text) {
  const { unit } = openFixture(text).view.analysis;
  expect(unit.faults).toEqual([]);
  return unit.declarations.map(
    ({ scope, role, header }) => `${scopePath(scope)}: ${role} ${header.kind} ${header.name}`,
  );
}

/** Each fault as "line code". */
function faults(text) {
  return openFixture(text).view.analysis.unit.faults.map(({ place, code }) => `${lineNumberOf(place)} ${code}`);
}

describe("what a real file holds", () => {
  test("classes, properties, attributes and procedure code are crossed", () => {
    expect(
      declared(`
        import System.Collections
        {assembly: Title("x")}
        namespace shop.floor
          public interface counter
            method count, int
            endmethod
          endinterface
          public partial class till<T> extends machine implements counter
            public readwrite property open, boolean, true
            public readonly property shut, boolean
            {Obsolete} private static drawer ,@List<T>, new List<T>() { 1, 2 }
            public event rang, @EventHandler
            public delegate ringer, void
              times ,int
            enddelegate
            protected record takings
              cash ,d9.2
            public method till
              in float ,d
              endparams
              parent(float)
            proc
            endmethod
            method ~till
            proc
              clear drawer, cash
            endmethod
            public property total, d
              method get
              record sum
                f ,d9
              proc
                mreturn f
              endmethod
            endproperty
            last ,int
          endclass
        endnamespace
      `),
    ).toEqual([
      "shop.floor.till: variable field drawer",
      "shop.floor.till.ringer: parameter field times",
      "shop.floor.till: layout record takings",
      "shop.floor.till.till: parameter field float",
      "shop.floor.till.total.get: layout record sum",
      "shop.floor.till: variable field last",
    ]);
  });

  test("END closes a BEGIN before it closes the routine, wherever the BEGIN stands", () => {
    expect(
      declared(`
        .function pick ,^val, reentrant
          ^val(choice) ,i
        external function
          helper ,^val
        .proc
          using choice select
          (1), begin
            data inner ,a4
            display(1, "begin")   ; begin
          end
          endusing
          do begin
            data guess = choice + 1
            end = 3
          end until (choice)
        again, end
        .subroutine next
        record after
          f ,a1
        .proc
        .end
      `),
    ).toEqual([
      "pick: parameter field choice",
      "pick: variable field inner",
      "pick: variable field guess",
      "next: layout record after",
    ]);
  });

  test("keywords are names where a comma follows them", () => {
    checkLayout(`
      subroutine s
        record ,a
      record                ;= 0 9
        group   ,a1         ;= 0 1
        global  ,a2         ;= 1 2
        proc    ,a1         ;= 3 1
        public  ,a1         ;= 4 1
        a       ,a1         ;= 5 1
        constructor ,a1     ;= 6 1
        endrecord ,a2       ;= 7 2
      record ,x             ;= 0 1
        data ,a1
      proc
      end
    `);
  });

  test("a structure before any record is global, and one after it is the main routine's", () => {
    const { unit } = openFixture("structure a\n f ,a1\nendstructure\nrecord\nstructure b\n f ,a1\nproc\nend").view
      .analysis;
    expect(unit.declarations.map(({ scope }) => scope.kind)).toEqual(["file", "routine", "routine"]);
  });

  test("literals above the first routine are in sight of it", () => {
    checkLayout("literal\n len ,i4, 5\nendliteral\nsubroutine s\nrecord\n f ,a len ;= 0 5\nproc\nend\n");
  });

  test("form feeds, NUL and Ctrl-Z are blanks", () => {
    checkLayout("\frecord ;= 0 3\n\tf\t,a1\0\n\f\n g ,a2 ;= 1 2\n\x1a");
  });
});

describe("a half-typed line", () => {
  test.each([
    "qty",
    "qty ,",
    "qty ,[",
    "qty ,[3",
    "qty ,[3]",
    "qty a5",
    "qty ,a(",
    "qty ,d5 +",
    "qty ,a5 5",
    ",",
    "?!",
  ])("`%s` gets one message, and damages only what follows it in its record", (line) => {
    checkLayout(
      `
        record one          ;= 0 ?
          before ,a2        ;= 0 2
          ${line}
          after  ,a3        ;= ? 3
        record two          ;= 0 4
          f ,a4
      `,
      { faults: ["syntax"] },
    );
  });

  test("a broken value leaves the size known", () => {
    checkLayout('record ;= 0 5\n f ,a4, "open\n g ,a1 ;= 4 1\n', { faults: ["syntax"] });
  });

  test("a broken position leaves even the field's own offset unknown", () => {
    checkLayout("record\n f ,a4\n g ,a1 @ ;= ? ?\n", { faults: ["syntax"] });
  });

  test.each([
    ["group g ,[", "endgroup"],
    ["group", "endgroup"],
    ["grou g ,a", "endgroup"],
    ["group g ,a", "endgrou"],
  ])("`%s` … `%s` is one fault, not two", (start, end) => {
    expect(faults(`record\n${start}\n f ,a1\n${end}\nproc\nend`).map((fault) => fault.split(" ")[1])).toEqual([
      "syntax",
    ]);
  });

  test.each([".define", ".include", '.include "open', ".align sideways", ".algin long", ".if (1\n.endc"])(
    "the directive `%s` gets one message",
    (line) => expect(faults(`record\n f ,a1\n${line}\n g ,a1\n`)).toEqual(["3 syntax"]),
  );

  test("the message says what is due", () => {
    const [fault] = openFixture("record\n qty ,\n").view.analysis.unit.faults;
    expect(fault.message).toMatch(/^The line ends where a type is due\./);
  });
});

describe("ends", () => {
  test("a missing end is reported on its opening line, and makes the size unknown", () => {
    expect(faults("record\n group g\n  f ,a1\nrecord\n h ,a1")).toEqual(["2 unclosed-block"]);
    expect(faults("global data section s\nrecord\n f ,a1\nstructure t\n g ,a1\nproc\nend")).toEqual([
      "1 unclosed-block",
    ]);
    checkLayout("record ;= 0 ?\n group g ,[2]a\n  f ,a1 ;= 0 1\n h ,a1 ;= ? 1\n", { faults: ["unclosed-block"] });
  });

  test("an open conditional is a warning", () => {
    const [fault] = openFixture(".ifndef X\nrecord\n f ,a1\n").view.analysis.unit.faults;
    expect(fault).toMatchObject({ code: "unclosed-block", severity: "warning" });
  });

  test.each(["endgroup", "endglobal", "endstructure", ".endc", ".else"])("`%s` without a start is stray", (line) => {
    expect(faults(`record\n f ,a1\n${line}\n`)).toEqual(["3 stray-end"]);
  });

  test("a field after ENDRECORD belongs nowhere", () => {
    expect(faults("record\n f ,a1\nendrecord\n g ,a1\n h ,a1\n")).toEqual(["4 syntax"]);
  });

  test("a fragment may start and stop anywhere", () => {
    checkLayout("//- part.def\n f ,a2 ;= 0 2\n g ,a3 ;= 2 3\nendgroup\nendglobal\n.endc\ngroup more\n h ,a1\n");
  });
});
