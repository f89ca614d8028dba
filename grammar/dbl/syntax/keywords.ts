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

/** Whether one letter was added, dropped or changed, or two were swapped. */
function differsByOneSlip(word: string, keyword: string): boolean {
  if (word === keyword || Math.abs(word.length - keyword.length) > 1) return false;
  let at = 0;
  while (word[at] === keyword[at]) at++;
  const [typed, meant] = [word.slice(at), keyword.slice(at)];
  const swapped = typed.charAt(1) + typed.charAt(0) + typed.slice(2);
  return [typed.slice(1), swapped].includes(meant) || [typed, typed.slice(1)].includes(meant.slice(1));
}

/** ENUM is left out, because too many words are one letter from it. */
const LONG_KEYWORDS = [...BLOCK_KEYWORDS].filter((word) => word !== "enum").flatMap((word) => [word, `end${word}`]);

/** The keyword of a block that a word is likely a misspelling of. */
export function keywordMeantBy(word: string): string | undefined {
  return LONG_KEYWORDS.find((keyword) => differsByOneSlip(word, keyword));
}

/** Statements that may be written with a dot, like a directive. */
export function isDottedStatement(word: string): boolean {
  return ["proc", "main", "subroutine", "function"].includes(unabbreviated(word)) || closedBy(word) !== undefined;
}
