// The words that I/O statements and their terminal functions have of their own, inside their brackets.
import type { WordRole } from "../../model/paths";
import { words } from "../syntax/keywords";

export const IO_VERBS = words(
  "accept close delete display find flush forms get gets lpque merge open purge put puts read reads recv send sort " +
    "store unlock write writes",
);

/** The argument that is a label, counted from 0. */
const LABEL_ARGUMENTS = new Map([
  ["accept", 2],
  ["gets", 2],
  ["reads", 2],
  ["recv", 1],
]);

/** Qualifiers that need no value, and the first argument that can be one. */
const BARE_QUALIFIERS = new Map([
  ["lpque", { from: 1, names: words("align delete") }],
  ["open", { from: 3, names: words("tempfile") }],
  ["accept", { from: 3, names: words("wait") }],
  ["gets", { from: 3, names: words("nofill wait") }],
  ["find", { from: 3, names: words("wait") }],
  ["read", { from: 3, names: words("nofill wait") }],
  ["reads", { from: 3, names: words("nofill reverse wait") }],
]);

/** A colon shows any qualifier. These are also known before `=`, which otherwise assigns. */
const QUALIFIERS = words(
  "alloc bktsiz blksiz bufnum bufsiz contig copies deq direction form getrfa guiwnd keynum lock lpnum mask match mode " +
    "nofill numrec options position recsiz rectype rfa share tempfile wait",
);

const OPEN_MODES = words("a append i input o output u update si su");

const TERMINAL_OPTIONS = new Map([
  ["$scr_clr", words("screen eol eos line bol bos")],
  ["$scr_att", words("clear bold under blink reverse gon goff save restore")],
]);

const ERROR_KEYWORDS = words("err eof");

/** A word, the tokens on each side of it, and where it stands in its brackets. */
export interface WordInBrackets {
  readonly word: string;
  readonly before: string;
  readonly after: string;
  readonly argument: number;
  readonly startsArgument: boolean;
  /** The first token of its argument. */
  readonly argumentKey: string;
}

/** `owner` is the statement or function whose brackets these are, "errors" for an error list, or "sort-key". */
export function optionRole(owner: string, place: WordInBrackets): WordRole | undefined {
  const { word, before, after, argument, startsArgument, argumentKey } = place;
  // An error may also be given by a literal that the program declares.
  if (owner === "errors") return before === "=" ? "label" : ERROR_KEYWORDS.has(word) ? "option" : "unsure";
  if (owner === "sort-key") return before === "/" ? "option" : undefined;
  const standsAlone = startsArgument && (after === "," || after === ")");
  if (standsAlone && TERMINAL_OPTIONS.get(owner)?.has(word)) return "option";
  if (!IO_VERBS.has(owner)) return undefined;
  if (owner === "sort" || owner === "merge") {
    const isSwitch = before === "/" && (argumentKey === "record" || argumentKey === "key");
    if (isSwitch || (startsArgument && after === "=")) return "option";
  }
  if (startsArgument && (after === ":" || (after === "=" && argument > 1 && QUALIFIERS.has(word)))) return "option";
  // In the place of `u:i` there may also be `MODE:expression`.
  if (owner === "open" && argument === 1 && OPEN_MODES.has(argumentKey)) return "option";
  const bare = BARE_QUALIFIERS.get(owner);
  if (standsAlone && bare && argument >= bare.from && bare.names.has(word)) return "option";
  return startsArgument && LABEL_ARGUMENTS.get(owner) === argument ? "label" : undefined;
}
