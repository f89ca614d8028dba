import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../scripts/lib/run.mjs";
import { folderWith } from "../server/cli/support";

const PASSES = 'test("passes", () => {});';

test.each([
  ["passes when all pass", [PASSES, `describe("some", () => { ${PASSES} test.skip("skipped"); });`], 0],
  ["fails when one test fails", [PASSES, `${PASSES} test("fails", () => assert.fail());`], 1],
  ["fails when a file throws", [PASSES, 'throw new Error("early");'], 1],
  ["fails without files", [], 1],
  ["fails when a file has no tests", [PASSES, ""], 1],
  ["fails when every test is skipped", ['describe("all", () => { test.skip("skipped"); });'], 1],
])("the runner of the Windows tests %s", (_, bodies, status) => {
  const imports = 'import assert from "node:assert"; import { describe, test } from "node:test";';
  const files = Object.fromEntries(bodies.map((body, index) => [`${index}.test.mjs`, imports + body]));
  const { folder } = folderWith(files);
  const paths = Object.keys(files).map((name) => join(folder, name));
  expect(spawnSync(process.execPath, [join(root, "test/windows/run.mjs"), ...paths]).status).toBe(status);
});
