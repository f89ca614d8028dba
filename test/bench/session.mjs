// A language server with one open file, whose every timed answer is checked.
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CLI, LanguageClient, uriOf } from "../support/language-client.mjs";
import { median, memoryOf, repeat, timed } from "./measure.mjs";
import { middleStructure, probe, sourceText } from "./sources.mjs";

export const CLANGD = [process.env.CLANGD ?? "clangd", "--log=error"];
export const ourServer = ({ node }) => [node, CLI, "lsp", "--stdio"];

export async function startSession({ command, language, capabilities }, folder, path, text) {
  const uri = uriOf(path);
  const client = await LanguageClient.start({ command, capabilities, folders: [folder] });
  await client.open(uri, text, language.languageId);
  const expectHover = async ({ hoverLine, hoverColumn, offset }) => {
    const hover = await client.hover(uri, hoverLine, hoverColumn);
    if (language.offsetIn(hover) !== offset)
      throw new Error(`${command[0]} should say offset ${offset} on line ${hoverLine + 1} of ${path}, not: ${hover}`);
  };
  const edit = (change) =>
    timed(async () => {
      await client.replaceLine(uri, change.editLine, change.text);
      await expectHover(change);
    });
  /** A search of the workspace is answered once the index is whole. */
  const indexed = () => client.request("workspace/symbol", { query: "a name that nothing has" });
  return { client, uri, expectHover, edit, indexed };
}

/** Writes a file, starts a server on it, and waits for a correct hover. */
export async function openText(server, folder, text, first) {
  mkdirSync(folder, { recursive: true });
  const path = join(folder, `layouts.${server.language.extension}`);
  writeFileSync(path, text);
  const started = performance.now();
  const session = await startSession(server, folder, path, text);
  await session.expectHover(first);
  return { ...session, startUp: performance.now() - started };
}

export function openLines(server, scratch, lines) {
  const { language } = server;
  const folder = mkdtempSync(join(scratch, "lines-"));
  return openText(server, folder, sourceText(language, lines), probe(language, middleStructure(lines)));
}

/** The pauses between edits differ, so that some edits arrive while diagnostics are being worked out. */
export function editRepeatedly(edit, change, edits) {
  return repeat(edits, async (run) => {
    await sleep((run * 70) % 400);
    return edit(change(31 + run));
  });
}

/** Medians of the time to the first hover, the time from an edit to a hover, and the peak memory. */
export async function measureSessions(server, scratch, lines, { starts, edits }) {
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
