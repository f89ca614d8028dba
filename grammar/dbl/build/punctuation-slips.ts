// Lines that lack a mark in a way that no macro and no kind of statement could explain, wherever they stand.
import type { Fix } from "../../model/faults";
import { type Place, textOf } from "../../model/source";
import { likelyMeant } from "../../model/spelling";

const LONGEST_LINE = 400;
const DOTLESS_DIRECTIVE = /^(?:(define|ifn?def)[ \t]+[a-z_$]|(include)[ \t]*["']|(align|endc|else)[ \t]*(?:;|$))/i;
const TYPE = String.raw`(?:\[[^\]]*\])?(?:[adin][\d.]*|string|int|boolean|decimal|d_handle|\^val|@[\w.]+)`;
const NAME = String.raw`^(?:[\w$]+[ \t]+)*[\w$]+[ \t]*`;
const TYPE_AS_COMMENT = new RegExp(String.raw`${NAME};[ \t]*${TYPE}[ \t]*(?:;|$)`, "i");
const DOUBLED_COMMA = new RegExp(`${NAME},,`);
const COMMENT_AS_CODE = new RegExp(String.raw`${NAME},[ \t]*${TYPE}[ \t]+[a-z]+ [a-z]+(?: [a-z(]|[ \t]*$)`, "i");
const ELSE_LIKE = /^[ \t]*(\.?[a-z]{3,5})[ \t]*(?:;.*)?$/gim;
const CODE = /^[ \t]*(?:\.?proc|begin|if)\b/im;

/** What is wrong with a statement that could not be read, if that is certain. `mayBeCode` leaves ELSE alone. */
export function punctuationSlip({ source, start }: Place, mayBeCode: boolean): string | undefined {
  const line = /^.*/.exec(source.text.slice(start, start + LONGEST_LINE))?.[0] ?? "";
  const word = DOTLESS_DIRECTIVE.exec(line)?.slice(1).find(Boolean)?.toUpperCase();
  if (word && !(mayBeCode && word === "ELSE")) return `A directive starts with a period. Write \`.${word}\`.`;
  if (mayBeCode) return undefined;
  if (TYPE_AS_COMMENT.test(line))
    return "The semicolon after the name makes its type a comment. Write a comma instead.";
  if (DOUBLED_COMMA.test(line)) return "Two commas follow the name. Remove one.";
  const isProse = COMMENT_AS_CODE.test(line) && / [a-z]{2,}\b/.test(line.slice(line.indexOf(",") + 2));
  return isProse ? "Words follow the type. If they are a comment, put a semicolon before them." : undefined;
}

const LEADING_WORDS =
  "public|private|protected|internal|static|const|readonly|req|required|opt|optional|in|out|inout|mismatch|group|data";
const FIELD_NAME = String.raw`(?:(?:${LEADING_WORDS})[ \t]+)*[a-z_$][\w$]*`;
const WHOLE_TYPE = String.raw`(?:\[[^\]]*\][ \t]*|\d+)?${TYPE}[ \t]*(?:[,;@]|$)`;
const COMMA_SLIP = new RegExp(String.raw`^(${FIELD_NAME}[ \t]*)(;|,,|(?<=[ \t]))(?=[ \t]*${WHOLE_TYPE})`, "i");
const COMMA_CURES = new Map([
  ["", "Insert the missing comma"],
  [";", "Change the semicolon to a comma"],
  [",,", "Remove the second comma"],
]);

/** For a statement at fault whose name and type are plain, but have no single comma between them. */
export function commaFix({ source, start }: Place): Fix | undefined {
  const line = /^.*/.exec(source.text.slice(start, start + LONGEST_LINE))?.[0] ?? "";
  const [, name, mark = ""] = COMMA_SLIP.exec(line) ?? [];
  const title = COMMA_CURES.get(mark);
  if (!name || !title) return undefined;
  const from = start + name.length;
  return { title, edits: [{ place: { source, start: from, end: from + mark.length }, text: "," }] };
}

/** Among declarations that a conditional leaves out, a line that was meant to be its `.ELSE`. */
export function mistypedElseIn(skipped: Place): Place | undefined {
  const text = textOf(skipped);
  for (const { 0: line, 1: word = "", index } of text.matchAll(ELSE_LIKE)) {
    if (!/^(?:\.|else$)/i.test(word) || !likelyMeant(word, [".else"], 1)) continue;
    if (CODE.test(text.slice(0, index))) return undefined;
    const start = skipped.start + index + line.indexOf(word);
    return { source: skipped.source, start, end: start + word.length };
  }
  return undefined;
}
