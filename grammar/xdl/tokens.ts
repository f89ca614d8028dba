import { createToken, type IToken, Lexer } from "chevrotain";

export const Value = createToken({ name: "Value", pattern: Lexer.NA, label: "a value" });
export const Word = createToken({ name: "Word", pattern: /[^\s;!:"']+/, categories: Value, line_breaks: false });
export const Text = createToken({
  name: "Text",
  pattern: /"[^"\r\n]*"|'[^'\r\n]*'/,
  categories: Value,
  line_breaks: false,
});
const OpenText = createToken({ name: "OpenText", pattern: /["'][^\r\n]*/, line_breaks: false });
export const Colon = createToken({ name: "Colon", pattern: /:/ });
const End = createToken({ name: "End", pattern: /[;\r\n]/, line_breaks: true });
const Comment = createToken({ name: "Comment", pattern: /![^\r\n]*/, group: Lexer.SKIPPED, line_breaks: false });
// biome-ignore lint/suspicious/noControlCharactersInRegex: old editors close a file with Ctrl-Z.
const Blank = createToken({ name: "Blank", pattern: /[\s\x1a]/, group: Lexer.SKIPPED, line_breaks: false });

export const VOCABULARY = [End, Blank, Comment, Text, OpenText, Colon, Word, Value];

const LEXER = new Lexer(VOCABULARY, { positionTracking: "onlyOffset", safeMode: true });

/** The tokens of each statement. A line end or a semicolon ends one. */
export function statementsIn(text: string): IToken[][] {
  const statements: IToken[][] = [[]];
  for (const token of LEXER.tokenize(text).tokens) {
    if (token.tokenType === End) statements.push([]);
    else statements.at(-1)?.push(token);
  }
  return statements.filter(({ length }) => length > 0);
}

export function unquoted({ image, tokenType }: IToken): string {
  return tokenType === Text ? image.slice(1, -1) : image;
}
