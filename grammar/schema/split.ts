// A schema has no mark for the end of a statement, and some statement words are attributes too. A statement starts
// with the first word of a line, so a line is lexed only where that word leaves doubt.
import type { IToken } from "chevrotain";
import type { Source } from "../model/source";
import { Comma, leadingWords, Members, Text, tokenize, tokenizeStatement, Word, wordOf } from "./tokens";

const STATEMENT_WORDS = new Set(
  "alias endgroup enumeration field file format group key relation structure tag template".split(" "),
);
const BLOCK_WORDS = ["field", "group", "endgroup", "structure"];

/** Whether one slip of the keyboard turns `keyword` into `word`. */
export function isMisspelling(word: string, keyword: string): boolean {
  if (word === keyword || Math.abs(word.length - keyword.length) > 1) return false;
  let same = 0;
  while (word[same] === keyword[same]) same++;
  const [typed, meant] = [word.slice(same), keyword.slice(same)];
  const swapped = typed[0] === meant[1] && typed[1] === meant[0] && typed.slice(2) === meant.slice(2);
  return swapped || typed.slice(1) === meant.slice(1) || typed.slice(1) === meant || typed === meant.slice(1);
}

/** Finds where the statement that starts on a line ends. Nothing before that line bears on it. */
export class StatementSplitter {
  /** The line of the next statement, or the count of lines. */
  readonly nextLine: number;
  /** The last line that was looked at, which may lie within a later statement. */
  lastLineRead: number;
  private previousLine: number;

  /** `opener` is the statement's first word, in lower case. */
  constructor(
    private readonly source: Source,
    private readonly firstLine: number,
    private readonly opener: string,
  ) {
    this.lastLineRead = firstLine;
    this.previousLine = firstLine;
    const { lineStarts } = source;
    let line = firstLine + 1;
    for (; line < lineStarts.length; line++) {
      const words = leadingWords(source.lineText(line));
      if (!words) continue;
      if (this.opensStatement(line, words.first)) break;
      this.previousLine = line;
    }
    this.nextLine = line;
    this.lastLineRead = Math.max(this.lastLineRead, line);
  }

  private opensStatement(line: number, word: string): boolean {
    const isKeyword = STATEMENT_WORDS.has(word);
    if (!isKeyword && !BLOCK_WORDS.some((keyword) => isMisspelling(word, keyword))) return false;
    if (this.continuesList(line)) return false;
    if (!isKeyword) return true;
    const { opener } = this;
    const isMember = opener === "field" || opener === "group";
    if (opener === "alias" && (word === "field" || word === "structure")) return this.tokensBefore(line).length !== 2;
    if (word === "field" && (opener === "key" || opener === "tag")) {
      return !/^(?:segment|tag)$/.test(wordOf(this.tokensOn(this.previousLine).at(-1)));
    }
    if (word === "format" && (isMember || opener === "template")) {
      return wordOf(this.tokenAhead(line, 2)) === "type" && this.tokenAhead(line, 4)?.tokenType === Text;
    }
    if (word === "template" && isMember) {
      const isType = (token: IToken, index: number): boolean => index > 1 && /^(?:type|template)$/.test(wordOf(token));
      return /^(?:type|parent)$/.test(wordOf(this.tokenAhead(line, 2))) && this.tokensBefore(line).some(isType);
    }
    return true;
  }

  /** A member of a list may be named like a keyword, but then no name follows it. */
  private continuesList(line: number): boolean {
    if (!/,|members/i.test(this.source.lineText(this.previousLine))) return false;
    const previous = this.tokensOn(this.previousLine).at(-1)?.tokenType;
    return (previous === Comma || previous === Members) && this.tokensOn(line)[1]?.tokenType !== Word;
  }

  private tokensOn(line: number): IToken[] {
    return tokenize(this.source.lineText(line));
  }

  private tokensBefore(line: number): IToken[] {
    const { source } = this;
    return tokenizeStatement(source.text.slice(source.lineStart(this.firstLine), source.lineStart(line)));
  }

  /** The token that stands `distance` after the first of a line. */
  private tokenAhead(line: number, distance: number): IToken | undefined {
    let tokens: IToken[] = [];
    for (let each = line; tokens.length <= distance && each < this.source.lineStarts.length; each++) {
      tokens = tokens.concat(this.tokensOn(each));
      this.lastLineRead = Math.max(this.lastLineRead, each);
    }
    return tokens[distance];
  }
}
