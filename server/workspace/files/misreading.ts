// Finds the bytes of a file behind the characters of an editor that may have decoded it in another encoding.
import iconv from "iconv-lite";
import { Source } from "../../../grammar/model/source";
import { addTo } from "../../names/lookup";
import { decode } from "./decoding";

/** The encodings of VS Code, by its own names for them, with the likeliest first. */
export const EDITOR_ENCODINGS = `utf8 windows1252 cp850 cp437 iso88591 iso885915 windows1250 windows1251 windows1253
  windows1254 windows1255 windows1256 windows1257 windows1258 windows874 cp852 cp865 cp866 cp1125 iso88592 iso88593
  iso88594 iso88595 iso88596 iso88597 iso88598 iso88599 iso885910 iso885911 iso885913 iso885914 iso885916 koi8r koi8u
  koi8ru koi8t macroman`.split(/\s+/);
const DOUBLE_BYTE_ENCODINGS = ["shiftjis", "eucjp", "euckr", "gbk", "gb18030", "cp950", "big5hkscs"];

const NOT_ASCII = /[\x80-\uffff]+/g;
/** In a double-byte encoding, a character's second byte may be any from `@` up. */
const NOT_ASCII_WITH_TRAIL = /[\x80-\uffff][@-\uffff]*/g;

/** Characters outside ASCII that stand together in the editor's text. */
export interface Run {
  readonly start: number;
  readonly end: number;
  /** What the file has for them. Undefined if they are new, or could stand for several things. */
  bytes: Buffer | undefined;
}

interface FoundRun {
  readonly start: number;
  readonly text: string;
  /** Tells it from the same characters elsewhere: its line, and its place among that line's runs. */
  readonly context: string;
}

interface StoredRun {
  readonly bytes: Buffer;
  readonly context: string;
}

export class Misreadings {
  /** One character for each byte. */
  private readonly raw: string;
  private readonly tables = new Map<string, Map<string, StoredRun[]>>();

  /** `encoding` is the file's own, and has ASCII as it is. */
  constructor(
    bytes: Buffer,
    private readonly encoding: string,
  ) {
    this.raw = bytes.toString("latin1");
  }

  /** The encoding in which most of the text's runs are the file's. */
  encodingBehind(text: string): string {
    let best = { encoding: this.encoding, found: 0 };
    const wordsOf = (pattern: RegExp): string[] => [...new Set(text.match(pattern))];
    const [plain, withTrail] = [wordsOf(NOT_ASCII), wordsOf(NOT_ASCII_WITH_TRAIL)];
    for (const encoding of [this.encoding, ...EDITOR_ENCODINGS, ...DOUBLE_BYTE_ENCODINGS]) {
      const words = patternFor(encoding) === NOT_ASCII ? plain : withTrail;
      const table = this.tableFor(encoding);
      const found = words.filter((word) => table.has(word)).length;
      if (found === words.length || found === table.size) return encoding;
      if (found > best.found) best = { encoding, found };
    }
    return best.encoding;
  }

  /** The runs of a text that was decoded as `encoding`, and may have been edited since. */
  runsOf(text: string, encoding: string): Run[] {
    const table = this.tableFor(encoding);
    const runs: Run[] = [];
    const alike = new Map<string, [Run, string][]>();
    for (const { start, text: word, context } of findRuns(text, patternFor(encoding))) {
      const run = { start, end: start + word.length, bytes: undefined };
      runs.push(run);
      addTo(alike, word, [run, context]);
    }
    for (const [word, shown] of alike) pair(shown, table.get(word) ?? []);
    return runs;
  }

  /** The file's runs, by what `encoding` makes of them. */
  private tableFor(encoding: string): Map<string, StoredRun[]> {
    const known = this.tables.get(encoding);
    if (known) return known;
    const table = new Map<string, StoredRun[]>();
    const isOwn = encoding === this.encoding;
    for (const { text, context } of findRuns(this.raw, patternFor(encoding))) {
      const bytes = Buffer.from(text, "latin1");
      const shown = isOwn ? decode(bytes, encoding) : iconv.decode(bytes, encoding);
      addTo(table, shown, { bytes, context });
    }
    this.tables.set(encoding, table);
    return table;
  }
}

export function asciiOf(text: string): string {
  return text.replace(NOT_ASCII, "");
}

function patternFor(encoding: string): RegExp {
  return DOUBLE_BYTE_ENCODINGS.includes(encoding) ? NOT_ASCII_WITH_TRAIL : NOT_ASCII;
}

/** Enough of a line to tell it from others, however long it is. */
const CONTEXT_LENGTH = 200;

function* findRuns(text: string, pattern: RegExp): Generator<FoundRun> {
  const source = new Source("", text);
  let [line, rest, count] = [-1, "", 0];
  for (const { 0: run, index } of text.matchAll(pattern)) {
    if (source.lineAt(index) !== line) {
      line = source.lineAt(index);
      [rest, count] = [source.lineText(line).replace(pattern, "").slice(0, CONTEXT_LENGTH), 0];
    }
    yield { start: index, text: run, context: `${count++} ${rest}` };
  }
}

/** Many bytes decode to U+FFFD, so runs that look alike are told apart by their lines, and then by their order. */
function pair(shown: readonly [Run, string][], stored: readonly StoredRun[]): void {
  const common = bytesOfAll(stored);
  if (common) {
    for (const [run] of shown) run.bytes = common;
    return;
  }
  const [shownIn, storedIn] = [new Map<string, Run[]>(), new Map<string, StoredRun[]>()];
  for (const [run, context] of shown) addTo(shownIn, context, run);
  for (const run of stored) addTo(storedIn, run.context, run);
  for (const [context, runs] of shownIn) pairInOrder(runs, storedIn.get(context) ?? []);
  const onEditedLines = shown.flatMap(([run, context]) => (storedIn.has(context) ? [] : run));
  const left = stored.filter(({ context }) => !shownIn.has(context));
  if (onEditedLines.length <= left.length) pairInOrder(onEditedLines, left);
}

function pairInOrder(runs: readonly Run[], stored: readonly StoredRun[]): void {
  const common = bytesOfAll(stored);
  for (const [at, run] of runs.entries()) run.bytes = runs.length === stored.length ? stored[at]?.bytes : common;
}

function bytesOfAll(runs: readonly StoredRun[]): Buffer | undefined {
  const first = runs[0]?.bytes;
  return first && runs.every(({ bytes }) => bytes.equals(first)) ? first : undefined;
}
