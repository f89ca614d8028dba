import type { Source, Span } from "../../model/source";
import { isBlank } from "./lexer";

const SEMICOLON = 59;
const AMPERSAND = 38;

/** Walks a file's logical lines: each is a line that holds code, with its `&` continuations. */
export class LogicalLines {
  /** The physical line on which the current logical line starts. */
  line = -1;
  /** Its first character that is not blank. */
  start = 0;
  /** The end of its last physical line. */
  end = 0;
  /** The last of its physical lines. */
  lastLine = -1;
  private nextLine = -1;
  private nextStart = 0;
  private readonly lineStarts: Int32Array;

  constructor(
    readonly source: Source,
    firstLine = 0,
  ) {
    this.lineStarts = source.lineStarts;
    this.resumeAt(firstLine);
  }

  advance(): boolean {
    if (this.nextLine >= this.lineStarts.length) return false;
    this.line = this.nextLine;
    this.start = this.nextStart;
    do this.lastLine = this.nextLine;
    while (this.seek() === AMPERSAND);
    this.end = this.source.lineEnd(this.lastLine);
    return true;
  }

  /** Makes the logical line that starts on this physical line the current one. */
  goTo(line: number): void {
    this.resumeAt(line);
    this.advance();
  }

  /** Makes the next step go to the first logical line from this physical line on. */
  resumeAt(line: number): void {
    this.nextLine = line - 1;
    this.seek();
  }

  /** Whether an `&` line has been cut off from its statement, as by a directive between them. */
  get isOrphan(): boolean {
    return this.source.text.charCodeAt(this.start) === AMPERSAND;
  }

  /** Moves to the next line that holds code, and gives its first character. */
  private seek(): number {
    const { text } = this.source;
    const { lineStarts } = this;
    while (++this.nextLine < lineStarts.length) {
      const end = lineStarts[this.nextLine + 1] ?? text.length;
      let index = lineStarts[this.nextLine] as number;
      for (; index < end; index++) {
        const code = text.charCodeAt(index);
        if (code <= 32 || (code > 127 && isBlank(code))) continue;
        if (code === SEMICOLON) break;
        this.nextStart = index;
        return code;
      }
    }
    return 0;
  }
}

/** The first character of a line's code; undefined for a blank line or a comment. */
function firstCode(source: Source, line: number): number | undefined {
  const end = source.lineEnd(line);
  let at = source.lineStart(line);
  while (at < end && isBlank(source.text.charCodeAt(at))) at++;
  return at < end && source.text.charCodeAt(at) !== SEMICOLON ? source.text.charCodeAt(at) : undefined;
}

/** The line itself, unless it is a continuation. */
export function firstLineOfStatement(source: Source, line: number): number {
  let first = line;
  if (firstCode(source, first) === AMPERSAND)
    while (first > 0 && (firstCode(source, first) ?? AMPERSAND) === AMPERSAND) first--;
  return first;
}

/** The logical lines that `span` touches, each from the start of its first physical line. */
export function* statementsIn(source: Source, span: Span): Generator<Span> {
  const lastLine = source.lineAt(span.end);
  const lines = new LogicalLines(source, firstLineOfStatement(source, source.lineAt(span.start)));
  while (lines.advance() && lines.line <= lastLine) yield { start: source.lineStart(lines.line), end: lines.end };
}
