// What a build server waits for.
import { closeSync, mkdtempSync, openSync, readdirSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { BAD_INPUTS, commandLine, writeBadInput } from "../support/bad-inputs.mjs";
import { CLI } from "../support/language-client.mjs";
import { atMost, median, repeat, report, runNode } from "./measure.mjs";

const YARDSTICK = fileURLToPath(new URL("read-and-split.cjs", import.meta.url));

/** One run of `check` over a folder of real code. */
export async function checkRealCode(scratch, folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.(dbl|dbc|def|inc|rec|sch|scm)$/i.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name));
  const list = join(scratch, "files.json");
  writeFileSync(list, JSON.stringify(files));
  let lines;
  const runs = await repeat(7, async () => {
    let json = "";
    const yardstick = await runNode([YARDSTICK, list], { onOutput: (data) => (lines = Number(data)) });
    const check = await runNode([CLI, "check", "--format", "json"], {
      cwd: folder,
      onOutput: (data) => (json += data),
    });
    if (!(JSON.parse(json).filesChecked > 0)) throw new Error(`check found no source file in ${folder}`);
    return [check.milliseconds, yardstick.milliseconds];
  });
  const [check, yardstick] = [median(runs.map((run) => run[0])), median(runs.map((run) => run[1]))];
  report(
    `check, ${lines.toLocaleString("en-US")} lines of real code`,
    [
      [check, "ms"],
      [yardstick, "ms to read and split"],
    ],
    atMost(check / yardstick, 10),
  );
}

const LAYOUT = "record sale\n id ,d10\n customer ,a40\n amount ,d11.2\n day ,d8\n count ,[4]d5\n note ,a110\n";
const RECORD = `0000012345${"Harbour Supplies".padEnd(40)}0000001234u20240229${"00042".repeat(4)}${"Deliver to the side door".padEnd(110)}\n`;

export async function decodeGigabyte(scratch) {
  const [source, data] = [join(scratch, "sale.dbl"), join(scratch, "sale.dat")];
  writeFileSync(source, LAYOUT);
  const [perBlock, blocks] = [5000, 1000];
  const file = openSync(data, "w");
  for (let block = 0; block < blocks; block++) writeSync(file, RECORD.repeat(perBlock));
  closeSync(file);
  let rows = 0;
  const countRows = (output) => {
    for (let at = output.indexOf(10); at >= 0; at = output.indexOf(10, at + 1)) rows++;
  };
  const { status, milliseconds, peak } = await runNode(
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

export async function slowestBadInput(scratch) {
  let slowest = { milliseconds: 0 };
  for (const input of BAD_INPUTS) {
    const cwd = mkdtempSync(join(scratch, "bad-"));
    const file = writeBadInput(input, cwd);
    for (const command of ["check", "layout"]) {
      const statuses = command === "layout" && input.layoutRefuses ? [2] : [0, 1];
      const { milliseconds } = await runNode(commandLine(command, file), { cwd, statuses });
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
