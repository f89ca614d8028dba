// What docs/command-line.md gives as examples outside its commands.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../../scripts/lib/run.mjs";
import { folderWith } from "../../server/cli/support";
import { codeIn, pageAt, tableUnder } from "../pages";

const PAGE = "docs/command-line.md";

test("the examples of --name pick one record of the sample application", () => {
  const { folder, run } = folderWith({});
  cpSync(join(root, "fixtures"), folder, { recursive: true });
  const [, meaning] = tableUnder(PAGE, "Common options").rows.find(([option]) => option.includes("--name"));
  const names = codeIn(meaning).filter((code) => /[.:]/.test(code));
  const printed = names.map((name) => run(`labels src/manifest.dbl --name ${name} --mode 1`).stdout.trim());
  expect(printed).toEqual(["PIECE|NOW|SPOOL_FILE|", "PIECE|NOW|SPOOL_FILE|"]);
});

test("the lists that are empty in the JSON of diff have the properties that their comments name", () => {
  const version = (size) => ({
    "stock.def": `record stock\n bin ,a${size}\n.include "lost.def"\n.ifdef EURO\n rate ,d${size}\n.endc\n`,
    "stock.xdl": `FILE\nRECORD\n SIZE 8\nKEY 0\n START 1\n LENGTH ${size}\n`,
  });
  const { run, write, commit } = folderWith(version(4));
  commit();
  write(version(6));
  const report = JSON.parse(run("diff --git HEAD --format json").stdout);
  const stated = [...pageAt(PAGE).text.matchAll(/"(\w+)": \[\],? +\/\/ each with (.+)/g)];
  expect(["version", "changes", ...stated.map(([, list]) => list)]).toEqual(Object.keys(report));
  for (const [, list, properties] of stated)
    expect(Object.keys(report[list][0]).sort(), list).toEqual(properties.split(", ").sort());
});
