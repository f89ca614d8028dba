// Parameters, class fields and DATA variables may have .NET forms that the parser lacks, so a line that cannot be read
// is a fault there only if no such form could explain it.
import { type Place, textOf } from "../../model/source";
import { likelyMeant } from "../../model/spelling";
import { MODIFIER_WORDS, SCOPE_KEYWORDS } from "../syntax/keywords";
import { withoutCommentsAndLiterals } from "../syntax/procedure-scan";

const LONGEST_LINE = 400;
const BUILT_IN_TYPE = /^(?:\[[^\]]*\])?(?:[adinp][\d.]*|string|int|boolean|decimal|@[\w.]+)(?:\s*,|$)/i;

/** Whether a statement that could not be read is wrong in every version of the language. */
export function isPlainSlip(statement: Place, isParameter: boolean): boolean {
  if (statement.end - statement.start > LONGEST_LINE) return false;
  const code = withoutCommentsAndLiterals(textOf(statement)).trim();
  // Attributes and initializers in braces may go on over several lines.
  if (/[{}]/.test(code)) return false;
  const [, leading = "", rest = ""] = /^((?:[\w$]+\s*)*)(.*)$/s.exec(code) ?? [];
  const words = leading.toLowerCase().split(/\s+/).filter(Boolean);
  const unknownWords = words.filter((word, index) => !MODIFIER_WORDS.has(word) || index === words.length - 1);
  if (words.length === 0 || unknownWords.slice(0, -1).some((word) => SCOPE_KEYWORDS.has(word))) return false;
  if (rest.startsWith(",")) {
    const hasMisspeltModifier = unknownWords.slice(0, -1).some((word) => likelyMeant(word, MODIFIER_WORDS, 1));
    return hasMisspeltModifier || /^,\s*(?:,|$)/.test(rest) || !isBalanced(rest);
  }
  if (unknownWords.length === 1) return BUILT_IN_TYPE.test(rest.replace(/^[.:/]\s*/, ""));
  return unknownWords.length === 2 && (BUILT_IN_TYPE.test(unknownWords[1] + rest) || (isParameter && rest === ""));
}

function isBalanced(code: string): boolean {
  const count = (mark: string): number => code.split(mark).length;
  return count("(") === count(")") && count("[") === count("]");
}
