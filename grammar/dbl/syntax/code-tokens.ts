// Splits procedure code just finely enough to find its names. The statements themselves are not ours to parse.
import type { Source, Span } from "../../model/source";

export interface CodeToken extends Span {
  /** A word or mark in lower case; `"` for any literal, `0` for any number, `op` for a dotted operator. */
  readonly key: string;
  readonly isWord: boolean;
  /** For an opening bracket, the index of its partner among the tokens; their count if it has none. */
  closer: number;
}

const WORD_PART = String.raw`[\w$\u00c0-\ufefe]`;
const TOKEN = new RegExp(
  [
    String.raw`;.*|[\r\n][ \t\f]*&?`,
    String.raw`(\$?(?:"[^"\r\n]*(?:(?:[\r\n]\s*&[^"\r\n]*)*")?|'[^'\r\n]*(?:(?:[\r\n]\s*&[^'\r\n]*)*')?))`,
    String.raw`(\d${WORD_PART}*(?:\.\d+)?)`,
    `(${WORD_PART}+)`,
    String.raw`(\.(?:(?:eq|ne|[gl][te])[su]?|b?(?:n?and|x?or|not)|mod|is)\.)`,
    "([-+*/|&=!<>]=|[!-~])",
  ].join("|"),
  "gi",
);

export function codeTokens(source: Source, { start, end }: Span): CodeToken[] {
  const text = source.text.slice(start, end);
  const tokens: CodeToken[] = [];
  const open: CodeToken[] = [];
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(text); match; match = TOKEN.exec(text)) {
    const [image, literal, number, word, operator, mark] = match;
    const key = literal ? '"' : number ? "0" : operator ? "op" : (word?.toLowerCase() ?? mark);
    if (key === undefined) continue;
    const at = start + match.index;
    const token = { key, isWord: word !== undefined, start: at, end: at + image.length, closer: -1 };
    if (isOpener(token)) open.push(token);
    const opener = isCloser(token) ? open.pop() : undefined;
    if (opener) opener.closer = tokens.length;
    tokens.push(token);
  }
  for (const opener of open) opener.closer = tokens.length;
  return tokens;
}

export function isOpener({ key }: CodeToken): boolean {
  return key === "(" || key === "[" || key === "{";
}

export function isCloser({ key }: CodeToken): boolean {
  return key === ")" || key === "]" || key === "}";
}

const FIRST_MARK = /[ \t\f]*(.?)/y;

/** "" for a line without code. */
function firstMark(source: Source, line: number): string {
  FIRST_MARK.lastIndex = source.lineStart(line);
  const mark = FIRST_MARK.exec(source.text)?.[1] ?? "";
  return mark === ";" ? "" : mark;
}

/** The logical lines that `span` touches, each with its `&` continuations. */
export function* statementsIn(source: Source, span: Span): Generator<Span> {
  const count = source.lineStarts.length;
  const lastLine = source.lineAt(span.end);
  let line = source.lineAt(span.start);
  if (firstMark(source, line) === "&") while (line > 0 && ["", "&"].includes(firstMark(source, line))) line--;
  while (line <= lastLine) {
    const first = line++;
    if (firstMark(source, first) === "") continue;
    let last = first;
    for (; line < count; line++) {
      const mark = firstMark(source, line);
      if (mark === "&") last = line;
      else if (mark !== "") break;
    }
    yield { start: source.lineStart(first), end: source.lineEnd(last) };
  }
}
