import { createToken, type IToken, Lexer, type TokenType } from "chevrotain";

/** A token that an attribute without bearing on the layout may consist of. */
export const Filler = createToken({ name: "Filler", pattern: Lexer.NA });
/** Any word: keywords are not reserved. */
export const Name = createToken({ name: "Name", label: "a name", pattern: Lexer.NA });
/** A keyword that is followed by one word. */
export const TakesWord = createToken({ name: "TakesWord", pattern: Lexer.NA });
export const TakesNumber = createToken({ name: "TakesNumber", pattern: Lexer.NA });
export const TakesText = createToken({ name: "TakesText", pattern: Lexer.NA });
export const Flag = createToken({ name: "Flag", pattern: Lexer.NA });

const WORD = /[A-Za-z_$][\w$]*/;
export const Word = createToken({ name: "Word", pattern: WORD, categories: [Name, Filler] });
export const Digits = createToken({ name: "Digits", label: "a number", pattern: /\d+(?![\w$.])/, categories: Filler });
export const Comma = createToken({ name: "Comma", label: "`,`", pattern: ",", categories: Filler });
export const Colon = createToken({ name: "Colon", label: "`:`", pattern: ":", categories: Filler });
export const Minus = createToken({ name: "Minus", pattern: "-", categories: Filler });
export const Text = createToken({
  name: "Text",
  label: "a quoted text",
  pattern: matchText,
  line_breaks: false,
  start_chars_hint: ['"', "'"],
  categories: Filler,
});
const UnclosedText = createToken({ name: "UnclosedText", pattern: /["'][^\r\n]*/, line_breaks: false });
const Other = createToken({ name: "Other", pattern: /\d[\w$.]*|[!#%&(-+./<-@[-^`{-~]/, categories: Filler });
const Blank = createToken({ name: "Blank", pattern: /[ \t\r\n\f]+|;[^\r\n]*/, group: Lexer.SKIPPED });

const keywordTypes = new Map<string, TokenType>();

function keyword(name: string, categories: TokenType[], words = [name.toLowerCase()]): TokenType {
  const type = createToken({ name, pattern: Lexer.NA, categories: [Name, ...categories] });
  for (const word of words) keywordTypes.set(word, type);
  return type;
}

export const Dimension = keyword("Dimension", []);
export const Overlay = keyword("Overlay", []);
export const Members = keyword("Members", []);
const LongDescription = keyword("LongDescription", [Filler], ["long description"]);
const WORD_ATTRIBUTES = "type stored template parent reference struct enum language structure field font promptfont";
const keywords = [
  keyword("WordAttribute", [TakesWord], [...WORD_ATTRIBUTES.split(" "), "coerced type", "odbc name"]),
  keyword("NumberAttribute", [TakesNumber], ["size", "precision"]),
  keyword("TextAttribute", [TakesText], ["description", "prefix", "format"]),
  keyword("FlagAttribute", [Flag], ["nosize", "nodimension", "noprecision", "nodesc", "compile prefix"]),
  // These end in a keyword, but mean something else.
  keyword("Phrase", [Filler], ["user type", "nouser type", "nocoerced type", "nocompile prefix"]),
];
const TwoWords = createToken({
  name: "TwoWords",
  pattern: /(?:(?:no)?(?:coerced|user)[ \t]+type|(?:no)?compile[ \t]+prefix|long[ \t]+description|odbc[ \t]+name)\b/i,
});

const LEXED = [Blank, Text, UnclosedText, TwoWords, Word, Digits, Comma, Colon, Minus, Other];
export const VOCABULARY = [
  ...LEXED,
  ...[Filler, Name, TakesWord, TakesNumber, TakesText, Flag, Dimension, Overlay, Members, LongDescription],
  ...keywords,
];

/** Descriptions hold bare quotes, so a text ends at the first quote before a separator, or else at the line's last. */
function matchText(text: string, start: number): [string] | null {
  const quote = text[start];
  if (quote !== '"' && quote !== "'") return null;
  let end = -1;
  for (let at = start + 1; at < text.length && text[at] !== "\n" && text[at] !== "\r"; at++) {
    if (text[at] !== quote) continue;
    end = at + 1;
    if (/[\s,]/.test(text[end] ?? "")) break;
  }
  return end < 0 ? null : [text.slice(start, end)];
}

/** In lower case, with one blank inside a two-word keyword. */
export function wordOf(token: IToken | undefined): string {
  return token?.image.toLowerCase().replace(/[ \t]+/, " ") ?? "";
}

export function endOf(token: IToken): number {
  return token.startOffset + token.image.length;
}

let lexer: Lexer | undefined;

/** Characters that no token holds, such as Ctrl-Z, are passed over. */
export function tokenize(text: string): IToken[] {
  lexer ??= new Lexer(LEXED, { positionTracking: "onlyOffset", ensureOptimizations: true });
  const tokens: IToken[] = [];
  const add = (token: IToken): void => {
    const isWord = token.tokenType === Word;
    if (isWord || token.tokenType === TwoWords) {
      token.tokenType = keywordTypes.get(isWord ? token.image.toLowerCase() : wordOf(token)) ?? Word;
      token.tokenTypeIdx = token.tokenType.tokenTypeIdx ?? 0;
    }
    tokens.push(token);
  };
  for (const token of lexer.tokenize(text).tokens) {
    // In `Field USER Type ALPHA`, USER is the name.
    if (token.tokenType === TwoWords && /^(?:field|group|template|parent|reference)$/.test(wordOf(tokens.at(-1)))) {
      for (const word of token.image.matchAll(/\w+/g)) {
        const startOffset = token.startOffset + word.index;
        add({ image: word[0], startOffset, tokenType: Word, tokenTypeIdx: Word.tokenTypeIdx ?? 0 });
      }
    } else {
      add(token);
    }
  }
  return tokens;
}

/** Without the lines of a long description, each of which is free text between quotes. */
export function tokenizeStatement(text: string): IToken[] {
  const tokens = tokenize(text);
  let inDescription = false;
  let skipsLine = false;
  return tokens.filter((token, index) => {
    const before = tokens[index - 1];
    if (inDescription && before && /[\r\n]/.test(text.slice(endOf(before), token.startOffset))) {
      skipsLine = token.tokenType === Text || token.tokenType === UnclosedText;
    }
    if (!skipsLine) inDescription = token.tokenType === LongDescription;
    return !skipsLine;
  });
}

export interface LeadingWords {
  /** Where the first token starts in its line. */
  readonly indent: number;
  /** In lower case; "" if the first token is no word. */
  readonly first: string;
  readonly second: string | undefined;
}

const LINE_START = new RegExp(`^([^!-~\\r\\n]*)(?=[!-:<-~])(?:(${WORD.source})(?:[ \\t]+(${WORD.source}))?)?`);

/** The words that `tokenize` would start a line with, found without it. Undefined for a line that has no token. */
export function leadingWords(line: string): LeadingWords | undefined {
  const found = LINE_START.exec(line);
  return found ? { indent: found[1]?.length ?? 0, first: found[2]?.toLowerCase() ?? "", second: found[3] } : undefined;
}
