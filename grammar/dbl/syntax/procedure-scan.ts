// Most real text is procedure code. This looks at the first words of its lines, and finds those that shape a routine.
import { Scanner, WordTable } from "./lexer";
import * as T from "./tokens";

/** "statement" asks for the line to be read in full: it may be DATA, a routine's end or the next header. */
export type CodeLine = "begin" | "end" | "statement" | "other";

const FIRST_WORDS = new WordTable([
  ["data disposable byref subroutine function method public private protected internal".split(" "), "before-name"],
  [
    "sub subr subroutine func function main method property class namespace".split(" ").map((word) => `end${word}`),
    "alone",
  ],
  ["main record common literal group".split(" "), "either"],
  [["end"], "end"],
] as const);

/** After one of these, `end` is a variable or a label. */
const AFTER_NAME = "-=.([+*/,";
const BEGIN = /begin/gi;

/** Each literal becomes an empty one, and an unclosed one stays as it is. */
export function withoutCommentsAndLiterals(text: string): string {
  const scanner = new Scanner(text);
  const withoutComments = (from: number, to: number): string => text.slice(from, to).replace(/;.*/g, "");
  // Only literals are cut out one by one: a piece for every token would exhaust memory on a huge line.
  let [code, copied] = ["", 0];
  for (let type = scanner.first(0, text.length); type; type = scanner.next()) {
    if (type !== T.Literal) continue;
    code += `${withoutComments(copied, scanner.start)}""`;
    copied = scanner.end;
  }
  return code + withoutComments(copied, text.length);
}

export class ProcedureScan {
  private readonly scanner: Scanner;
  /** From `searchedFrom`, the next place where the letters "begin" stand. It spares most lines a walk to their end. */
  private nextBegin = -1;
  private searchedFrom = 0;

  constructor(private readonly text: string) {
    this.scanner = new Scanner(text);
  }

  classify(start: number, end: number): CodeLine {
    const { scanner } = this;
    const isDotted = scanner.first(start, end) === T.Dot;
    if (isDotted) scanner.next();
    let role = FIRST_WORDS.get(scanner);
    const mayBeLabel = !isDotted && (scanner.isWord || scanner.type === T.Digits);
    // Most lines start with another word, and show by its next character that it is no label.
    const second = role || scanner.mayBeFollowedByComma ? scanner.next() : undefined;
    if (role === "before-name" || role === "either") if (scanner.isWord) return "statement";
    if (role === "alone" || role === "either") if (!second) return "statement";
    if (mayBeLabel && second === T.Comma) {
      if (scanner.next() === T.Dot) scanner.next();
      role = FIRST_WORDS.get(scanner);
      scanner.next();
    }
    if (role === "end" && !(scanner.type && AFTER_NAME.includes(this.text.charAt(scanner.start)))) return "end";
    return this.mayHoldBegin(start, end) && this.endsInBegin(start, end) ? "begin" : "other";
  }

  private mayHoldBegin(start: number, end: number): boolean {
    if (this.nextBegin < start || this.searchedFrom > start) {
      this.searchedFrom = start;
      BEGIN.lastIndex = start;
      this.nextBegin = BEGIN.test(this.text) ? BEGIN.lastIndex - "begin".length : this.text.length;
    }
    return this.nextBegin < end;
  }

  /** BEGIN ends its line, after a label, a case or DO. */
  private endsInBegin(start: number, end: number): boolean {
    const { scanner, text } = this;
    let before = -1;
    let last = -1;
    for (scanner.first(start, end); scanner.type; scanner.next()) {
      before = last;
      last = scanner.end;
    }
    if (scanner.end - scanner.start !== "begin".length || scanner.key !== "begin") return false;
    const mark = text.charAt(before - 1);
    return before < scanner.start ? mark !== "=" : ",:)".includes(mark);
  }
}
