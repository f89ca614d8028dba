// The tokens of procedure code, as finely as it takes to find its names. The statements themselves are not ours to parse.
import type { Place, Source, Span } from "../../model/source";
import { Scanner } from "./lexer";
import * as T from "./tokens";

export interface CodeToken extends Span {
  /** A word or mark in lower case; `"` for any literal, `0` for any number, `op` for a dotted operator but `.is.`. */
  readonly key: string;
  readonly isWord: boolean;
  /** For an opening bracket, the index of its partner among the tokens; their count if it has none. */
  closer: number;
}

function keyOf(scanner: Scanner): string {
  const { type, key } = scanner;
  if (type === T.Literal || type === T.UnclosedLiteral) return '"';
  if (type === T.Digits) return "0";
  return key.length > 1 && key.startsWith(".") && key !== ".is." ? "op" : key;
}

/** The key of two tokens that touch, if they are one in code: `1f`, `1.5`, `+=`, or `$` and its literal. */
function joinedKey({ key: first }: CodeToken, second: string, { isWord, text, end }: Scanner): string | undefined {
  if (first === "0")
    return isWord || second === "0" || (second === "." && /\d/.test(text[end] ?? "")) ? first : undefined;
  if (first === "$") return second === '"' ? second : undefined;
  return second === "=" && first.length === 1 && "-+*/|&".includes(first) ? first + second : undefined;
}

export function codeTokens(source: Source, span: Span): CodeToken[] {
  const scanner = new Scanner(source.text);
  const tokens: CodeToken[] = [];
  const open: CodeToken[] = [];
  for (scanner.first(span.start, span.end); scanner.type; scanner.next()) {
    const { start, end, isWord } = scanner;
    const key = keyOf(scanner);
    const previous = tokens.at(-1);
    const joined = previous?.end === start ? joinedKey(previous, key, scanner) : undefined;
    if (previous && joined) {
      tokens[tokens.length - 1] = { key: joined, isWord: false, start: previous.start, end, closer: -1 };
      continue;
    }
    const token = { key, isWord, start, end, closer: -1 };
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

/** The word after the dot that opens a statement, in lower case. */
export function directiveOf({ source, start, end }: Place): string | undefined {
  const scanner = new Scanner(source.text);
  return scanner.first(start, end) === T.Dot && scanner.next() && scanner.isWord ? scanner.key : undefined;
}
