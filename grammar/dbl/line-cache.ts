// Keeps what each logical line says, so that an edit or a second inclusion parses only what is new.
import type { Source } from "../model/source";
import type { FieldRun } from "./field-runs";
import type { Directive } from "./preprocess/directives";
import type { MacroBody } from "./preprocess/macros";
import type { Division, Statement } from "./syntax/statement";

export interface ParsedLine {
  /** Of the logical line's text. A continuation added or removed below changes it. */
  readonly length: number;
  /** Where its comment-free text ends. */
  readonly end: number;
  readonly division: Division;
  readonly content: Statement | Directive;
  /** The words that were looked up as macros, and what each stood for; undefined if none was one. */
  readonly words: readonly string[];
  readonly bodies: readonly (MacroBody | undefined)[] | undefined;
  readonly macroTokens: number;
}

/** By the physical line on which the logical line, or the run, starts. */
export type ParsedLines = (ParsedLine | FieldRun | undefined)[];

const cache = new WeakMap<Source, ParsedLines>();

export function parsedLinesOf(source: Source): ParsedLines {
  let lines = cache.get(source);
  if (!lines) {
    lines = new Array<ParsedLine | undefined>(source.lineStarts.length).fill(undefined);
    cache.set(source, lines);
  }
  return lines;
}

export function forgetParsedLines(source: Source): void {
  cache.delete(source);
}

/** Hands the lines that an edit did not touch on to the new version of a file. */
export function carryParsedLines(previous: Source, next: Source): void {
  const old = cache.get(previous);
  if (!old || previous.storedAs !== next.storedAs) return;
  const shorter = Math.min(previous.text.length, next.text.length);
  const head = commonLength(shorter, (from, to) => previous.text.slice(from, to) === next.text.slice(from, to));
  const fromEnd = (text: string, from: number, to: number): string => text.slice(text.length - to, text.length - from);
  const tail = commonLength(
    shorter - head,
    (from, to) => fromEnd(previous.text, from, to) === fromEnd(next.text, from, to),
  );

  // The logical line that holds the first change may start some lines above it.
  let linesBefore = previous.lineAt(head);
  while (linesBefore > 0 && !old[linesBefore]) linesBefore--;
  const linesAfter = Math.min(
    old.length - 1 - previous.lineAt(previous.text.length - tail),
    next.lineStarts.length - 1 - next.lineAt(next.text.length - tail),
  );
  const changed = new Array<undefined>(next.lineStarts.length - linesBefore - linesAfter).fill(undefined);
  cache.set(next, old.slice(0, linesBefore).concat(changed, old.slice(old.length - linesAfter)));
}

/** How far two texts agree. Comparing slices is far faster than comparing characters one by one. */
function commonLength(most: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let step = 1 << 16; step >= 1; step >>= 4) {
    while (length + step <= most && agree(length, length + step)) length += step;
  }
  return length;
}
