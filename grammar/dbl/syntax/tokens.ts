// Keywords are not reserved, so every one is a Word and the statement decides what it means.
import { createToken, type IToken, Lexer, type TokenType } from "chevrotain";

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

function token(name: string, ...categories: TokenType[]): TokenType {
  return createToken({ name, pattern: Lexer.NA, categories: [Anything, ...categories] });
}

export const Word = token("Word");
/** A word such as `a`, `d7` or `i4`. It may still be a name. */
export const TypeWord = token("TypeWord", Word);
export const Digits = token("Digits");
/** One that is open at the end of its line goes on after the `&` of the next. */
export const Literal = token("Literal");
export const UnclosedLiteral = token("UnclosedLiteral");
export const Comma = token("Comma");
export const Dot = token("Dot");
export const At = token("At");
export const Hash = token("Hash");
export const Question = token("Question");
export const Equals = token("Equals");
export const Sigil = token("Sigil");
export const Star = token("Star", Infix);
export const Less = token("Less", Infix);
export const Greater = token("Greater", Infix);
export const OpenParen = token("OpenParen");
export const CloseParen = token("CloseParen");
export const OpenBracket = token("OpenBracket");
export const CloseBracket = token("CloseBracket");
export const OpenBrace = token("OpenBrace");
export const CloseBrace = token("CloseBrace");
export const Sign = token("Sign", Infix, Prefix);
export const Negation = token("Negation", Prefix);
export const Operator = token("Operator", Infix);
/** A character that no declaration has a use for. */
export const Stray = token("Stray");

export const VOCABULARY = [
  ...[TypeWord, Word, Digits, Literal, UnclosedLiteral, Comma, Operator, Negation, Dot, At, Hash],
  ...[Question, Equals, Sigil, Star, Less, Greater, Sign, OpenParen, CloseParen, OpenBracket, CloseBracket],
  ...[OpenBrace, CloseBrace, Stray, Anything, Infix, Prefix],
];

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
