import { likelyMeant } from "../../model/spelling";

export function words(list: string): ReadonlySet<string> {
  return new Set(list.split(" "));
}

export const ACCESS_WORDS = words("public protected private internal");

/** Words that may stand before a name or a keyword. Where each is legal is a matter for the checks. */
export const MODIFIER_WORDS = words(
  "public protected private internal static stack local const readonly volatile new global external " +
    "cls byref partial sealed abstract virtual override async extern unique unsafe varargs extension " +
    "readwrite setprotected setprivate setinternal initonly " +
    "in out inout opt optional req required mismatch byval default params disposable",
);

export const ROUTINE_OPTIONS = words("local localdata stack stackdata static staticdata reentrant");

/** A property with one of these has no body. */
export const SIMPLE_PROPERTY_WORDS = words("readwrite setprotected setprivate setinternal initonly");

export const ACCESSORS = words("get set init");

export const BLOCK_KEYWORDS = words("record common literal structure group global enum");

export const SCOPE_KEYWORDS = words(
  "namespace class interface subroutine function main method property delegate event",
);

const ABBREVIATIONS = new Map([
  ["sub", "subroutine"],
  ["subr", "subroutine"],
  ["func", "function"],
  ["struct", "structure"],
]);

export function unabbreviated(word: string): string {
  return ABBREVIATIONS.get(word) ?? word;
}

/** What an end keyword closes, or undefined for any other word. */
export function closedBy(word: string): string | undefined {
  if (!word.startsWith("end")) return undefined;
  const closes = unabbreviated(word.slice(3));
  const known = BLOCK_KEYWORDS.has(closes) || SCOPE_KEYWORDS.has(closes) || ["", "params", "external"].includes(closes);
  return known ? closes : undefined;
}

/** ENUM, MAIN and CLASS are left out, because too many words are one letter from them. */
const OPENING_KEYWORDS = [
  ...[...BLOCK_KEYWORDS].filter((word) => word !== "enum"),
  ...words("subroutine function method property namespace"),
];
const SPELLED_KEYWORDS = [
  ...OPENING_KEYWORDS.flatMap((word) => [word, `end${word}`]),
  ...words("proc endenum endmain endclass endparams"),
];
const LONG_KEYWORDS = SPELLED_KEYWORDS.filter((word) => word.length >= 9);

/** The keyword that a word is likely a misspelling of. */
export function keywordMeantBy(word: string): string | undefined {
  if (SPELLED_KEYWORDS.includes(word) || closedBy(word) !== undefined) return undefined;
  return likelyMeant(word, SPELLED_KEYWORDS, 1) ?? likelyMeant(word, LONG_KEYWORDS);
}

/** The modifier that a word before a keyword is likely a misspelling of. */
export function modifierMeantBy(word: string, next: string): string | undefined {
  const isKeyword = BLOCK_KEYWORDS.has(next) || SCOPE_KEYWORDS.has(next);
  return isKeyword && !MODIFIER_WORDS.has(word) ? likelyMeant(word, MODIFIER_WORDS, 1) : undefined;
}

/** Statements that may be written with a dot, like a directive. */
export function isDottedStatement(word: string): boolean {
  return ["proc", "main", "subroutine", "function"].includes(unabbreviated(word)) || closedBy(word) !== undefined;
}
