// What a build server waits for.
import { closeSync, mkdtempSync, openSync, writeFileSync, writeSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { BAD_INPUTS, commandLine, writeBadInput } from "../support/bad-inputs.mjs";
import { CLI } from "../support/language-client.mjs";
import { atMost, filesIn, median, PLB_PROGRAM, repeat, report, runNode } from "./measure.mjs";

const YARDSTICK = fileURLToPath(new URL("read-and-split.cjs", import.meta.url));

const SOURCE_FILE = /\.(dbl|dbc|def|inc|rec|sch|scm|sdl|schema|pls|plbs|dbs)$/i;

export async function runCheck({ node }, folder) {
  let json = "";
  const onOutput = (data) => (json += data);
  const run = await runNode(node, [CLI, "check", "--format", "json"], { cwd: folder, onOutput });
  if (!(JSON.parse(json).filesChecked > 0)) throw new Error(`check found no source file in ${folder}`);
  return run;
}

async function checkFolder(options, folder) {
  const files = filesIn(folder, SOURCE_FILE);
  const list = join(options.scratch, "files.json");
  writeFileSync(list, JSON.stringify(files));
  const count = (pattern) => files.filter((path) => pattern.test(path)).length;
  const isPlb = count(PLB_PROGRAM) > count(/\.db[lc]$/i);
  let lines;
  const runs = await repeat(options.quick ? 1 : isPlb ? 3 : 7, async () => ({
    yardstick: await runNode(options.node, [YARDSTICK, list], { onOutput: (data) => (lines = Number(data)) }),
    check: await runCheck(options, folder),
  }));
  const check = median(runs.map((run) => run.check.milliseconds));
  const yardstick = median(runs.map((run) => run.yardstick.milliseconds));
  report(
    `check, ${basename(folder)}, ${lines.toLocaleString("en-US")} lines`,
    [
      [check, "ms"],
      [median(runs.map((run) => run.check.peak)), "MiB"],
      [yardstick, "ms to read and split"],
    ],
    atMost(check / yardstick, isPlb ? 25 : 10),
  );
}

export async function checkRealCode(options) {
  if (options.code.length === 0) console.log("check: not measured; name a folder of real code with --code");
  for (const folder of options.code) await checkFolder(options, folder);
}

export const SALE_LAYOUT =
  "record sale\n id ,d10\n customer ,a40\n amount ,d11.2\n day ,d8\n count ,[4]d5\n note ,a110\n";
export const SALE_RECORD = `0000012345${"Harbour Supplies".padEnd(40)}0000001234u20240229${"00042".repeat(4)}${"Deliver to the side door".padEnd(110)}\n`;

export async function decodeGigabyte({ scratch, node }) {
  const [source, data] = [join(scratch, "sale.dbl"), join(scratch, "sale.dat")];
  writeFileSync(source, SALE_LAYOUT);
  const [perBlock, blocks] = [5000, 1000];
  const file = openSync(data, "w");
  for (let block = 0; block < blocks; block++) writeSync(file, SALE_RECORD.repeat(perBlock));
  closeSync(file);
  let rows = 0;
  const countRows = (output) => {
    for (let at = output.indexOf(10); at >= 0; at = output.indexOf(10, at + 1)) rows++;
  };
  const { status, milliseconds, peak } = await runNode(
    node,
    [CLI, "decode", source, "--name", "sale", data, "--format", "csv"],
    { cwd: scratch, onOutput: countRows },
  );
  if (status !== 0 || rows !== perBlock * blocks + 1) throw new Error(`decode gave ${rows} rows and status ${status}`);
  report(
    "decode, 1 GB to CSV",
    [
      [milliseconds / 1000, "s"],
      [peak, "MiB"],
    ],
    { ...atMost(peak / 200, 1), target: "of 200 MiB" },
  );
}

export async function slowestBadInput({ scratch, node }) {
  let slowest = { milliseconds: 0 };
  for (const input of BAD_INPUTS) {
    const cwd = mkdtempSync(join(scratch, "bad-"));
    const file = writeBadInput(input, cwd);
    for (const command of ["check", "layout"]) {
      const statuses = command === "layout" && input.layoutRefuses ? [2] : [0, 1];
      const { milliseconds } = await runNode(node, commandLine(command, file), { cwd, statuses });
      if (milliseconds > slowest.milliseconds) slowest = { milliseconds, what: `${command} of ${input.name}` };
    }
  }
  report(
    `Slowest of ${BAD_INPUTS.length} bad inputs, 512 MiB of heap`,
    [[slowest.milliseconds, `ms (${slowest.what})`]],
    {
      ...atMost(slowest.milliseconds / 5000, 1),
      target: "of 5 s",
    },
  );
}
