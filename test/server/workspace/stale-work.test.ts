// Edits outside a record or a routine that still bear on it, so that what was kept of it must go.
import { expect, test } from "vitest";
import { diagnose } from "../../../server/checks/diagnose";
import { open } from "./support";

const MAIN = "/w/a.dbl";
const codesIn = (workspace) => diagnose(workspace.view(MAIN).analysis).map(({ code }) => code);

test.each([
  {
    cause: "a header leaves an uncertain conditional",
    text: ".ifndef OS_VMS\ncls structure point\n.endc\n  across ,d4\nendstructure\n",
    edit: [".ifndef OS_VMS\ncls structure point\n.endc", "cls structure point"],
    code: "cls-restriction",
  },
  {
    cause: "an uncertain conditional before a computed size goes",
    text: '.ifndef OS_VMS\n.endc\nstructure tag\n  text ,a(^size("ab")), "xyz"\nendstructure\n',
    edit: [".ifndef OS_VMS\n.endc\n", ""],
    code: "initial-value-too-long",
  },
  {
    cause: "a routine comes to end earlier within an include",
    text: `subroutine first\nproc\n  begin\n  nop\n.include "tail.def"
subroutine second\nrecord\n  own ,pair\nrecord ,x\n  view ,a3\nproc\nend\n`,
    edit: ["  begin\n", ""],
    code: "overlay-too-large",
  },
])("a fault shows when $cause", ({ text, edit: [from, to], code }) => {
  const { workspace } = open({ "a.dbl": text, "tail.def": "end\nstructure pair\n  both ,a2\nendstructure\n" });
  expect(codesIn(workspace)).toEqual([]);
  workspace.setOpenText(MAIN, text.replace(from, to));
  expect(codesIn(workspace)).toEqual([code]);
});

test("a check that starts after another file has changed does not hide that change", () => {
  const text = "subroutine first\nrecord\n  own ,pair\nproc\n  nop\nend\n";
  const other = "subroutine second\nproc\n  nop\nend\nstructure pair\n  both ,a2\nendstructure\n";
  const { workspace } = open({ "a.dbl": text, "b.dbl": other });
  const modelIn = ({ unit, layouts }) => layouts.modelOf(unit.declarations[0].members[0]);
  modelIn(workspace.analysis(MAIN));
  codesIn(workspace);
  workspace.setOpenText(MAIN, text.replace("nop", "nop\n  nop"));
  const overtaken = workspace.analysis(MAIN);
  modelIn(overtaken);
  const moved = other.replace("nop", "nop\n  nop");
  workspace.setOpenText("/w/b.dbl", moved);
  diagnose(overtaken);
  expect(modelIn(workspace.analysis(MAIN)).at.start).toBe(moved.indexOf("structure pair"));
});
