// An edit in the largest files of a real workspace. Nothing is written to it: edits stay in the server.

import { readFileSync, statSync } from "node:fs";
import { relative } from "node:path";
import { RICH_CLIENT } from "../support/language-client.mjs";
import { atMost, filesIn, median, PLB_PROGRAM, report } from "./measure.mjs";
import { editRepeatedly, measureSessions, ourServer, startSession } from "./session.mjs";
import { DBL, PLB } from "./sources.mjs";

const PROGRAM = new RegExp(`\\.db[lc]$|${PLB_PROGRAM.source}`, "i");
const FIELD_SYMBOL = 8;
const MOST_FIELDS_TRIED = 200;

/** The fields that follow another in a record, nearest to the middle of the file first. */
function laterFields(symbols, middle) {
  const within = ({ children = [] }) => [
    ...children.slice(1).filter(({ kind }) => kind === FIELD_SYMBOL),
    ...children.flatMap(within),
  ];
  const distance = ({ line }) => Math.abs(line - middle);
  return symbols
    .flatMap(within)
    .map(({ selectionRange }) => selectionRange.start)
    .sort((first, second) => distance(first) - distance(second));
}

/** Puts a new field before one of the file's own. Gives the edits that resize it, and so move that one. */
async function insertField({ client, uri }, language, lineCount) {
  const symbols = await client.request("textDocument/documentSymbol", { textDocument: { uri } });
  for (const { line, character } of laterFields(symbols ?? [], lineCount / 2).slice(0, MOST_FIELDS_TRIED)) {
    const offset = language.offsetIn(await client.hover(uri, line, character));
    if (!(offset > 0)) continue;
    const change = (size) => ({
      editLine: line,
      text: language.field("benchmark_field", 0, size),
      hoverLine: line + 1,
      hoverColumn: character,
      offset: offset + size,
    });
    await client.replaceLines(uri, line, 0, `${change(1).text}\n`);
    if (language.offsetIn(await client.hover(uri, line + 1, character)) === offset + 1) return change;
    // It did not move, so it is placed over another field.
    await client.replaceLines(uri, line, 1, "");
  }
  return undefined;
}

/** Lines before which a record may stand: a routine's PROC, and a PL/B variable. */
const RECORD_SITES = { dbl: /^\s*\.?proc\b/i, plb: /^\w+\s+dim\s/i };

/** For a file that has no such field: a new record, as near to the middle as one can stand. */
async function insertRecord({ client, uri }, language, lines) {
  const distance = (line) => Math.abs(line - lines.length / 2);
  const [line] = lines
    .flatMap((text, index) => (RECORD_SITES[language.languageId].test(text) ? index : []))
    .sort((first, second) => distance(first) - distance(second));
  if (line === undefined) return undefined;
  const field = (size) => language.field("benchmark_field", 0, size);
  const record = [language.header(0), field(1), language.field("benchmark_next", 0, 1), language.footer(0)];
  await client.replaceLines(uri, line, 0, `${record.join("\n")}\n`);
  return (size) => ({ editLine: line + 1, text: field(size), hoverLine: line + 2, hoverColumn: 6, offset: size });
}

/** Undefined where the file has no place for a field. */
async function editTime(server, folder, path, lines, edits) {
  const session = await startSession(server, folder, path, lines.join("\n"));
  await session.indexed();
  const change =
    (await insertField(session, server.language, lines.length)) ??
    (await insertRecord(session, server.language, lines));
  const times = change && (await editRepeatedly(session.edit, change, edits));
  await session.client.stop();
  return times && median(times);
}

export async function largestRealFiles(options) {
  const { workspaces, scratch, quick } = options;
  if (workspaces.length === 0) console.log("largest: not measured; name a folder of real code with --workspace");
  const edits = quick ? 7 : 15;
  for (const folder of workspaces) {
    const bySize = filesIn(folder, PROGRAM)
      .map((path) => ({ path, size: statSync(path).size }))
      .sort((first, second) => second.size - first.size);
    if (bySize.length === 0) throw new Error(`${folder} holds no DBL or PL/B program.`);
    const inSmallFile = new Map();
    for (const { path } of bySize.slice(0, quick ? 1 : 2)) {
      const language = PLB_PROGRAM.test(path) ? PLB : DBL;
      const server = { command: ourServer(options), language, capabilities: RICH_CLIENT };
      const lines = readFileSync(path, "utf8").split(/\r\n?|\n/);
      const measure = `Edit to hover, ${relative(folder, path)}, ${lines.length.toLocaleString("en-US")} lines`;
      const large = await editTime(server, folder, path, lines, edits);
      if (large === undefined) throw new Error(`${path} has no place for a field.`);
      if (!inSmallFile.has(language))
        inSmallFile.set(language, (await measureSessions(server, scratch, 150, { starts: 1, edits })).edit);
      const small = inSmallFile.get(language);
      const figures = [
        [large, "ms"],
        [small, "ms for 150 lines"],
      ];
      report(measure, figures, atMost(large / small, 4));
    }
  }
}
