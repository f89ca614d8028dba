import { createToken, type IToken, Lexer, type TokenType } from "chevrotain";
import { endOfLiteral } from "./lines";

export const Anything = createToken({ name: "Anything", pattern: Lexer.NA });
/** Any word: keywords are not reserved. */
export const Name = createToken({ name: "Name", label: "a name", pattern: Lexer.NA });
export const Separator = createToken({ name: "Separator", label: "`,`", pattern: Lexer.NA });

function token(name: string, pattern: RegExp, label = name, category?: TokenType): TokenType {
  return createToken({ name, pattern, label, categories: category ? [Anything, category] : [Anything] });
}

export const Word = token("Word", /[A-Za-z_$#][\w$]*/, "a name", Name);
export const Like = token("Like", /like(?:ptr)?(?![\w$])/i, "LIKE", Name);
export const Definition = token("Definition", /def(?:inition)?(?![\w$])/i, "DEFINITION", Name);
export const Digits = token("Digits", /0[xX][\dA-Fa-f]+|0[bB][01]+|\d+/, "a number");
export const Literal = createToken({
  name: "Literal",
  label: "a literal",
  pattern: (text: string, start: number): [string] | null => {
    const end = text[start] === '"' ? endOfLiteral(text, start) : -1;
    return end < 0 ? null : [text.slice(start, end)];
  },
  line_breaks: false,
  start_chars_hint: ['"'],
  categories: Anything,
});
export const UnclosedLiteral = createToken({ name: "UnclosedLiteral", pattern: /".*/, line_breaks: false });
export const Comma = token("Comma", /,/, "`,`", Separator);
export const Colon = token("Colon", /::?/, "`:`", Separator);
export const Range = token("Range", /\.\./);
export const Dot = token("Dot", /\./);
export const Open = token("Open", /[([]/, "`(`");
export const Close = token("Close", /[)\]]/, "`)`");
export const Pointer = token("Pointer", /[\^@]/);
/** Global or common. */
export const Sharing = token("Sharing", /%%?|\*/);
export const Minus = token("Minus", /-/);
export const Comparison = token("Comparison", /<[=>]?|>=?|==?|!=/);
const Other = token("Other", /[!&'+/;?\\`{|}~]/);
const Blank = createToken({ name: "Blank", pattern: /[ \t]+/, group: Lexer.SKIPPED });
/** Stands for characters that are no part of any token. */
const Foreign = createToken({ name: "Foreign", pattern: Lexer.NA, categories: Anything });

const LEXED = [Blank, Like, Definition, Word, Digits, Literal, UnclosedLiteral, Comma, Colon, Range, Dot].concat([
  Open,
  Close,
  Pointer,
  Sharing,
  Minus,
  Comparison,
  Other,
]);
export const VOCABULARY = [...LEXED, Anything, Name, Separator, Foreign];

let lexer: Lexer | undefined;

/** Every token's offsets count from the start of the file. Those of a DEFINE's text are those of its use. */
export interface Token extends IToken {
  readonly start: number;
  readonly end: number;
}

/** `base` is where `text` starts in its file. */
export function tokenize(text: string, base: number): Token[] {
  lexer ??= new Lexer(LEXED, { positionTracking: "onlyOffset", ensureOptimizations: true });
  const { tokens, errors } = lexer.tokenize(text);
  for (const { offset, length } of errors) {
    const image = text.slice(offset, offset + length);
    tokens.push({ image, startOffset: offset, tokenType: Foreign, tokenTypeIdx: Foreign.tokenTypeIdx ?? 0 });
  }
  if (errors.length > 0) tokens.sort((a, b) => a.startOffset - b.startOffset);
  return tokens.map((each) => {
    const start = base + each.startOffset;
    return Object.assign(each, { start, end: start + each.image.length });
  });
}
