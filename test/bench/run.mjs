// npm run bench [-- OPTIONS]. docs/performance.md has the options, the method and the figures.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { checkRealCode, decodeGigabyte, slowestBadInput } from "./command-line.mjs";
import { againstClangd, freshAnnotations, manyIncludes, millionLines, thousandEdits } from "./editor.mjs";
import { decodeIsamGigabyte } from "./isam.mjs";
import { largestRealFiles } from "./real-files.mjs";
import { largeWorkspace } from "./scale.mjs";
import { CLANGD } from "./session.mjs";
import { KINDS } from "./sources.mjs";

const PARTS = {
  clangd: againstClangd,
  fresh: freshAnnotations,
  largest: largestRealFiles,
  check: checkRealCode,
  scale: largeWorkspace,
  million: millionLines,
  edits: thousandEdits,
  includes: manyIncludes,
  decode: decodeGigabyte,
  isam: decodeIsamGigabyte,
  limits: slowestBadInput,
};

function refuse(message) {
  console.error(message);
  process.exit(2);
}

function readArguments() {
  const [list, flag] = [{ type: "string", multiple: true }, { type: "boolean" }];
  const options = { only: list, kind: list, code: list, workspace: list, quick: flag, alone: flag };
  try {
    return parseArgs({ options: { ...options, node: { type: "string" } } }).values;
  } catch (error) {
    return refuse(`${error.message}. The options are in docs/performance.md.`);
  }
}

function chosen(option, table, names = Object.keys(table)) {
  if (!names.every((name) => Object.hasOwn(table, name))) refuse(`${option} takes ${Object.keys(table).join(", ")}.`);
  return names.map((name) => table[name]);
}

function folders(option, paths = []) {
  const missing = paths.find((path) => !statSync(path, { throwIfNoEntry: false })?.isDirectory());
  if (missing !== undefined) refuse(`${option} takes a folder, and ${missing} is none.`);
  return paths.map((path) => resolve(path));
}

function versionOf(program, cure) {
  const { error, stdout } = spawnSync(program, ["--version"], { encoding: "utf8" });
  if (error) refuse(`${program} was not found. ${cure}`);
  return stdout.split("\n")[0].trim();
}

const values = readArguments();
const parts = chosen("--only", PARTS, values.only);
const options = {
  kinds: chosen("--kind", KINDS, values.kind),
  code: folders("--code", values.code),
  workspaces: folders("--workspace", values.workspace),
  quick: values.quick,
  alone: values.alone || values.quick,
  node: values.node ? resolve(values.node) : process.execPath,
};
const machine = [
  `Node ${versionOf(options.node, "Give --node the path of a Node executable.")}`,
  parts.includes(againstClangd) &&
    !options.alone &&
    versionOf(CLANGD[0], "Install it (Debian: apt-get install clangd), set CLANGD to its path, or pass --alone."),
  `${cpus().length} × ${cpus()[0].model}`,
];
console.log(machine.filter(Boolean).join(", "));

// A folder for each part, since a command reads the code base around its file, and would find another part's.
for (const part of parts) {
  const scratch = mkdtempSync(join(tmpdir(), "dbl-layout-bench-"));
  try {
    await part({ ...options, scratch });
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
