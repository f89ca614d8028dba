// Missing includes and commas: what is said, and what is offered.
import { expect, test } from "vitest";
import { diagnose } from "../../../server/checks/diagnose";
import { hoverAt } from "../../../server/features/hover/hover";
import { applyEdits, diagnosticsOf } from "../../support/diagnostics";
import { openFixture } from "../../support/fixture";

const INCLUDES = '.include "WND:to‸ols.def"\n.include "forms" library "wnd"\n.include "INC:crate.def"\n';

test("the hover leaves to the diagnostic why an include is missing", () => {
  const { view, cursor } = openFixture(INCLUDES);
  expect(diagnose(view.analysis)[0].message).toContain("is not set");
  expect(hoverAt(view, cursor).markdown).not.toContain("is not set");
});

test("a quiet logical has no diagnostics, and its hover gives the reason", () => {
  const { view, cursor } = openFixture(`${INCLUDES}//- dbl-layout.json\n{ "quietLogicals": ["wnd:"] }`);
  expect(diagnose(view.analysis).map(({ place }) => place.source.lineAt(place.start))).toEqual([2]);
  expect(hoverAt(view, cursor).markdown).toContain("is not set");
});

test.each([
  ["{}", ["WND"]],
  ['{ "quietLogicals": "RPSLIB" }', ["RPSLIB", "WND"]],
  ['{ "quietLogicals": ["RPSLIB"] }', ["RPSLIB", "WND"]],
  ['{ "quietLogicals": ["wnd"] }', ["wnd"]],
])("quietening a logical in %s", (before, quietLogicals) => {
  const { workspace, path } = openFixture(`${INCLUDES}//- dbl-layout.json\n${before}`);
  expect(JSON.parse(workspace.editConfiguration(path, { quietLogical: "WND" }).text)).toEqual({ quietLogicals });
});

const recordWith = (line) => `main\nrecord crate\n  ${line}\n  last ,a1\nproc\nend\n`;

test.each([
  ["tag   a10 ;Label", "tag   ,a10 ;Label"],
  ["cost\td7.2", "cost\t,d7.2"],
  ["slots [4]a2", "slots ,[4]a2"],
  ["slots 4a2", "slots ,4a2"],
  ['tag a2, "AB"', 'tag ,a2, "AB"'],
  ["count int", "count ,int"],
  ["tag ;a10", "tag ,a10"],
  ["tag ,,a10", "tag ,a10"],
])("the comma of `%s` is mended", (line, mended) => {
  const [{ fixes }] = diagnosticsOf(recordWith(line)).diagnostics;
  expect(applyEdits(recordWith(line), fixes[0].edits)).toBe(recordWith(mended));
  expect(diagnosticsOf(recordWith(mended)).diagnostics).toEqual([]);
});

test("no comma is offered where it would not mend the line", () => {
  const [{ fixes }] = diagnosticsOf(recordWith("the tag a10")).diagnostics;
  expect(fixes).toBeUndefined();
});
