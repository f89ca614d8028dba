import { expect, test } from "vitest";
import { diagnose } from "../../../server/checks/diagnose";
import { diagnosticsOfFile } from "../../../server/features/file-diagnostics";
import { quickFixesAt } from "../../../server/features/quick-fixes";
import { applyEdits, diagnosticsOf } from "../../support/diagnostics";
import { openFixture } from "../../support/fixture";

function fixesIn(text, options) {
  const { view } = openFixture(text, options);
  return quickFixesAt(view, diagnose(view.analysis), { start: 0, end: view.source.text.length });
}

/** `«old→new»` marks what the fix changes. The result must have no diagnostic. */
function checkFix(title, marked, options) {
  const [before, after] = ["$1", "$2"].map((side) => marked.replace(/«([^→]*)→([^»]*)»/g, side));
  const fixes = fixesIn(before, options);
  expect(fixes.map((fix) => fix.title)).toContain(title);
  const fixed = applyEdits(before, fixes.find((fix) => fix.title === title).edits);
  expect(fixed).toBe(after);
  expect(diagnosticsOf(fixed, options).diagnostics).toEqual([]);
}

const inClass = (members) => `namespace app\nclass box\n${members}\nendrecord\nendclass\nendnamespace\n`;
const section = (header, field = "sum ,d4") =>
  `global data section ${header}\nrecord\n  ${field}\nendglobal\nproc\nend\n`;

test.each([
  ["Make field `lid` private", inClass("record parts\n  «public→private» lid ,i4")],
  ["Make field `lid` protected", inClass("PROTECTED RECORD\n  «PROTECTED INTERNAL →PROTECTED »lid ,i4")],
  ["Make record `parts` public", inClass("«→public »static record parts\n  public lid ,i4")],
  ["Remove STACK", inClass("public «stack →»record parts\n  lid ,i4")],
  ["Remove READONLY", inClass("const «readonly →»record parts\n  lid ,i4, 1")],
  ["Remove PUBLIC CONST", "main\n«public const →»record parts\n  lid ,i4\n"],
  ["Add CLS", "byref «→cls »structure span\n  start ,int\nendstructure\n"],
  ["Add ENDSTRUCTURE", "STRUCTURE pair\r\n  left ,a1 ; first«→\r\nENDSTRUCTURE»\r\n"],
  ["Add ENDGROUP", "record\n  group lid ,a\n    pin ,a1«→\n  endgroup»\n  rest ,a1\n"],
  ["Add ENDGLOBAL", "global data section shared\n  record\n    sum ,d4«→\nendglobal»\nproc\nend\n"],
  ["Remove ENDGROUP", "record\n  pin ,a1\n«  endgroup\n→»"],
  ["Remove record `none`", "«record none\nendrecord\n→»record\n  pin ,a1\n"],
  ["Change `i3` to `i4`", "record\n  count ,«i3→i4»\n"],
  ["Change `d2.3` to `d5.3`", "record\n  rate ,«d2.3→d5.3»\n"],
  ["Change `A10` to `A12`", "record\n  group lid ,[3]«A10→A12»\n    pin ,a12\n  endgroup\n"],
  ["Change `i2` to `i4`", "record\n  group lid ,«i2→i4»\n    pin ,a3\n  endgroup\n"],
  ["Leave the size out", "record\n  group lid ,[3]a«10→»\n    pin ,a12\n  endgroup\n"],
  ["Remove the `,X`", "record crate« ,x→»\n  pin ,a1\n"],
  ["Pad record `stamp` with 3 bytes", "record stamp\n\tday ,d8«→\n\t,a3»\nendrecord\nrecord ,x\n\tall ,a11\n"],
  ["Pad record `line` with 2 bytes", "record line\n  text ,a6«→\n  ,a2»\n  tail ,a4 @text+4\n"],
  ["Pad record `line` with 1 byte", "record line\n  text ,a2\n  group g ,a ,x\n    all ,a3\n  endgroup«→\n  ,a1»\n"],
  ["Remove the initial value", "record\n  day ,d8\nrecord ,x\n  year ,d4« , 1999→» ; kept\n"],
  ["Remove the initial values", section("shared", "sums ,2d4«, 1,\n  & 2→»")],
  ["Remove the extra values", "record\n  pair ,2d1, 1, 2«, 3, 4→»\n"],
  ["Change `a2` to `a5`", 'record\n  words ,2«a2→a5», "abc", "abcde"\n'],
  ["Change `d4.1` to `d6.2`", "record\n  price ,«d4.1→d6.2», 1234.56\n"],
  ["Change `i1` to `i4`", "record\n  count ,«i1→i4», 40000\n"],
  ["Remove INIT", `${section("shared ,init")}subroutine two\n${section("shared« ,init→»")}`],
  ["Ignore `invalid-size` on this line", "record\n  count ,i3 ; old«→ ; dbl-layout-ignore invalid-size»\n"],
])("%s", (title, marked) => checkFix(title, marked));

test("Add INIT", () => {
  checkFix(
    "Add INIT",
    `${section("shared«→ ,init» ; totals")}//- dbl-layout.json\n{ "programs": { "app": ["*.dbl"] } }`,
  );
});

test("Remove INTERNAL", () => {
  checkFix("Remove INTERNAL", inClass("protected «internal →»record\n  lid ,i4"), { target: "unix64" });
});

test("what a macro wrote is not edited", () => {
  const text = '.define SMALL ,a2\n.define KIND ,public\nKIND record\n  word ,SMALL, "abc"\n';
  expect(fixesIn(text).map(({ title }) => title)).toEqual([
    "Ignore `misplaced-modifier` on this line",
    "Ignore `initial-value-too-long` on this line",
  ]);
});

test("a record in an include is padded there", () => {
  const [{ edits }] = fixesIn('.include "stamp.def"\nrecord ,x\n  all ,a9\n//- stamp.def\nrecord stamp\n  day ,d8\n');
  expect(applyEdits(edits[0].place.source.text, edits)).toBe("record stamp\n  day ,d8\n  ,a1\n");
});

test("a missing include asks for its folder, also from the file above", () => {
  const questions = (text) => fixesIn(text).flatMap(({ folderFor }) => folderFor ?? []);
  expect(questions('.include "inc:a.def"\n.include "b.def"\n.include "BIN" repository\n')).toEqual([
    { logical: "INC" },
    { logical: undefined },
  ]);
  expect(questions('.include "outer.def"\n//- outer.def\n.include "WND:tools.def"\n')).toEqual([{ logical: "WND" }]);
});

test("an include line sums up the faults that it brings", () => {
  const { view } = openFixture('record\n.include "old.def"\n//- old.def\n  one ,i3\n  two ,i5\n');
  const [summary, ...others] = diagnosticsOfFile(view, diagnose(view.analysis));
  expect(others).toEqual([]);
  expect(summary.message).toMatch(/^In `old.def`, line 1 \(and 1 more\): Field `one` is an integer of 3 bytes/);
  expect(summary.related).toHaveLength(2);
});
