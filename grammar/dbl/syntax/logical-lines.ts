import type { Source } from "../../model/source";

const SEMICOLON = 59;
const AMPERSAND = 38;

export function isBlank(code: number): boolean {
  return code <= 32 || code === 0xa0 || code === 0xfeff;
}

/** Walks a file's logical lines: each is a line that holds code, with its `&` continuations. */
export class LogicalLines {
  /** The physical line on which the current logical line starts. */
  line = -1;
  /** Its first character that is not blank. */
  start = 0;
  /** The end of its last physical line. */
  end = 0;
  private nextLine = -1;
  private nextStart = 0;
  private readonly lineStarts: readonly number[];

  constructor(readonly source: Source) {
    this.lineStarts = source.lineStarts;
    this.seek();
  }

  advance(): boolean {
    if (this.nextLine >= this.lineStarts.length) return false;
    this.line = this.nextLine;
    this.start = this.nextStart;
    let last: number;
    do last = this.nextLine;
    while (this.seek() === AMPERSAND);
    this.end = this.source.lineEnd(last);
    return true;
  }

  /** Makes the logical line that starts on this physical line the current one. */
  goTo(line: number): void {
    this.nextLine = line - 1;
    this.seek();
    this.advance();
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
      while (index < end && isBlank(text.charCodeAt(index))) index++;
      if (index < end && text.charCodeAt(index) !== SEMICOLON) {
        this.nextStart = index;
        return text.charCodeAt(index);
      }
    }
    return 0;
  }
}
