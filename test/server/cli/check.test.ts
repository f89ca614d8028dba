import { expect, test } from "vitest";
import { expectRefusal, folderWith } from "./support";

const ODD = "record crate\n  count ,i3\n";
const TWICE = "record crate\n  tag ,a4\n  tag ,d2\n";
const report = (run, command = "check") => JSON.parse(run(`${command} --format json`).stdout);
const placesIn = ({ diagnostics }) => diagnostics.map(({ path, line, code }) => `${path}:${line} ${code}`);

test("text is one line for each fault, in order, and nothing else without a terminal", () => {
  const { status, stdout, stderr } = folderWith({ "src/b.dbl": ODD, "a.dbl": TWICE }).run("check");
  expect(stdout.split("\n")).toEqual([
    expect.stringMatching(/^a\.dbl:3:3: error: `tag` is already declared .* \[duplicate-name\]$/),
    expect.stringMatching(/^src\/b\.dbl:2:10: error: .* \[invalid-size\]$/),
    "",
  ]);
  expect([status, stderr]).toEqual([1, ""]);
});

test("JSON has the range, and the second place", () => {
  const range = (line) => ({
    path: "a.dbl",
    line,
    column: 3,
    endLine: line,
    endColumn: 6,
    message: expect.any(String),
  });
  expect(report(folderWith({ "a.dbl": TWICE }).run)).toEqual({
    version: 1,
    filesChecked: 1,
    diagnostics: [{ ...range(3), severity: "error", code: "duplicate-name", related: [range(2)] }],
  });
});

test("a folder is searched without what is ignored or excluded, but a file that is named is checked", () => {
  const { run } = folderWith({
    "src/a.dbl": ODD,
    "lib/b.DBL": ODD,
    "build/c.dbl": ODD,
    "old/d.dbl": ODD,
    "notes.txt": ODD,
    ".gitignore": "build/\n",
    "dbl-layout.json": '{ "exclude": ["old/**"] }',
  });
  expect(placesIn(report(run))).toEqual(["lib/b.DBL:2 invalid-size", "src/a.dbl:2 invalid-size"]);
  expect(placesIn(report(run, "check src"))).toEqual(["src/a.dbl:2 invalid-size"]);
  expect(placesIn(report(run, "check old/d.dbl"))).toEqual(["old/d.dbl:2 invalid-size"]);
});

test("a fault in an include is reported once, where it stands", () => {
  const user = (name) => `subroutine ${name}\n.include "crate.def"\nproc\nend\n`;
  const { run } = folderWith({ "a.dbl": user("one") + user("two"), "b.dbl": user("three"), "crate.def": ODD });
  expect(report(run, "check . a.dbl")).toMatchObject({
    filesChecked: 3,
    diagnostics: [{ path: "crate.def", line: 2 }],
  });
});

test("only an error makes the status 1, and the configuration decides what is one", () => {
  const { run, write } = folderWith({ "a.dbl": "structure pair\n  left ,a1\n" });
  expect(run("check")).toMatchObject({ status: 0, stdout: expect.stringContaining("warning: ") });
  write({ "dbl-layout.json": '{ "rules": { "missing-endstructure": "error" } }' });
  expect(run("check").status).toBe(1);
  write({ "dbl-layout.json": '{ "rules": { "missing-endstructure": "off" } }' });
  expect(run("check")).toMatchObject({ status: 0, stdout: "" });
});

test("what cannot be checked is refused, or skipped with a word if a folder holds it", () => {
  const { run, write } = folderWith({ "a.dbl": "record\n  tag ,a1\n", "help.dbc": Buffer.alloc(400, "\0\x01\x02") });
  expectRefusal(run("check gone.dbl"), /gone\.dbl/);
  expectRefusal(run("check --format xml"), /text, json, sarif/);
  const { status, stdout, stderr } = run("check --format json");
  expect([status, JSON.parse(stdout).filesChecked]).toEqual([0, 1]);
  expect(stderr).toMatch(/^dbl-layout: skipped: `help\.dbc` is a binary file.*\n$/);
  write({ "dbl-layout.json": '{ "rules": { "no-such-rule": "off" } }' });
  expectRefusal(run("check"), /no-such-rule/);
});

test("a terminal gets progress, colour and a summary", () => {
  const terminal = "process.stderr.isTTY = process.stdout.isTTY = true; process.stdout.hasColors = () => true;";
  const { run } = folderWith({ "a.dbl": ODD, "terminal.cjs": terminal });
  const { stdout, stderr } = run("check", { env: { ...process.env, NODE_OPTIONS: "--require ./terminal.cjs" } });
  expect(stdout).toContain("\x1b[31merror\x1b[0m");
  expect(stderr).toBe("\r\x1b[KChecking 1 of 1 files\r\x1b[K1 file checked: 1 error, 0 warnings.\n");
});
