// What an editor waits for, with clangd as the peer.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { LanguageClient, OUR_SERVER, uriOf } from "../support/language-client.mjs";
import { atLeast, atMost, median, memoryOf, repeat, report } from "./measure.mjs";
import { C, DBL, middleStructure, probe, sourceText, structureLines } from "./sources.mjs";

const OURS = { command: OUR_SERVER, language: DBL };
export const CLANGD = { command: [process.env.CLANGD ?? "clangd", "--log=error"], language: C };

/** Starts a server on one file, and waits for a correct hover. */
async function open({ command, language }, folder, text, first) {
  mkdirSync(folder, { recursive: true });
  const path = join(folder, `layouts.${language.extension}`);
  writeFileSync(path, text);
  const uri = uriOf(path);
  const started = performance.now();
  const client = await LanguageClient.start({ command, folders: [folder] });
  const expectHover = async ({ hoverLine, offset }) => {
    const hover = await client.hover(uri, hoverLine, language.nameColumn);
    if (language.offsetIn(hover) !== offset)
      throw new Error(`${command[0]} should say offset ${offset}, but says: ${hover}`);
  };
  await client.open(uri, text, language.languageId);
  await expectHover(first);
  const startUp = performance.now() - started;
  const edit = async (change) => {
    const before = performance.now();
    await client.replaceLine(uri, change.editLine, change.text);
    await expectHover(change);
    return performance.now() - before;
  };
  return { client, startUp, edit };
}

function openLines(server, scratch, lines) {
  const { language } = server;
  const folder = join(scratch, `${language.extension}-${lines}`);
  return open(server, folder, sourceText(language, lines), probe(language, middleStructure(lines)));
}

/** The pauses between edits differ, so that some edits arrive while diagnostics are being worked out. */
function editRepeatedly(edit, change, edits) {
  return repeat(edits, async (run) => {
    await sleep((run * 70) % 400);
    return edit(change(31 + run));
  });
}

async function session(server, scratch, lines, { starts, edits }) {
  const runs = await repeat(starts, async () => {
    const { client, startUp, edit } = await openLines(server, scratch, lines);
    const times = await editRepeatedly(edit, (size) => probe(server.language, middleStructure(lines), size), edits);
    const peak = memoryOf(client.server.pid);
    await client.stop();
    return { startUp, times, peak };
  });
  return {
    startUp: median(runs.map((run) => run.startUp)),
    edit: median(runs.flatMap((run) => run.times)),
    peak: median(runs.map((run) => run.peak)),
  };
}

export async function againstClangd(scratch) {
  const both = async (lines, counts) => [
    await session(OURS, scratch, lines, counts),
    await session(CLANGD, scratch, lines, counts),
  ];
  const faster = (measure, [ours, theirs], key, least) =>
    report(
      measure,
      [
        [ours[key], "ms"],
        [theirs[key], "ms for clangd"],
      ],
      atLeast(theirs[key] / ours[key], least),
    );
  faster("Edit to hover, 10,000 lines", await both(10_000, { starts: 3, edits: 15 }), "edit", 3);
  const large = await both(100_000, { starts: 3, edits: 7 });
  faster("Edit to hover, 100,000 lines", large, "edit", 20);
  faster("Start to first hover, 100,000 lines", large, "startUp", 4);
  const [ours, theirs] = large;
  report(
    "Peak memory, 100,000 lines",
    [
      [ours.peak, "MiB"],
      [theirs.peak, "MiB for clangd"],
    ],
    atMost(ours.peak / theirs.peak, 0.75),
  );
}

export async function millionLines(scratch) {
  const [small, large] = [
    await session(OURS, scratch, 100_000, { starts: 3, edits: 3 }),
    await session(OURS, scratch, 1_000_000, { starts: 1, edits: 5 }),
  ];
  for (const [measure, key, unit] of [
    ["Start to first hover", "startUp", "ms"],
    ["Edit to hover", "edit", "ms"],
    ["Peak memory", "peak", "MiB"],
  ]) {
    report(
      `${measure}, 1,000,000 lines`,
      [
        [large[key], unit],
        [small[key], `${unit} for 100,000`],
      ],
      atMost(large[key] / small[key], 12),
    );
  }
}

/** Each edit is to another structure, so that anything which keeps an old version of the text alive would show. */
export async function thousandEdits(scratch) {
  const { client, edit } = await openLines(OURS, scratch, 100_000);
  const resident = await repeat(1000, async (run) => {
    await edit(probe(DBL, run * 2, 31 + run));
    return memoryOf(client.server.pid, "VmRSS");
  });
  await client.stop();
  const [early, late] = [Math.max(...resident.slice(0, 200)), Math.max(...resident.slice(-200))];
  report(
    "Memory over 1,000 edits, 100,000 lines",
    [
      [late, "MiB in the last 200"],
      [early, "MiB in the first 200"],
    ],
    atMost(late / early, 1.2),
  );
}

export async function manyIncludes(scratch) {
  const folder = join(scratch, "includes");
  mkdirSync(join(folder, "inc"), { recursive: true });
  const includes = Array.from({ length: 200 }, (_, index) => {
    writeFileSync(join(folder, "inc", `part${index}.def`), `${structureLines(DBL, index + 1).join("\n")}\n`);
    return `.include "INC:part${index}.def"\n`;
  });
  const { client, startUp, edit } = await open(OURS, folder, sourceText(DBL, 50) + includes.join(""), probe(DBL, 0));
  const times = await editRepeatedly(edit, (size) => probe(DBL, 0, size), 21);
  await client.stop();
  report("A file with 200 includes of 50 lines", [
    [startUp, "ms to the first hover"],
    [median(times), "ms from an edit"],
  ]);
}
