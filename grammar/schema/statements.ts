// A schema has no mark for the end of a statement, and some statement words are attributes too.
import type { IToken } from "chevrotain";
import { Comma, endOf, Members, Text, tokenize, Word, wordOf } from "./tokens";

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

/** The tokens of each statement. One starts with the first word of a line. */
export function* splitStatements(text: string): Generator<IToken[]> {
  const tokens = tokenize(text);
  let statement: IToken[] = [];
  let hasType = false;
  let inLongDescription = false;
  let skipsLine = false;

  const startsLine = (index: number): boolean => {
    const [before, token] = [tokens[index - 1], tokens[index]];
    return !before || !token || /[\r\n]/.test(text.slice(endOf(before), token.startOffset));
  };

  const opensStatement = (index: number, word: string): boolean => {
    const previous = tokens[index - 1];
    const opener = wordOf(statement[0]);
    const takesAttributes = opener === "field" || opener === "group" || opener === "template";
    const third = wordOf(tokens[index + 2]);
    if (previous?.tokenType === Comma || previous?.tokenType === Members) {
      if (startsLine(index + 1) || tokens[index + 1]?.tokenType !== Word) return false;
    }
    if (!STATEMENT_WORDS.has(word)) {
      return tokens[index]?.tokenType === Word && BLOCK_WORDS.some((keyword) => isMisspelling(word, keyword));
    }
    if (opener === "alias" && statement.length === 2) return word !== "field" && word !== "structure";
    if (word === "field") return !(opener === "key" || opener === "tag") || !/^(?:segment|tag)$/.test(wordOf(previous));
    if (word === "format" && takesAttributes) return third === "type" && tokens[index + 4]?.tokenType === Text;
    if (word === "template" && (opener === "field" || opener === "group")) {
      return hasType && (third === "type" || third === "parent");
    }
    return true;
  };

  for (const [index, token] of tokens.entries()) {
    const word = token.tokenType === Text ? "" : wordOf(token);
    if (startsLine(index)) {
      // Each line of a long description is free text between quotes.
      inLongDescription &&= /^["']/.test(token.image);
      skipsLine = inLongDescription;
      if (statement.length > 0 && opensStatement(index, word)) {
        yield statement;
        statement = [];
        hasType = false;
      }
    }
    if (skipsLine) continue;
    inLongDescription = word === "long description";
    hasType ||= statement.length > 1 && (word === "type" || word === "template");
    statement.push(token);
  }
  if (statement.length > 0) yield statement;
}
