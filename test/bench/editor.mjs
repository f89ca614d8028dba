// What an editor waits for in generated text, with clangd as the peer.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { atLeast, atMost, median, memoryOf, repeat, report, reportGrowth, timed } from "./measure.mjs";
import { CLANGD, editRepeatedly, measureSessions, openLines, openText, ourServer } from "./session.mjs";
import { DBL, KINDS, middleStructure, probe, sourceText, structureLines } from "./sources.mjs";

const LINES = 100_000;

const ours = (options, language = DBL) => ({ command: ourServer(options), language });

function compare(measure, unit, our, their, verdict) {
  if (their === undefined) return report(measure, [[our, unit]]);
  const figures = [
    [our, unit],
    [their, `${unit} for clangd`],
  ];
  report(measure, figures, verdict);
}

const faster = (measure, our, their, least) => compare(measure, "ms", our, their, atLeast(their / our, least));

export async function againstClangd(options) {
  const { scratch, kinds, quick, alone } = options;
  const clangd = (language, lines, counts) =>
    alone ? undefined : measureSessions({ command: CLANGD, language }, scratch, lines, counts);
  const peers = new Map();
  const starts = quick ? 1 : 3;
  for (const { title, ours: language, c } of kinds) {
    const our = await measureSessions(ours(options, language), scratch, LINES, { starts, edits: 7 });
    if (!peers.has(c)) peers.set(c, await clangd(c, LINES, { starts, edits: 1 }));
    const their = peers.get(c);
    faster(`Edit to hover, ${title}`, our.edit, their?.edit, 100);
    faster(`Start to first hover, ${title}`, our.startUp, their?.startUp, 6);
    compare(`Peak memory, ${title}`, "MiB", our.peak, their?.peak, atMost(our.peak / their?.peak, 0.5));
  }
  if (quick || !kinds.includes(KINDS.plain)) return;
  const counts = { starts: 1, edits: 15 };
  const our = await measureSessions(ours(options), scratch, 10_000, counts);
  faster("Edit to hover, 10,000 plain lines", our.edit, (await clangd(KINDS.plain.c, 10_000, counts))?.edit, 3);
}

/** Diagnostics are pulled, as VS Code does. Hints are asked for one screen. */
export async function freshAnnotations(options) {
  const capabilities = { textDocument: { diagnostic: {} } };
  for (const { title, ours: language } of options.kinds) {
    const { client, uri } = await openLines({ ...ours(options, language), capabilities }, options.scratch, LINES);
    const textDocument = { uri };
    const change = (size) => probe(language, middleStructure(LINES), size);
    const expectErrors = async (count) => {
      const { items } = await client.request("textDocument/diagnostic", { textDocument });
      if (items.length !== count) throw new Error(`Expected ${count} diagnostics: ${JSON.stringify(items[0])}`);
    };
    const toHints = ({ editLine, text, hoverLine, offset }) =>
      timed(async () => {
        await client.replaceLine(uri, editLine, text);
        const range = { start: { line: editLine - 5, character: 0 }, end: { line: editLine + 55, character: 0 } };
        const hints = await client.request("textDocument/inlayHint", { textDocument, range });
        const label = hints.find(({ position }) => position.line === hoverLine)?.label;
        if (!label?.includes(`${offset + 1}–`)) throw new Error(`A hint should start at ${offset + 1}, not: ${label}`);
      });
    const first = await timed(() => expectErrors(0));
    const hints = await editRepeatedly(toHints, change, 7);
    const diagnostics = await repeat(options.quick ? 3 : 5, (run) =>
      timed(async () => {
        // Two lines come and go, since an error on the one line that is being typed is held back.
        const isFaulty = run % 2 === 0;
        const added = isFaulty ? `${language.faultyField}\n${language.field("added", 0, 1 + run)}\n` : "";
        await client.replaceLines(uri, change().hoverLine, isFaulty ? 0 : 2, added);
        await expectErrors(Number(isFaulty));
      }),
    );
    await client.stop();
    report(`Edit to diagnostics, ${title}`, [
      [median(diagnostics), "ms"],
      [first, "ms for the first"],
    ]);
    report(`Edit to inlay hints, ${title}`, [[median(hints), "ms"]]);
  }
}

export async function millionLines(options) {
  const measure = (lines) => measureSessions(ours(options), options.scratch, lines, { starts: 1, edits: 5 });
  reportGrowth("1,000,000 lines", await measure(LINES), await measure(10 * LINES), [
    ["Start to first hover", "startUp", "ms"],
    ["Edit to hover", "edit", "ms"],
    ["Peak memory", "peak", "MiB"],
  ]);
}

/** Each edit is to another structure, so that anything which keeps an old version of the text alive would show. */
export async function thousandEdits(options) {
  const { client, edit } = await openLines(ours(options), options.scratch, LINES);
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

export async function manyIncludes(options) {
  const folder = join(options.scratch, "includes");
  mkdirSync(join(folder, "inc"), { recursive: true });
  const includes = Array.from({ length: 200 }, (_, index) => {
    writeFileSync(join(folder, "inc", `part${index}.def`), `${structureLines(DBL, index + 1).join("\n")}\n`);
    return `.include "INC:part${index}.def"\n`;
  });
  const { client, startUp, edit } = await openText(
    ours(options),
    folder,
    sourceText(DBL, 50) + includes.join(""),
    probe(DBL, 0),
  );
  const times = await editRepeatedly(edit, (size) => probe(DBL, 0, size), 21);
  await client.stop();
  report("A file with 200 includes of 50 lines", [
    [startUp, "ms to the first hover"],
    [median(times), "ms from an edit"],
  ]);
}
