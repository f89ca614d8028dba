import { expect, test } from "vitest";
import { formattingEdits } from "../../../server/features/formatting/formatting";
import { openFixture } from "../../support/fixture";
import { applied } from "../../support/formatting";

const OPTIONS = { tabSize: 4, insertSpaces: true };
const lines = (...each) => `${each.join("\n")}\n`;

function format(text, { options = OPTIONS, selection, language } = {}) {
  const { view, workspace, path } = openFixture(text, { language });
  const result = applied(view.source.text, formattingEdits(view, options, selection));
  workspace.setOpenText(path, result);
  if (!selection) expect(formattingEdits(workspace.view(path), options)).toEqual([]);
  return result;
}

test("indents by nesting, and lines up commas, types and comments", () => {
  const text = lines(
    "record crate",
    "id, d6 ;key",
    "group lid,[2]a",
    'tag,a4,"a, ;b"   ; x  y',
    ",a2",
    "endgroup",
    "  endrecord",
  );
  expect(format(text)).toBe(
    lines(
      "record crate",
      "    id        ,d6         ;key",
      "    group lid ,[2]a",
      '        tag   ,a4,"a, ;b" ; x  y',
      "              ,a2",
      "    endgroup",
      "endrecord",
    ),
  );
});

test("the file's tabs and its step beat the editor's settings", () => {
  expect(format(lines("record", "\tid\t,d6", "\tweight\t,d2", " n ,d1"))).toBe(
    lines("record", "\tid\t\t,d6", "\tweight\t,d2", "\tn\t\t,d1"),
  );
  const options = { tabSize: 8, insertSpaces: false };
  expect(format(lines("record", "  a1 ,d6", "  b1 ,d2", "c1,d1"), { options })).toBe(
    lines("record", "  a1 ,d6", "  b1 ,d2", "  c1 ,d1"),
  );
  expect(format(lines("record", "id,d6"), { options })).toBe(lines("record", "\tid\t,d6"));
});

test("a new field joins the column of its neighbours", () => {
  expect(format(lines("record", "  aa     ,d6", "  bb     ,d2", "  cc,d1"))).toContain("  cc     ,d1");
});

test("parameters and class fields nest in their header, and take their comments along", () => {
  const text = lines(
    "class c",
    ";;; Full",
    "public n,i4",
    "method m,void",
    "in a,a",
    "out bcd,d",
    "proc",
    "endmethod",
    "endclass",
  );
  expect(format(text).split("\n").slice(1, 6)).toEqual([
    "    ;;; Full",
    "    public n ,i4",
    "method m,void",
    "    in a    ,a",
    "    out bcd ,d",
  ]);
});

test.each([
  ["procedure code", lines("proc", "data x,i4", "  again,   nop", "begin", "data y,a1", "end", "end")],
  ["an inactive branch", lines("record", ".ifdef NEVER", "x,a1", ".endc")],
  ["a line that cannot be read", lines("record", "x,a1 )(")],
  ["a line that a macro writes", lines(".define MAKE(n) n,a1", "record", "MAKE( x )")],
  ["a block with a missing end", lines("record", "group g,a", "x,a1", "proc", "end")],
  ["a continued literal", lines("record", '    x ,a*,"one  ', '&  two"')],
])("leaves %s alone", (_, text) => expect(format(text)).toBe(text));

test("leaves PL/B alone", () => {
  const text = lines("Stop RECORD", "Town   DIM 12", " RECORDEND");
  expect(format(text, { language: "plb" })).toBe(text);
});

test("an include without a header keeps its indentation", () => {
  expect(format(lines("//- part.def", "; part", "  id,d6", "weight,d2"))).toBe(
    lines("; part", "  id     ,d6", "  weight ,d2"),
  );
});

test("a selection changes only its own lines", () => {
  const text = lines("record", "id,d6", "weight,d2");
  const selection = { start: text.indexOf("d6"), end: text.indexOf("weight") };
  expect(format(text, { selection })).toBe(lines("record", "    id     ,d6", "weight,d2"));
});
