// Cuts source lines into label, verb, operands and comment. Columns and blanks decide, since a comment needs no mark.
import type { Source, Span } from "../model/source";

export interface Word extends Span {
  readonly text: string;
}

/** The start of a statement. A label alone on its line has no verb. */
export interface Head {
  readonly line: number;
  readonly label: Word | undefined;
  readonly verb: Word | undefined;
}

export interface Operands {
  /** Runs of operand text, without the blanks and joining words between them. A continuation's `:` is included. */
  readonly pieces: readonly Span[];
  readonly lastLine: number;
  /** The last line ends in a colon, so an edit further down may carry the statement on. */
  readonly isOpen?: boolean;
  /** What follows the operands on the first line, without its mark. */
  readonly comment: string | undefined;
}

/** How a verb's operands are written. */
export type OperandStyle = "none" | "data" | "record" | "expression" | "character" | "code";

const STYLES = new Map<string, OperandStyle>();
for (const [style, verbs] of [
  ["none", "recordend listend functionend entry mend xif %else %endif celse cendif"],
  ["data", "dim form integer init boolean nchar ninit like equ equate const define include inc %recordlabels varlist"],
  ["record", "record list"],
  ["expression", "calc if elseif while until %if %elseif cif celseif"],
  ["character", "cmove cmatch"],
] as const) {
  for (const verb of verbs.split(" ")) STYLES.set(verb, style);
}

/** `verb` is in lower case. */
export function styleOf(verb: string): OperandStyle {
  return STYLES.get(verb) ?? "code";
}

const COMMENT_LINE = /^(?:[\f\uFEFF]*[.*+]|\s*(?:;|\/\/|$))/;
/** A stray colon must not swallow a labelled line, a directive or a declaration. */
const OWN_STATEMENT = /^(?:[\w$#]|\s*(?:%|(?:record|list)end\b|(?:dim|form|integer)\s+\d))/i;
const RECORD_OPERAND = /^(?:\*[ \t]*)?(?:[([^@]|(?:def|definition|like|likeptr)(?![^\s;/]))/i;
const LIST_CONTROL = /(?:^|[,;])\*[a-z]+$/i;
const JOINERS = new Map<OperandStyle, RegExp>([
  ["record", /(?:like|likeptr)(?=\s|$)/iy],
  ["code", /(?:by|to|of|from|using|with|in|into|giving|if(?:\s+not)?|until|while)(?=\s|$)/iy],
  ["character", /(?:to|with|in|into)(?=\s|$)/iy],
  ["expression", /(?:and|or|not)(?=\s)|[<>=!&|]+|[-+]|\*(?!\*)|\/(?!\/)/iy],
]);

/** Files from DOS end in Ctrl-Z. */
function textOfLine(source: Source, line: number): string {
  const text = source.lineText(line);
  return text.includes("\x1a") ? text.replaceAll("\x1a", " ") : text;
}

const [FORM_FEED, CONTROL_Z, BYTE_ORDER_MARK] = [0x0c, 0x1a, 0xfeff];
const [PERCENT, OPEN, STAR, PLUS, DOT, SLASH, SEMICOLON] = [0x25, 0x28, 0x2a, 0x2b, 0x2e, 0x2f, 0x3b];

function isSpace(code: number): boolean {
  if (code > 32) return code > 127 && /\s/.test(String.fromCharCode(code));
  return code === 32 || (code >= 9 && code <= 13) || code === CONTROL_Z;
}

/** Finds the label and the verb of a line without making any object. One that is missing has an empty span. */
export class HeadScanner {
  labelStart = 0;
  labelEnd = 0;
  verbStart = 0;
  verbEnd = 0;
  private line = -1;

  private readonly text: string;
  private readonly lineStarts: Int32Array;

  constructor(source: Source) {
    this.text = source.text;
    this.lineStarts = source.lineStarts;
  }

  get hasLabel(): boolean {
    return this.labelEnd > this.labelStart;
  }

  get hasVerb(): boolean {
    return this.verbEnd > this.verbStart;
  }

  get head(): Head {
    const word = (start: number, end: number): Word | undefined =>
      end > start ? { text: this.text.slice(start, end), start, end } : undefined;
    return { line: this.line, label: word(this.labelStart, this.labelEnd), verb: word(this.verbStart, this.verbEnd) };
  }

  /** False for a blank line or a comment. */
  scan(line: number): boolean {
    const { text, lineStarts } = this;
    const end = line + 1 < lineStarts.length ? (lineStarts[line + 1] as number) : text.length;
    let at = lineStarts[line] ?? end;
    if (at === end) return false;
    // The scanner of runs asks twice: whether a statement follows, and what it is.
    if (line === this.line) return this.hasLabel || this.hasVerb;
    let code = text.charCodeAt(at);
    while (code === FORM_FEED || code === BYTE_ORDER_MARK) code = text.charCodeAt(++at);
    if (code === DOT || code === STAR || code === PLUS || (code === SLASH && text.charCodeAt(at + 1) === SLASH))
      return false;
    this.line = line;
    this.labelStart = at;
    if (code !== PERCENT) while (at < end && code !== SEMICOLON && !isSpace(code)) code = text.charCodeAt(++at);
    this.labelEnd = at;
    while (at < end && (code === 32 || isSpace(code))) code = text.charCodeAt(++at);
    const start = at;
    if (code !== DOT && code !== STAR) {
      while (at < end && code !== SEMICOLON && code !== SLASH && !isSpace(code)) {
        if (code === OPEN && at - start === 6 && text.slice(start, at).toLowerCase() === "record") break;
        code = text.charCodeAt(++at);
      }
    }
    this.verbStart = start;
    this.verbEnd = at;
    return this.hasLabel || this.hasVerb;
  }
}

export function isCommentLine(source: Source, line: number): boolean {
  const text = source.lineText(line);
  return COMMENT_LINE.test(text) && text.trim() !== "";
}

/** Undefined for a blank line or a comment. */
export function readHead(source: Source, line: number): Head | undefined {
  const scanner = new HeadScanner(source);
  return scanner.scan(line) ? scanner.head : undefined;
}

/** Just past the literal that opens at `start`, or -1 if it is not closed. `#` forces the next character. */
export function endOfLiteral(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === "#" || (text[at] === '"' && text[at + 1] === '"')) at++;
    else if (text[at] === '"') return at + 1;
  }
  return -1;
}

export function literalValue(image: string): string {
  return image.slice(1, -1).replace(/[#"]([\s\S])/g, "$1");
}

/** The file that an INCLUDE names: `name:VOLUME` loses its volume, but `C:name` stays. */
export function withoutVolume(name: string): string {
  return name.replace(/(?<=..):\w+$/, "");
}

function isBlank(character: string | undefined): boolean {
  return character === undefined || character.charCodeAt(0) <= 32;
}

function skipBlanks(text: string, from: number): number {
  let at = from;
  while (at < text.length && text.charCodeAt(at) <= 32) at++;
  return at;
}

class OperandScanner {
  readonly pieces: Span[] = [];
  /** The line just scanned ended in a colon. */
  continues = false;
  private depth = 0;

  constructor(private readonly style: OperandStyle) {}

  /** Returns the column at which the comment starts. `base` is where the line starts in its file. */
  scan(text: string, from: number, base: number): number {
    const joiner = JOINERS.get(this.style);
    let wantsMore = true;
    this.continues = false;
    let at = skipBlanks(text, from);
    while (at < text.length && !this.continues && !text.startsWith("//", at) && text[at] !== ";") {
      if (joiner) joiner.lastIndex = at;
      const joins: boolean = (!wantsMore || this.style === "record") && joiner?.test(text) === true;
      if (!joins && !wantsMore) break;
      const end: number = joins && joiner ? joiner.lastIndex : this.endOfRun(text, at);
      if (!joins || this.style !== "code") this.pieces.push({ start: base + at, end: base + end });
      wantsMore = joins || this.expectsOperand(text, at, end);
      at = skipBlanks(text, end);
    }
    return at;
  }

  private expectsOperand(text: string, start: number, end: number): boolean {
    const last = text[end - 1] ?? "";
    if (this.style === "record" && end === start + 1 && last === "*") return true;
    if (this.style === "expression" && (/[-+*/=<>]/.test(last) || /^not$/i.test(text.slice(start, end)))) return true;
    // A list control may take its value after one blank, as in `*H 40`.
    if (this.style === "code" && !isBlank(text[end + 1]) && LIST_CONTROL.test(text.slice(start, end))) return true;
    return last === "," || this.depth > 0;
  }

  private endOfRun(text: string, start: number): number {
    const semicolonEnds = this.style === "data" || this.style === "record";
    let at = start;
    while (at < text.length) {
      const character = text[at];
      if (text.charCodeAt(at) <= 32 || (character === "/" && text[at + 1] === "/")) break;
      if (semicolonEnds && character === ";") break;
      if (character === '"') {
        const end = this.style === "character" && text[at + 2] === '"' ? at + 3 : endOfLiteral(text, at);
        at = end < 0 ? text.length : end;
        continue;
      }
      if (character === "(" || character === "[") this.depth++;
      else if (character === ")" || character === "]") this.depth = Math.max(0, this.depth - 1);
      at++;
    }
    this.continues = text[at - 1] === ":";
    return at;
  }
}

/** The line that carries a statement on, and the column at which it does. */
function continuationAfter(source: Source, line: number, afterColon: boolean): [number, number] | undefined {
  if (source.text[source.lineStart(line + 1)] === ":") return [line + 1, 1];
  for (let next = line + 1; afterColon && next < source.lineStarts.length; next++) {
    const text = textOfLine(source, next);
    if (!COMMENT_LINE.test(text)) return OWN_STATEMENT.test(text) ? undefined : [next, 0];
  }
  return undefined;
}

export function readOperands(source: Source, { line, verb }: Head, style: OperandStyle): Operands {
  if (!verb) return { pieces: [], lastLine: line, comment: undefined };
  const text = textOfLine(source, line);
  const base = source.lineStart(line);
  const from = skipBlanks(text, verb.end - base);
  const commentFrom = (column: number): string | undefined =>
    text
      .slice(column)
      .replace(/^(?:\/\/+|[;.*]+)/, "")
      .trim() || undefined;
  if (style === "none" || (style === "record" && !RECORD_OPERAND.test(text.slice(from)))) {
    return { pieces: [], lastLine: line, comment: commentFrom(from) };
  }
  const scanner = new OperandScanner(style);
  const comment = commentFrom(scanner.scan(text, from, base));
  let lastLine = line;
  for (;;) {
    const next = continuationAfter(source, lastLine, scanner.continues);
    if (!next) return { pieces: scanner.pieces, lastLine, isOpen: scanner.continues, comment };
    [lastLine] = next;
    scanner.scan(textOfLine(source, lastLine), next[1], source.lineStart(lastLine));
  }
}
