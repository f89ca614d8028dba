// The places in an expression where a word is a type, although a variable may have the same name.
import type { CodeToken } from "../syntax/code-tokens";
import { words } from "../syntax/keywords";

const IN_TYPE = words(". , @ [ ] # ? *");
const STARTS_OPERAND = words('( ^ % " 0');
const GOES_ON_WITH_STATEMENT = words("as by do else in of range select step then thru until");
/** No real list of generic arguments is longer. It keeps a statement of many comparisons from costing their square. */
const MOST_TOKENS = 64;

/** The index of the `>` that ends the generic arguments which open at `opener`. Undefined for a comparison. */
export function endOfGenericArguments(
  tokens: readonly CodeToken[],
  opener: number,
  followsType: boolean,
): number | undefined {
  let depth = 0;
  for (let index = opener; index < opener + MOST_TOKENS; index++) {
    const token = tokens[index];
    if (token?.key === "<") depth++;
    else if (token?.key === ">") depth--;
    else if (!token || !(token.isWord || IN_TYPE.has(token.key))) return undefined;
    if (depth > 0) continue;
    const next = tokens[index + 1]?.key ?? "";
    return followsType || next === "(" || next === "." || next === ")" ? index : undefined;
  }
  return undefined;
}

/** Whether the brackets at `opener`, which stand where an operand is due, hold one name and are followed by an operand. */
export function isCast(tokens: readonly CodeToken[], opener: number): boolean {
  const closer = tokens[opener]?.closer ?? opener;
  const next = tokens[closer + 1];
  if (!next || !(next.isWord ? !GOES_ON_WITH_STATEMENT.has(next.key) : STARTS_OPERAND.has(next.key))) return false;
  for (let index = opener + 1; index < closer; index++)
    if ((index - opener) % 2 === 1 ? !tokens[index]?.isWord : tokens[index]?.key !== ".") return false;
  return true;
}
