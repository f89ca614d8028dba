// A generated workspace, and one ten times its size.
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runCheck } from "./command-line.mjs";
import { median, memoryOf, reportGrowth, timed } from "./measure.mjs";
import { editRepeatedly, openText, ourServer } from "./session.mjs";
import { DBL, probe, sourceText, structureLines } from "./sources.mjs";

const PROGRAMS_PER_FOLDER = 40;
const INCLUDES_PER_FOLDER = 10;
const INCLUDES_PER_PROGRAM = 4;

/** A folder of programs, each with a structure of its own, shared includes and 200 lines of code. */
function writeFolder(folder, number) {
  mkdirSync(folder);
  const write = (name, lines) => writeFileSync(join(folder, name), `${lines.join("\n")}\n`);
  const first = 1 + number * (PROGRAMS_PER_FOLDER + INCLUDES_PER_FOLDER);
  const includeName = (index) => `shared${first + (index % INCLUDES_PER_FOLDER)}.def`;
  for (let index = 0; index < INCLUDES_PER_FOLDER; index++)
    write(includeName(index), structureLines(DBL, first + index));
  for (let index = 0; index < PROGRAMS_PER_FOLDER; index++) {
    const own = first + INCLUDES_PER_FOLDER + index;
    write(`program${own}.dbl`, [
      ...Array.from({ length: INCLUDES_PER_PROGRAM }, (_, step) => `.include "${includeName(index + step)}"`),
      ...structureLines(DBL, own),
      `subroutine program${own}`,
      "record",
      `    row ,layout${own}`,
      "proc",
      ...Array.from({ length: 200 }, (_, line) => `    row.item${own}_f5 = row.item${own}_f11 + ${line}`),
      "endsubroutine",
    ]);
  }
}

async function measureWorkspace(options, folders) {
  const root = mkdtempSync(join(options.scratch, "workspace-"));
  for (let number = 0; number < folders; number++) writeFolder(join(root, `part${number}`), number);
  const server = { command: ourServer(options), language: DBL };
  const { client, startUp, edit, indexed } = await openText(server, root, sourceText(DBL, 150), probe(DBL, 0));
  const index = startUp + (await timed(indexed));
  const edits = await editRepeatedly(edit, (size) => probe(DBL, 0, size), 7);
  const peak = memoryOf(client.server.pid);
  await client.stop();
  const check = await runCheck(options, root);
  return { startUp, index, edit: median(edits), peak, check: check.milliseconds, checkPeak: check.peak };
}

export async function largeWorkspace(options) {
  reportGrowth("5,000 files", await measureWorkspace(options, 10), await measureWorkspace(options, 100), [
    ["Start to first hover", "startUp", "ms"],
    ["Start to a whole index", "index", "ms"],
    ["Edit to hover", "edit", "ms"],
    ["Peak memory of the server", "peak", "MiB"],
    ["check", "check", "ms"],
    ["Peak memory of check", "checkPeak", "MiB"],
  ]);
}
