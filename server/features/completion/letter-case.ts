// The letter case in which the code near a place writes its keywords.
import type { Place } from "../../../grammar/model/source";

export type LetterCase = "lower" | "upper" | "capitalized";

const LINES_IN_SIGHT = 200;
const VOTES = 9;
/** A line's first word, unless what follows shows it to be a name. */
const FIRST_WORD = /^\s*\.?([a-z]+)\b(?!\s*[,=.])/i;
const VERB = /^(?:[\w$#]\S*)?\s+([a-z]+)\b/i;

function caseOf(word: string): LetterCase {
  return word === word.toUpperCase() ? "upper" : /^[a-z]/.test(word) ? "lower" : "capitalized";
}

/** The nearest keywords decide, and the nearest of all breaks a tie. `hasLabelColumn` is for PL/B. */
export function letterCaseAt(
  { source, start }: Place,
  isKeyword: (word: string) => boolean,
  hasLabelColumn = false,
): LetterCase | undefined {
  const here = source.lineAt(start);
  const votes = new Map<LetterCase, number>();
  let count = 0;
  for (let step = 0; step < 2 * LINES_IN_SIGHT && count < VOTES; step++) {
    const line = here + (step % 2 ? -(step + 1) / 2 : step / 2);
    if (line < 0) continue;
    const text = source.text.slice(source.lineStart(line), line === here ? start : source.lineEnd(line));
    const word = (hasLabelColumn ? VERB : FIRST_WORD).exec(text)?.[1];
    if (!word || !isKeyword(word.toLowerCase())) continue;
    votes.set(caseOf(word), (votes.get(caseOf(word)) ?? 0) + 1);
    count++;
  }
  return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0];
}

export function inCase(word: string, letterCase: LetterCase): string {
  if (letterCase === "upper") return word.toUpperCase();
  const lower = word.toLowerCase();
  return letterCase === "lower" ? lower : lower.replace(/\b[a-z]/g, (letter) => letter.toUpperCase());
}
