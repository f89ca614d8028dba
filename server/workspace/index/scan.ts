// A quick look at a file for the index. It may list too much, since what it finds is then parsed; never too little.
import type { Language } from "../../../grammar/model/unit";
import type { SharedKind } from "../../layout/analysis";
import type { IncludeSpelling } from "../resolve/include-name";

export interface Scan {
  readonly includes: IncludeSpelling[];
  /** Made by `sharedName`. */
  readonly names: Set<string>;
}

/** Stands for the names of a common whose fields come from an include. */
export const ANY_NAME = "*";

export function sharedName(kind: SharedKind, name: string): string {
  return `${kind} ${name.toLowerCase()}`;
}

const MODIFIER =
  "public|private|protected|internal|static|partial|sealed|abstract|cls|byref|readonly|external|global|new";
const DBL_STATEMENT = new RegExp(
  String.raw`^[ \t\f]*(?:\{.*\}[ \t]*)?\.?(?:(?:${MODIFIER})[ \t]+){0,6}(include|structure|enum|class|interface|delegate|common|global)(?![\w$])(.*(?:(?:\r\n?|\n)[ \t]*&.*){0,20})`,
  "gim",
);
const PLB_INCLUDE = /^(?:[\w$#]+)?[ \t]+inc(?:lude)?[ \t]+(?:"([^"\r\n]+)"|([^\s;]+))/gim;
const FIRST_WORD = /^[ \t\f]*(\.?[a-z_][\w$]*)[ \t]*(,?)/gim;
const ENDS_COMMON = /^\.?(?:endcommon|record|common|literal|structure|global|external|static|stack|local|proc)$/i;

export function scan(text: string, language: Language | undefined): Scan {
  const found: Scan = { includes: [], names: new Set() };
  if (language === "dbl") scanDbl(text, found);
  if (language === "plb") {
    for (const [, quoted, bare] of text.matchAll(PLB_INCLUDE))
      found.includes.push({ name: quoted ?? bare ?? "", defaultExtension: ".pls" });
  }
  // A copy, because a slice of the text would keep the whole text in memory.
  return found.includes.length + found.names.size > 0 ? structuredClone(found) : found;
}

function scanDbl(text: string, found: Scan): void {
  for (const match of text.matchAll(DBL_STATEMENT)) {
    const keyword = (match[1] ?? "").toLowerCase();
    const rest = (match[2] ?? "").replace(/(?:;.*)?[\r\n]+[ \t]*&/g, " ");
    if (keyword === "include") {
      scanInclude(rest, found);
      continue;
    }
    const name = (keyword === "global" ? /^\s*(?:data\s+)?(?:section\s+)?([\w$]+)/i : /^\s*([\w$]+)/).exec(rest)?.[1];
    if (name) found.names.add(sharedName(keyword === "global" || keyword === "common" ? keyword : "type", name));
    if (name && keyword === "structure" && /\bbyref\b/i.test(match[0])) found.names.add(sharedName("byref", name));
    if (keyword === "common") scanCommonFields(text, match.index + match[0].length, found);
  }
}

function scanInclude(operands: string, found: Scan): void {
  const [, double, single, bare, rest = ""] = /^\s*(?:"([^"]*)"|'([^']*)'|([^\s;,]+))([^;]*)/.exec(operands) ?? [];
  const name = double ?? single ?? bare;
  if (!name) return;
  if (!/^[\s,]*(?:repository|dictionary)\b/i.test(rest)) {
    found.includes.push({ name, library: /\blibrary\s*["']([^"']*)/i.exec(rest)?.[1], defaultExtension: ".dbl" });
    return;
  }
  const type = /\b(?:structure|enum)\b(?:\s*=\s*["']?([\w$]+))?/i.exec(rest);
  if (type) found.names.add(sharedName("type", type[1] ?? name));
  if (/\bcommon\b/i.test(rest)) found.names.add(sharedName("common", ANY_NAME));
}

function scanCommonFields(text: string, start: number, found: Scan): void {
  FIRST_WORD.lastIndex = start;
  for (let line = FIRST_WORD.exec(text); line; line = FIRST_WORD.exec(text)) {
    const [, word = "", comma] = line;
    if (!comma && ENDS_COMMON.test(word)) return;
    if (comma) found.names.add(sharedName("common", word));
    else if (/^(?:\.include|group)$/i.test(word)) found.names.add(sharedName("common", ANY_NAME));
  }
}
