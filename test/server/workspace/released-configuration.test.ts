// What users have stored must open in every later release. This file has all of format version 1: never edit it.
import { expect, test } from "vitest";
import { firstInclude, including, open } from "./support";

const CODES = `syntax unclosed-block stray-end missing-endstructure empty-declaration duplicate-name widened-access
  misplaced-modifier conflicting-modifiers misplaced-declaration invalid-type invalid-size group-overflow
  overlay-without-base overlay-too-large invalid-position initial-value-not-allowed initial-value-too-long
  too-many-initial-values initial-value-ignored handle-not-allowed duplicate-global multiple-init missing-init
  global-mismatch cls-restriction byref-restriction structure-misuse circular-structure unsupported-on-target
  unresolved-include limit-exceeded unknown-record invalid-mode missing-label`.split(/\s+/);
const SEVERITIES = ["error", "warning", "information", "hint", "off"];
const RULES = Object.fromEntries(CODES.map((code, index) => [code, SEVERITIES[index % SEVERITIES.length]]));

const versionOne = (target) => `{ // a comment, and a last comma
  "$schema": "dbl-layout.schema.json",
  "target": "${target}",
  "storage": "static",
  "defines": { "BAYS": 4, "EURO": "" },
  "logicals": { "INC": "inc", "DAT": ["data"] },
  "includePaths": "lib",
  "schemas": ["rps/depot.sch"],
  "programs": { "depot": "src/*.dbl", "tool": ["tools/count.dbl"] },
  "exclude": "archive",
  "encoding": "windows-1252",
  "plbCaseSensitive": true,
  "rules": ${JSON.stringify(RULES)},
}`;

test.each(["windows64", "windows32", "unix64", "unix32", "openvms", "dotnet"])("version 1 opens, for %s", (target) => {
  const { workspace } = open({
    "dbl-layout.json": versionOne(target),
    "src/a.dbl": including('"INC:bin.def"'),
    "src/bin.def": "",
    "inc/bin.def": "",
    "data/stock.dat": "",
    "lib/tag.def": "",
    "rps/depot.sch": "",
    "tools/count.dbl": "",
  });
  expect(workspace.configurationProblems()).toEqual([]);
  expect(workspace.settings("/w/src/a.dbl")).toMatchObject({
    target,
    storage: { value: "static" },
    plbCaseSensitive: true,
    rules: RULES,
  });
  expect(firstInclude(workspace, "/w/src/a.dbl")).toMatch(/^\/w\/inc\/bin.def through the logical/);
});
