// npm run bench [-- --only NAME] [-- --code FOLDER]. docs/performance.md has the method and the figures.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { checkRealCode, decodeGigabyte, slowestBadInput } from "./command-line.mjs";
import { againstClangd, CLANGD, manyIncludes, millionLines, thousandEdits } from "./editor.mjs";

const { values } = parseArgs({ options: { only: { type: "string", multiple: true }, code: { type: "string" } } });

const PARTS = {
  clangd: againstClangd,
  million: millionLines,
  edits: thousandEdits,
  includes: manyIncludes,
  decode: decodeGigabyte,
  limits: slowestBadInput,
  check: (scratch) =>
    values.code
      ? checkRealCode(scratch, resolve(values.code))
      : console.log("check: not measured; name a folder of real code with --code"),
};

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const chosen = values.only ?? Object.keys(PARTS);
if (!chosen.every((name) => Object.hasOwn(PARTS, name))) refuse(`--only takes ${Object.keys(PARTS).join(", ")}.`);
const peer = chosen.includes("clangd") ? spawnSync(CLANGD.command[0], ["--version"], { encoding: "utf8" }) : undefined;
if (peer?.error)
  refuse("clangd was not found. Install it (Debian: apt-get install clangd), or set CLANGD to its path.");
console.log(
  [`Node ${process.version}`, peer?.stdout.split("\n")[0], `${cpus().length} × ${cpus()[0].model}`]
    .filter(Boolean)
    .join(", "),
);

const scratch = mkdtempSync(join(tmpdir(), "dbl-layout-bench-"));
try {
  for (const name of chosen) await PARTS[name](scratch);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
