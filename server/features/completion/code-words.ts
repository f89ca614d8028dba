// The words of procedure code: DBL's statements and `^` operations.
import { IO_VERBS } from "../../../grammar/dbl/references/statement-options";
import { BLOCK_KEYWORDS, closedBy, MODIFIER_WORDS, SCOPE_KEYWORDS, words } from "../../../grammar/dbl/syntax/keywords";
import type { Analysis } from "../../layout/analysis";
import { type Suggestion, wordsAs } from "./suggestion";

const STATEMENTS = words(
  "begin call case catch clear data decr do else end endcase endtry endusing exit exitloop exittry finally for " +
    "foreach forever freturn goto if incr init locase mreturn nextloop nop offerror onerror repeat return set sleep " +
    "stop throw try until upcase using while xcall xreturn",
);
const DOTNET_STATEMENTS = words("addhandler await lambda raiseevent removehandler yield");

/** Those that the compiler works out, and so may stand in a declaration. */
const CONSTANT_OPERATIONS = words("b defined len o pos size x");
const OPERATIONS = words(
  "a addr arg arga argdim argn argnum argtype as d eof f first i last m null p passed ref val variant xtrnl",
);
const DOTNET_OPERATIONS = words("incr decr typeof");

export function isDblKeyword(word: string): boolean {
  const lists = [STATEMENTS, IO_VERBS, BLOCK_KEYWORDS, SCOPE_KEYWORDS, MODIFIER_WORDS];
  return word === "proc" || closedBy(word) !== undefined || lists.some((list) => list.has(word));
}

function forDotnet(list: ReadonlySet<string>, { settings }: Analysis): string[] {
  return settings.target === "dotnet" || !settings.targetKnown ? [...list] : [];
}

/** Whether a statement may follow `code`, which is the start of a line without its literals. */
export function startsStatement(code: string): boolean {
  let flat = code;
  for (let before = ""; before !== flat; ) [before, flat] = [flat, flat.replace(/\([^()]*\)/g, "¤")];
  if (flat.includes("(")) return false;
  // A label or a case, then any number of conditions.
  const opening = /^\s*(?:(?:[\w$]+|¤)\s*,\s*)?(?:(?:(?:if|while)\s*¤|then\s|else\s|do\s|repeat\s)\s*)*$/i;
  return opening.test(flat) || /\s(?:then|else|do)\s+$/i.test(flat);
}

export function codeStatements(analysis: Analysis): Suggestion[] {
  return wordsAs("keyword", [...STATEMENTS, ...IO_VERBS, ...forDotnet(DOTNET_STATEMENTS, analysis)].sort());
}

export function operations(isInCode: boolean, analysis: Analysis): Suggestion[] {
  const others = isInCode ? [...OPERATIONS, ...forDotnet(DOTNET_OPERATIONS, analysis)] : [];
  return wordsAs(
    "operation",
    [...CONSTANT_OPERATIONS, ...others].sort().map((name) => `^${name}`),
  );
}
