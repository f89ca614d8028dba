import { expect, test } from "vitest";
import { diagnoseInSteps } from "../../../server/checks/diagnose";
import { checkDiagnostics } from "../../support/diagnostics";
import { openFixture } from "../../support/fixture";

test("a comment silences the codes that it names, on its line alone", () => {
  checkDiagnostics(`
    record crate
      one ,i3         ; dbl-layout-ignore invalid-size
      two ,i3         ;! invalid-size
      one ,i3         ; it's kept ; dbl-layout-ignore invalid-size, duplicate-name because of the old files
      two ,i3         ; dbl-layout-ignore invalid-size ;! duplicate-name
      three ,i3       ; dbl-layout-ignore invalid ;! invalid-size
      four ,a1, "; dbl-layout-ignore initial-value-too-long" ;! initial-value-too-long
    .include "old.def" ; dbl-layout-ignore invalid-size
    //- old.def
      five ,i3
    //- pay.pls
    Names %RECORDLABELS Gone // dbl-layout-ignore unknown-record
  `);
});

test("the configuration sets severities, and turns rules off", () => {
  checkDiagnostics(`
    record crate
      one ,i3         ;! invalid-size (hint)
      one ,a1
    //- dbl-layout.json
    { "rules": { "invalid-size": "hint", "duplicate-name": "off" } }
  `);
});

test("past a limit, no rule runs", () => {
  checkDiagnostics(`
    record crate
      one ,i3
    .include "main.dbl" ;! limit-exceeded
  `);
});

test("a large record is checked in many steps", () => {
  const fields = Array.from({ length: 5000 }, (_, n) => `  f${n} ,a2, "ab"\n`).join("");
  const { view } = openFixture(`record wide\n${fields}`);
  expect([...diagnoseInSteps(view.analysis)].length).toBeGreaterThan(20);
});
