// What each example of a key of dbl-layout.json must change, and a code base in which that shows.
import { join } from "node:path";
import { parse } from "jsonc-parser";
import { expect } from "vitest";
import { folderWith } from "../../server/cli/support";
import { openInServer } from "./editor";

const crate = (members) => `record crate\n${members}\n`;
const schema = (size) => `Structure BIN   DBL ISAM\nField CODE   Type ALPHA   Size ${size}\n`;
const FAULTY = crate("  count ,i3");

const layouts = (path) => (run) => JSON.parse(run(`layout ${path} --format json`).stdout).files[0].layouts;
const size = (run) => layouts("a.dbl")(run)[0].size;
const findings = (run) => JSON.parse(run("check --format json").stdout).diagnostics;
const codes = (run) => findings(run).map(({ code }) => code);

async function storage(_, folder) {
  const text = `subroutine pack\n${crate("  tag ,a6")}proc\nend\n`;
  const { client, uri } = await openInServer(folder, "a.dbl", text);
  return /Storage: (\w+)/.exec(await client.hover(uri, 1, 8))[1];
}

/** By key: the files, what is looked at, and what that is without the example and with it. */
const EFFECTS = {
  logicals: [{ "a.dbl": crate('.include "INC:stock.def"'), "../shared/inc/stock.def": " bin ,a6" }, size, null, 6],
  includePaths: [{ "a.dbl": crate('.include "stock.def"'), "../lib/stock.def": " bin ,a6" }, size, null, 6],
  quietLogicals: [{ "a.dbl": crate('.include "WND:tools.def"') }, codes, ["unresolved-include"], []],
  schemas: [{ "a.dbl": '.include "BIN" repository', "near.sch": schema(2), "rps/depot.sch": schema(6) }, size, 2, 6],
  target: [{ "a.dbl": crate("  pointer ,D_ADDR") }, size, 8, 4],
  compiler: [{ "a.dbl": crate("  sealed ,boolean") }, size, 4, 1],
  defines: [{ "a.dbl": crate("  tag ,a6\n.ifdef EURO\n  lines ,[MAX_LINES]a2\n.endc") }, size, 6, 6 + 40 * 2],
  storage: [{}, storage, "local", "stack"],
  rules: [{ "a.dbl": "structure pallet\n  tag ,a6\n" }, codes, ["missing-endstructure"], []],
  programs: [
    { "src/dispatch/a.dbl": "global data section totals\nrecord\n  sum ,d4\nendglobal\n" },
    codes,
    [],
    ["missing-init"],
  ],
  files: [
    { "a.dbl": "record customer\n  id ,d4\n", "data/cust.dat": "0042\n" },
    (run) => run("decode data/cust.dat --format csv").stdout.split(/\s+/).join(" "),
    "",
    "id 42 ",
  ],
  extensions: [{ "a.dbl": crate("  tag ,a6"), "a.txt": "Stop RECORD\nTown DIM 12\n" }, codes, [], ["unclosed-block"]],
  exclude: [{ "a.dbl": crate("  tag ,a6"), "archive/a.dbl": FAULTY }, codes, ["invalid-size"], []],
  encoding: [
    { "a.dbl": crate("  tag ,a1"), "a.dat": Buffer.from([0x82, 0x0a]) },
    (run) => JSON.parse(run("decode a.dbl a.dat --format json").stdout).records[0].tag,
    "‚",
    "é",
  ],
  plbCaseSensitive: [
    { "a.pls": "Stop RECORD\nTown DIM 12\n RECORDEND\n" },
    (run) => run("labels a.pls").stdout.trim(),
    "STOP.TOWN|",
    "Stop.Town|",
  ],
};

/** The configuration has no mistake, and each of its keys has its effect. */
export async function runConfiguration(text) {
  const keys = Object.keys(parse(text));
  expect(keys).not.toEqual([]);
  for (const key of keys) {
    const [files, look, without, withIt] = EFFECTS[key];
    const { folder, write, run } = folderWith({});
    const runInApp = (command) => run(command, { cwd: "app", env: { ...process.env, INC: "", WND: "" } });
    const seenWith = (configuration) => {
      const all = Object.entries({ ...files, "dbl-layout.json": configuration });
      write(Object.fromEntries(all.map(([path, content]) => [`app/${path}`, content])));
      return look(runInApp, join(folder, "app"));
    };
    expect([await seenWith("{}"), await seenWith(text)], key).toEqual([without, withIt]);
  }
}

/** The example under "Silencing a code" turns one code off, and makes another an error. */
export function runRules({ text }) {
  const { write, run } = folderWith({ "a.dbl": FAULTY, "b.dbl": "structure pallet\n  tag ,a6\n" });
  const reported = () => findings(run).map(({ severity, code }) => `${severity} ${code}`);
  expect(reported()).toEqual(["error invalid-size", "warning missing-endstructure"]);
  write({ "dbl-layout.json": text });
  expect(reported()).toEqual(["error missing-endstructure"]);
}

export function runSilencingComment({ before, after }) {
  expect([before, after].map((text) => codes(folderWith({ "a.dbl": text }).run))).toEqual([["invalid-size"], []]);
}
