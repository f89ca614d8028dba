import { type LineEdit, LineTable, type TableEntry } from "./line-table";
import { changeBetween, type TextChange } from "./text-change";

/** A stretch of text, in UTF-16 code units. Never a count of a record's bytes: those are `offset` and `size`. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A span of one file. */
export interface Place extends Span {
  readonly source: Source;
}

/** Both count from 0, as in the Language Server Protocol. */
export interface LineAndColumn {
  readonly line: number;
  readonly character: number;
}

/** How the file was stored, as far as the length of a literal depends on it. */
export type StoredAs = "utf-8" | "utf-16" | "single-byte";

/** Characters that the editor has decoded wrongly, and so shows in more or fewer columns than they have. */
export interface ColumnShift {
  /** The column after them, in the file's own text. */
  readonly after: number;
  readonly by: number;
}

/** By line, and in order within each. */
export type ColumnShifts = ReadonlyMap<number, readonly ColumnShift[]>;

export const NO_SHIFTS: ColumnShifts = new Map();

/** What a decoder puts for bytes that mean nothing to it. */
export const REPLACEMENT = "\ufffd";

/** One version of one file's text. An edit makes a new Source, so identity tells whether a file has changed. */
export class Source {
  /** Tells this version from others without keeping its text alive. */
  readonly version: object = {};
  /** How it came from the version before, if it did. */
  edit: { readonly from: object; readonly change: TextChange } | undefined;
  private knownLineStarts: Int32Array | undefined;
  private tables: Map<string, LineTable> | undefined;

  /** `path` is absolute and has `/` on every system. */
  constructor(
    readonly path: string,
    readonly text: string,
    readonly storedAs: StoredAs = "utf-8",
    /** Positions count the editor's columns; indexes count in `text`. */
    readonly shifts: ColumnShifts = NO_SHIFTS,
  ) {}

  get fileName(): string {
    return this.path.slice(this.path.lastIndexOf("/") + 1);
  }

  /** Where each line starts. A line ends in LF, CRLF or CR. */
  get lineStarts(): Int32Array {
    this.knownLineStarts ??= new Int32Array(findLineStarts(this.text));
    return this.knownLineStarts;
  }

  /** The line that holds `index`, counted from 0. */
  lineAt(index: number): number {
    const starts = this.lineStarts;
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= index) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  lineStart(line: number): number {
    return this.lineStarts[line] ?? this.text.length;
  }

  /** Where the line ends, before its line break. */
  lineEnd(line: number): number {
    const next = this.lineStarts[line + 1];
    if (next === undefined) return this.text.length;
    const isCrlf = this.text.charCodeAt(next - 1) === 10 && this.text.charCodeAt(next - 2) === 13;
    return next - (isCrlf ? 2 : 1);
  }

  lineText(line: number): string {
    return this.text.slice(this.lineStart(line), this.lineEnd(line));
  }

  positionAt(index: number): LineAndColumn {
    const inside = Math.max(0, Math.min(index, this.text.length));
    const line = this.lineAt(inside);
    const column = Math.min(inside, this.lineEnd(line)) - this.lineStart(line);
    let character = column;
    for (const { after, by } of this.shifts.get(line) ?? []) if (after <= column) character += by;
    return { line, character };
  }

  indexAt({ line, character }: LineAndColumn): number {
    let column = character;
    for (const { after, by } of this.shifts.get(line) ?? []) if (column - by >= after) column -= by;
    return Math.min(this.lineStart(line) + column, this.lineEnd(line));
  }

  /** What the front end of `language` has learned about this text. */
  tableFor<Statement extends TableEntry, Block extends TableEntry>(language: string): LineTable<Statement, Block> {
    this.tables ??= new Map();
    const table = this.tables.get(language) ?? new LineTable(this.lineStarts.length);
    this.tables.set(language, table);
    return table as LineTable<Statement, Block>;
  }

  forgetTables(): void {
    this.tables = undefined;
  }

  /** The next version, which takes over all that is known about the lines that stay. */
  edited(text: string, shifts: ColumnShifts = NO_SHIFTS, change = changeBetween(this.text, text)): Source {
    const next = new Source(this.path, text, this.storedAs, shifts);
    next.edit = { from: this.version, change };
    if (!this.knownLineStarts) return next;
    // A line feed that is put after a carriage return joins it.
    const first = this.lineAt(change.start - Number(this.text[change.start - 1] === "\r"));
    const after = this.lineAt(change.oldEnd) + 1;
    const { lineStarts } = this;
    const [from, shift] = [this.lineStart(first), change.newEnd - change.oldEnd];
    const inside = findLineStarts(text.slice(from, this.lineStart(after) + shift));
    if (after < lineStarts.length) inside.pop();
    const edit: LineEdit = { first, removed: after - first, added: inside.length };
    const starts = new Int32Array(lineStarts.length - edit.removed + edit.added);
    starts.set(lineStarts.subarray(0, first));
    let line = first;
    for (const start of inside) starts[line++] = from + start;
    for (let old = after; old < lineStarts.length; old++) starts[line++] = (lineStarts[old] as number) + shift;
    next.knownLineStarts = starts;
    for (const table of this.tables?.values() ?? []) table.apply(edit);
    [next.tables, this.tables] = [this.tables, undefined];
    return next;
  }

  /** The bytes that a literal of this file takes in a record. NaN if the editor has lost some of its characters. */
  byteLength(literal: string): number {
    if (this.storedAs === "utf-8") return utf8.encode(literal).length;
    return this.storedAs === "single-byte" && literal.includes(REPLACEMENT) ? Number.NaN : literal.length;
  }
}

const utf8 = new TextEncoder();

function findLineStarts(text: string): number[] {
  const starts = [0];
  if (/\r(?!\n)/.test(text)) {
    for (const lineBreak of text.matchAll(/\r\n?|\n/g)) starts.push(lineBreak.index + lineBreak[0].length);
  } else {
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  }
  return starts;
}

/** Turns a span that counts from the start of a statement into a place. */
export function placeWithin(statement: Place, span: Span): Place {
  return { source: statement.source, start: statement.start + span.start, end: statement.start + span.end };
}

export function textOf(place: Place): string {
  return place.source.text.slice(place.start, place.end);
}

/** The line on which a place starts, as people count: from 1. */
export function lineNumberOf(place: Place): number {
  return place.source.lineAt(place.start) + 1;
}

/** The end counts too, because a cursor just after a word is on that word. */
export function touches(span: Span, index: number): boolean {
  return span.start <= index && index <= span.end;
}

export function overlapOf(first: Span, second: Span): Span {
  return { start: Math.max(first.start, second.start), end: Math.min(first.end, second.end) };
}
