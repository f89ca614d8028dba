// The one lexer of DBL, for declarations, directives and procedure code.
import type { TokenType } from "chevrotain";
import { HASH_FACTOR, HASH_MASK, HASH_SEED, nameHash } from "../../model/name-hash";
import type { Source } from "../../model/source";
import * as T from "./tokens";

const [LF, CR, QUOTE, AMPERSAND, APOSTROPHE, DOT, SEMICOLON, EQUALS] = [10, 13, 34, 38, 39, 46, 59, 61];
const COMMA = 44;

/** Old files hold NUL, form feeds and Ctrl-Z. */
export function isBlank(code: number): boolean {
  return code <= 32 || code === 0xa0 || code === 0xfeff;
}

const isDigit = (code: number): boolean => code >= 48 && code <= 57;

const [OTHER, LETTER, DIGIT] = [0, 1, 2];

/** The loops below run for every character of a code base, mostly before V8 has optimised them, so they call nothing. */
const CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /[a-z_$]/i.test(character) ? LETTER : /\d/.test(character) ? DIGIT : OTHER;
});

const isWideLetter = (code: number): boolean => code >= 0xc0 && code <= 0xfefe;

const MARKS = Array.from({ length: 128 }, (_, code): TokenType => {
  const marks: Partial<Record<string, TokenType>> = {
    ...{ ",": T.Comma, ".": T.Dot, "@": T.At, "#": T.Hash, "?": T.Question, "=": T.Equals, "^": T.Sigil, "%": T.Sigil },
    ...{ "*": T.Star, "<": T.Less, ">": T.Greater, "+": T.Sign, "-": T.Sign, "!": T.Negation, "~": T.Negation },
    ...{ "(": T.OpenParen, ")": T.CloseParen, "[": T.OpenBracket, "]": T.CloseBracket },
    ...{ "{": T.OpenBrace, "}": T.CloseBrace, "/": T.Operator, "&": T.Operator, "|": T.Operator },
  };
  return marks[String.fromCharCode(code)] ?? T.Stray;
});

const DOTTED_OPERATOR = /\.(?:(?:eq|ne|[gl][te])[su]?|b?(?:n?and|x?or|(not))|mod|is)\./iy;
const LINE_REST = /[^\r\n]*/y;
const HEXADECIMAL = /0x[\da-f]+/iy;
const TYPE_LETTERS = [..."adipn"].map((letter) => letter.charCodeAt(0));

/** Walks the tokens of one statement without making an object for each. A line break with its `&` counts as a blank. */
export class Scanner {
  /** Undefined past the last token. */
  type: TokenType | undefined = undefined;
  start = 0;
  end = 0;
  /** The `nameHash` of a word. */
  hash = 0;
  /** Where the first comment that was crossed starts; -1 if none was. */
  commentStart = -1;
  private limit = 0;

  constructor(readonly text: string) {}

  /** Moves to the first token from `start` to `end`. */
  first(start: number, end: number): TokenType | undefined {
    this.end = start;
    this.limit = end;
    this.commentStart = -1;
    return this.next();
  }

  next(): TokenType | undefined {
    const { text, limit } = this;
    let start = this.end;
    let code = 0;
    for (; start < limit; start++) {
      code = text.charCodeAt(start);
      if (code !== 32 && code !== 9) break;
    }
    if (start < limit && (code < 32 || code === SEMICOLON || code > 127)) {
      start = this.skipBlanks(start);
      if (start < limit) code = text.charCodeAt(start);
    }
    if (start >= limit) {
      this.type = undefined;
      return undefined;
    }
    this.start = start;
    const kind = code < 128 ? CLASSES[code] : isWideLetter(code) ? LETTER : OTHER;
    if (kind === LETTER) this.type = this.word(code);
    else if (kind === DIGIT) this.type = this.digits();
    else this.type = code === QUOTE || code === APOSTROPHE ? this.literal(code) : this.mark(code);
    return this.type;
  }

  /** Crosses the rest of the statement. `start` and `end` are then those of its last token. */
  toLast(): void {
    while (this.next());
  }

  get isWord(): boolean {
    return this.type === T.Word || this.type === T.TypeWord;
  }

  /** False if something else certainly comes next. */
  get mayBeFollowedByComma(): boolean {
    const { text } = this;
    const next = text.charCodeAt(this.end);
    const code = next === 32 ? text.charCodeAt(this.end + 1) : next;
    return code === COMMA || code <= 32 || code > 127;
  }

  /** The token in lower case. */
  get key(): string {
    return this.text.slice(this.start, this.end).toLowerCase();
  }

  /** The first comment that was crossed, without its `;`. */
  get comment(): string | undefined {
    if (this.commentStart < 0) return undefined;
    let start = this.commentStart;
    while (this.text.charCodeAt(start) === SEMICOLON) start++;
    return this.text.slice(start, this.lineEnd(start)).trim() || undefined;
  }

  private lineEnd(from: number): number {
    LINE_REST.lastIndex = from;
    LINE_REST.test(this.text);
    return Math.min(LINE_REST.lastIndex, this.limit);
  }

  private skipBlanks(from: number): number {
    const { text, limit } = this;
    let startsLine = false;
    for (let at = from; at < limit; at++) {
      const code = text.charCodeAt(at);
      if (code === SEMICOLON) {
        if (this.commentStart < 0) this.commentStart = at;
        at = this.lineEnd(at) - 1;
      } else if (code === LF || code === CR) startsLine = true;
      else if (code === AMPERSAND && startsLine) startsLine = false;
      else if (!isBlank(code)) return at;
    }
    return limit;
  }

  private word(first: number): TokenType {
    const { text, limit } = this;
    let hash = HASH_SEED;
    let letters = 0;
    let at = this.start;
    for (; at < limit; at++) {
      const code = text.charCodeAt(at);
      const kind = code < 128 ? CLASSES[code] : isWideLetter(code) ? LETTER : OTHER;
      if (kind === OTHER) break;
      if (kind === LETTER) letters++;
      if (code < 128) hash = Math.imul(hash ^ (code | 32), HASH_FACTOR) & HASH_MASK;
    }
    this.end = at;
    this.hash = hash;
    return letters === 1 && TYPE_LETTERS.includes(first | 32) ? T.TypeWord : T.Word;
  }

  private digits(): TokenType {
    const { text, limit } = this;
    let at = this.start + 1;
    while (at < limit && isDigit(text.charCodeAt(at))) at++;
    this.end = at;
    if (at < limit && (text.charCodeAt(at) | 32) === 120) this.match(HEXADECIMAL);
    return T.Digits;
  }

  /** A doubled quote stands for one, so it does not end the literal. */
  private literal(quote: number): TokenType {
    let closed = -1;
    for (let open = this.start; open < this.limit && this.text.charCodeAt(open) === quote; open = closed) {
      const end = this.afterClosingQuote(open + 1, quote);
      if (end < 0) break;
      closed = end;
    }
    this.end = closed < 0 ? this.lineEnd(this.start) : closed;
    return closed < 0 ? T.UnclosedLiteral : T.Literal;
  }

  private afterClosingQuote(from: number, quote: number): number {
    const { text, limit } = this;
    for (let at = from; at < limit; at++) {
      const code = text.charCodeAt(at);
      if (code === quote) return at + 1;
      if (code !== LF && code !== CR) continue;
      while (at < limit && isBlank(text.charCodeAt(at))) at++;
      if (text.charCodeAt(at) !== AMPERSAND) return -1;
    }
    return -1;
  }

  private mark(code: number): TokenType {
    const { start } = this;
    const type = MARKS[code] ?? T.Stray;
    this.end = start + 1;
    if (code === DOT) {
      const operator = this.match(DOTTED_OPERATOR);
      return operator ? (operator[1] ? T.Negation : T.Operator) : type;
    }
    const following = start + 1 < this.limit ? this.text.charCodeAt(start + 1) : 0;
    const isComparison =
      following === EQUALS && (type === T.Equals || type === T.Less || type === T.Greater || code === 33);
    // `>>` stays two tokens, because it also closes two lists of generic arguments.
    if (!isComparison && !(following === code && (type === T.Operator || type === T.Less))) return type;
    this.end++;
    return T.Operator;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.start;
    const found = pattern.exec(this.text);
    if (!found || pattern.lastIndex > this.limit) return null;
    this.end = pattern.lastIndex;
    return found;
  }
}

export interface LexedText {
  readonly tokens: T.Token[];
  /** The `nameHash` of each word. */
  readonly wordHashes: number[];
  /** The first comment, without its `;`. */
  readonly comment: string | undefined;
}

/** The tokens of a logical line, for the parser. Offsets are those of `text`. */
export function tokenize(text: string, source: Source | undefined): LexedText {
  const scanner = new Scanner(text);
  const tokens: T.Token[] = [];
  const wordHashes: number[] = [];
  for (let tokenType = scanner.first(0, text.length); tokenType; tokenType = scanner.next()) {
    const { start: startOffset, end } = scanner;
    const image = text.slice(startOffset, end);
    const literal = tokenType === T.Literal ? T.literalValue(image) : undefined;
    if (scanner.isWord) wordHashes.push(scanner.hash);
    tokens.push({
      image,
      startOffset,
      tokenTypeIdx: tokenType.tokenTypeIdx ?? 0,
      tokenType,
      key: literal === undefined ? image.toLowerCase() : image,
      end,
      bytes: literal === undefined ? 0 : (source?.byteLength(literal) ?? literal.length),
    });
  }
  return { tokens, wordHashes, comment: scanner.comment };
}

/** Finds words by their hash, which spares making a string of every word that is none of them. */
export class WordTable<Value> {
  private readonly byHash = new Map<number, readonly [string, Value]>();

  constructor(entries: readonly (readonly [words: Iterable<string>, value: Value])[]) {
    for (const [words, value] of entries) for (const word of words) this.byHash.set(nameHash(word), [word, value]);
  }

  /** What stands under the scanner's current token. */
  get(scanner: Scanner): Value | undefined {
    const entry = this.byHash.get(scanner.hash);
    if (!entry) return undefined;
    const { isWord, text, start, end } = scanner;
    if (!isWord || entry[0].length !== end - start) return undefined;
    for (let at = start; at < end; at++)
      if ((text.charCodeAt(at) | 32) !== entry[0].charCodeAt(at - start)) return undefined;
    return entry[1];
  }
}

/** Whether a word between two dots is read as an operator: `mod`, `eq`. */
export function isOperatorWord(word: string): boolean {
  DOTTED_OPERATOR.lastIndex = 0;
  return DOTTED_OPERATOR.test(`.${word}.`);
}

/** Whether the text is a type letter, with or without digits: `a`, `d10`. */
export function isTypeWord(text: string): boolean {
  const scanner = new Scanner(text);
  return scanner.first(0, text.length) === T.TypeWord && scanner.end === text.length;
}
