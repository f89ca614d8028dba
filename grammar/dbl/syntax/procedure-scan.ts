// Most real text is procedure code. This crosses it without tokens, and stops only at lines that shape a routine.

/** "statement" asks for the line to be read in full: it may be DATA, a routine's end or the next header. */
export type CodeLine = "begin" | "end" | "statement" | "other";

const LABEL = String.raw`(?:[\w$]+[ \t]*,[ \t]*)?`;
const WORD_ENDS = String.raw`(?![\w$])`;
const END = new RegExp(String.raw`${LABEL}\.?end${WORD_ENDS}(?![ \t]*[-=.(\[+*/,])`, "iy");
const STATEMENT = new RegExp(
  String.raw`\.?(?:(?:data|disposable|byref|subroutine|function|main|method|public|private|protected|internal)[ \t]+[a-z_$]|` +
    String.raw`(?:main|end(?:sub|subr|subroutine|func|function|main|method|property|class|namespace))[ \t]*(?:[;\r\n\x1a]|$))`,
  "iy",
);
/** BEGIN ends its line, after a label, a case or DO. */
const UP_TO_BEGIN = /(?:^|[\s,:)&])(?<!=\s*)begin\s*$/i;
const LITERALS_AND_COMMENTS = /"[^"\r\n]*"|'[^'\r\n]*'|;[^\r\n]*/g;
const BEGIN = /begin/gi;

export function withoutCommentsAndLiterals(text: string): string {
  return text.replace(LITERALS_AND_COMMENTS, (found) => (found[0] === ";" ? "" : '""'));
}

export class ProcedureScan {
  /** The next place where the letters "begin" stand. Searching ahead once spares a search of every line. */
  private nextBegin = -1;

  constructor(private readonly text: string) {}

  classify(start: number, end: number): CodeLine {
    STATEMENT.lastIndex = start;
    if (STATEMENT.test(this.text)) return "statement";
    END.lastIndex = start;
    if (END.test(this.text)) return "end";
    if (this.nextBegin < start) {
      BEGIN.lastIndex = start;
      this.nextBegin = BEGIN.test(this.text) ? BEGIN.lastIndex - "begin".length : this.text.length;
    }
    if (this.nextBegin >= end) return "other";
    if (this.nextBegin === start && end - start === "begin".length) return "begin";
    const code = withoutCommentsAndLiterals(this.text.slice(start, end));
    return UP_TO_BEGIN.test(code.trimEnd().slice(-40)) ? "begin" : "other";
  }
}
