// `fit(width: 3)` names an argument, and `text(start:3)` is a range. Their text alone does not always tell which.
import type { WordRole } from "../../model/paths";
import { type CodeToken, isOpener } from "../syntax/code-tokens";

/** Whether the round brackets at `opener` can only be those of a call. `role` is that of the path before them. */
export function isCall(tokens: readonly CodeToken[], opener: number, role: WordRole | undefined): boolean {
  const before = tokens[opener - 1]?.key;
  if (role === "routine" || role === "type" || before === ">" || before === "this" || before === "parent") return true;
  // A range has no comma.
  for (let index = opener + 1; index < (tokens[opener]?.closer ?? 0); index++) {
    const token = tokens[index] as CodeToken;
    if (token.key === ",") return true;
    if (isOpener(token)) index = token.closer;
  }
  return false;
}

/** For a word that is written like the name of an argument, the token before its brackets. */
export function calleeOf(tokens: readonly CodeToken[], word: number): CodeToken | undefined {
  const before = tokens[word - 1]?.key;
  if (tokens[word + 1]?.key !== ":" || (before !== "(" && before !== ",")) return undefined;
  const opener = tokens.findLastIndex(({ closer }, index) => index < word && closer > word);
  return tokens[opener]?.key === "(" ? tokens[opener - 1] : undefined;
}
