import { describe, expect, test } from "vitest";
import { checkDiagnostics } from "../../support/diagnostics";

const AROUND = [
  ["alone", (text) => text],
  ["in a main routine without MAIN", (text) => `${text}\nproc\nend\n`],
  ["in a subroutine", (text) => `subroutine pack\n${text}\nproc\nend\n`],
];

describe.each(AROUND)("one slip gets one diagnostic %s", (_, around) => {
  test.each([
    "recrod crate ;! syntax «recrod»\n tag ,a6\nendrecord",
    "structur pallet ;! syntax\n tag ,a6\nendstructure",
    "globl data section shared ;! syntax\nrecord\n tag ,a6\nendglobal",
    "record 12 ;! syntax «12»\n tag ,a6",
    "global data section ;! syntax\nrecord\n tag ,a6\nendglobal",
    "global data section ,init ;! syntax\nrecord\n tag ,a6\nendglobal",
    "record crate\n group ,a ;! syntax «group»\n  tag ,a6\n endgroup",
    ".defin WIDTH 6 ;! syntax\nrecord crate\n tag ,a6",
    "record crate\n.ifndef OLD\n tag ,a6\n.endif ;! syntax",
    "group lid ,a ;! unclosed-block\n tag ,a6",
    "group lid ,a\n tag ,a6\nendgroup\nendgroup ;! stray-end",
    "record crate\n tag ,a6.2 ;! invalid-size",
    "record crate\n count ,i4.2 ;! invalid-size",
    "record crate\n tag ,[0,0]a6 ;! invalid-size",
    "record crate\n group lid ,a\n  tag ,a6\n  tail ,a4 @tag+4 ;! overlay-too-large\n endgroup",
  ])("%j", (text) => {
    checkDiagnostics(around(text));
  });
});

test("a misspelt keyword is named", () => {
  const [{ message }] = checkDiagnostics("record crate\n tag ,a6\ncommno ;! syntax\n sum ,d4");
  expect(message).toBe("`commno` is no keyword. Did you mean COMMON?");
});

test("a missing comma among parameters and class fields", () => {
  checkDiagnostics("subroutine pack\n tag a6 ;! syntax\nproc\nend");
  checkDiagnostics("class box\n private depth d4.2 ;! syntax\nendclass");
});

test("a member that is still indented under its record is not the class's own field", () => {
  const inClass = (last) => `class box\n  private record\n           wide ,i4\n${last}\nendclass`;
  checkDiagnostics(inClass("    public deep ,i4 ;! widened-access"));
  checkDiagnostics(inClass("  public deep ,i4"));
});

test.each([
  ["DIBOL's START", "START NOLIST\nRECORD A\n B,A1\nSTART\nRECORD\n C,D2\nPROC 2\nEND"],
  ["a section named like a keyword", "global data section data ,init\nrecord\n group ,a3\nendglobal"],
  ["a parameter named like a keyword", "subroutine pack\n group ,a\nproc\nend"],
  ["a file of procedure code", "clear a1\ngoto d10\nrecord = 1"],
  ["a macro from a missing include", '.include "unseen.def"\nsubroutine pack\nGLOBALS\nproc\nend'],
  ["a position that stays in its record", "record\n group g ,a\n  a ,a6\n  b ,a4 @a+4\n endgroup\n c ,a9"],
])("%s is no slip", (_, text) => {
  expect(checkDiagnostics(text).filter(({ severity }) => severity === "error")).toEqual([]);
});

test("a repeated COMMON or LITERAL header, but no other empty one", () => {
  checkDiagnostics(`
    subroutine weigh
    global common ;! empty-declaration (warning)
    global common
      tare ,d4
    literal ;! empty-declaration (warning)
    literal
      heaviest ,d4, 900
    external common
    common
      gross ,d4
    common
      net ,d4
    proc
    end`);
});
