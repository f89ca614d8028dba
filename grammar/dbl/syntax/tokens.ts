// Keywords are not reserved, so every one is a Word and the statement decides what it means.
import { createToken, type IToken, Lexer, type TokenType } from "chevrotain";
import type { Source } from "../../model/source";

export interface Token extends IToken {
  /** The image in lower case. */
  key: string;
  /** A token from a macro has the span of the macro's use. */
  end: number;
  /** For a literal, its length as its file stores it. */
  bytes: number;
}

/** The mark exists only for the type checker, so that a token that is no word is still a Token. */
type WordToken = Token & { readonly wordMark: never };

export const Anything = createToken({ name: "Anything", pattern: Lexer.NA });
export const Infix = createToken({ name: "Infix", pattern: Lexer.NA });
export const Prefix = createToken({ name: "Prefix", pattern: Lexer.NA });

function token(name: string, pattern: RegExp | string, ...categories: TokenType[]): TokenType {
  return createToken({ name, pattern, categories: [Anything, ...categories], line_breaks: false });
}

export const Word = token("Word", /[A-Za-z_$\u00c0-\ufefe][\w$\u00c0-\ufefe]*/);
/** A word such as `a`, `d7` or `i4`. It may still be a name. */
export const TypeWord = token("TypeWord", /[adipnADIPN]\d*(?![\w$\u00c0-\ufefe])/, Word);
export const Digits = token("Digits", /0[xX][\dA-Fa-f]+|\d+/);
/** One that is open at the end of its line goes on after the `&` of the next. */
export const Literal = token(
  "Literal",
  /(?:"[^"\r\n]*(?:[\r\n][\r\n \t\f]*&[^"\r\n]*)*")+|(?:'[^'\r\n]*(?:[\r\n][\r\n \t\f]*&[^'\r\n]*)*')+/,
);
export const UnclosedLiteral = token("UnclosedLiteral", /["'][^\r\n]*/);
export const Comma = token("Comma", ",");
export const Dot = token("Dot", ".");
export const At = token("At", "@");
export const Hash = token("Hash", "#");
export const Question = token("Question", "?");
export const Equals = token("Equals", "=");
export const Sigil = token("Sigil", /[\^%]/);
export const Star = token("Star", "*", Infix);
export const Less = token("Less", "<", Infix);
export const Greater = token("Greater", ">", Infix);
export const OpenParen = token("OpenParen", "(");
export const CloseParen = token("CloseParen", ")");
export const OpenBracket = token("OpenBracket", "[");
export const CloseBracket = token("CloseBracket", "]");
export const OpenBrace = token("OpenBrace", "{");
export const CloseBrace = token("CloseBrace", "}");
const Sign = token("Sign", /[+-]/, Infix, Prefix);
const Negation = token("Negation", /[!~]|\.b?not\./i, Prefix);
const Operator = token(
  "Operator",
  /&&|\|\||[=!<>]=|<<|\/\/|[/&|]|\.(?:(?:eq|ne|[gl][te])[su]?|b?(?:and|x?or)|mod)\./i,
  Infix,
);
const Stray = token("Stray", Lexer.NA);

const Blank = createToken({
  name: "Blank",
  // biome-ignore lint/suspicious/noControlCharactersInRegex: old files hold NUL, form feeds and Ctrl-Z
  pattern: /[\r\n][\x00-\x20\xa0\ufeff]*&?|[\x00-\x09\x0b\x0c\x0e-\x20\xa0\ufeff]+/,
  group: Lexer.SKIPPED,
  line_breaks: true,
});
const Comment = createToken({ name: "Comment", pattern: /;[^\r\n]*/, line_breaks: false });

export const VOCABULARY = [
  ...[Blank, Comment, TypeWord, Word, Digits, Literal, UnclosedLiteral, Comma, Operator, Negation, Dot, At, Hash],
  ...[Question, Equals, Sigil, Star, Less, Greater, Sign, OpenParen, CloseParen, OpenBracket, CloseBracket],
  ...[OpenBrace, CloseBrace, Stray, Anything, Infix, Prefix],
];

let lexer: Lexer | undefined;

export interface LexedText {
  readonly tokens: Token[];
  /** The first comment, without its `;`. */
  readonly comment: string | undefined;
}

/** Splits a logical line. Line breaks and their `&` count as blanks, so offsets are those of `text`. */
export function tokenize(text: string, source: Source | undefined): LexedText {
  lexer ??= new Lexer(VOCABULARY, { positionTracking: "onlyOffset", ensureOptimizations: true });
  const lexed = lexer.tokenize(text);
  const tokens: Token[] = [];
  let comment: string | undefined;
  for (const { image, startOffset, tokenType } of lexed.tokens) {
    if (tokenType === Comment) comment ??= commentText(image);
    else tokens.push(makeToken(tokenType, image, startOffset, source));
  }
  if (lexed.errors.length > 0) {
    for (const { offset, length } of lexed.errors) {
      tokens.push(makeToken(Stray, text.slice(offset, offset + length), offset, source));
    }
    tokens.sort((first, second) => first.startOffset - second.startOffset);
  }
  return { tokens, comment: comment || undefined };
}

function makeToken(tokenType: TokenType, image: string, startOffset: number, source: Source | undefined): Token {
  const literal = tokenType === Literal ? literalValue(image) : undefined;
  return {
    image,
    startOffset,
    tokenTypeIdx: tokenType.tokenTypeIdx ?? 0,
    tokenType,
    key: literal === undefined ? image.toLowerCase() : image,
    end: startOffset + image.length,
    bytes: literal === undefined ? 0 : (source?.byteLength(literal) ?? literal.length),
  };
}

export function commentText(image: string): string {
  return image.replace(/^;+/, "").trim();
}

/** A slice of a file's text would keep the whole of that version alive. */
export function copyOf(slice: string): string {
  return ` ${slice}`.slice(1);
}

export function literalValue(image: string): string {
  const quote = image.charAt(0);
  return image
    .slice(1, -1)
    .replace(/[\r\n]\s*&/g, "")
    .replaceAll(quote + quote, quote);
}

export function isWord(token: Token | undefined): token is WordToken {
  return token?.tokenType === Word || token?.tokenType === TypeWord;
}

/** The tokens as text again, with a blank only where two would otherwise run together. */
export function spell(tokens: readonly Token[]): string {
  let text = "";
  let previousIsWord = false;
  for (const token of tokens) {
    const isWordLike = isWord(token) || token.tokenType === Digits;
    text += isWordLike && previousIsWord ? ` ${token.image}` : token.image;
    previousIsWord = isWordLike;
  }
  return text;
}
