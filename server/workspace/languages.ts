// Tells a file's language from its name and its text.

import type { Language } from "../../grammar/model/unit";
import { looksLikePlb, looksLikePlSql } from "../../grammar/plb/detect";
import { looksLikeSchema } from "../../grammar/schema/detect";
import { extensionOf } from "./files/paths";

const BY_EXTENSION = new Map<string, Language>([
  [".dbl", "dbl"],
  [".dbc", "dbl"],
  [".pls", "plb"],
  [".plbs", "plb"],
  [".dbs", "plb"],
]);

export const SCHEMA_EXTENSIONS: ReadonlySet<string> = new Set([".sch", ".scm", ".sdl", ".schema"]);
/** Usual for include files, but other languages use them too. */
export const INCLUDE_EXTENSIONS: ReadonlySet<string> = new Set([".def", ".inc", ".rec"]);

export function languageByExtension(path: string): Language | undefined {
  return BY_EXTENSION.get(extensionOf(path));
}

/** Whether a file that nobody names is worth a look. */
export function mayBeSource(path: string): boolean {
  const extension = extensionOf(path);
  return BY_EXTENSION.has(extension) || INCLUDE_EXTENSIONS.has(extension) || SCHEMA_EXTENSIONS.has(extension);
}

/**
 * The language of a file taken alone. `claimed` is what an editor, a project or an includer says. Editors go by the
 * extension, so their claim does not make PL/SQL into PL/B or Scheme into a schema, nor settle whose an `.inc` is.
 */
export function detectLanguage(path: string, text: string, claimed?: Language): Language | undefined {
  const language = claimed ?? languageByExtension(path);
  const extension = extensionOf(path);
  if (extension === ".inc" && claimed) {
    const isPlb = looksLikePlb(text);
    if (isPlb !== looksLikeDbl(text)) return isPlb ? "plb" : "dbl";
  }
  if (language === "dbl") return language;
  if (language === "plb") return looksLikePlSql(text) ? undefined : language;
  if (language === "dbl-schema" && !SCHEMA_EXTENSIONS.has(extension)) return language;
  if (SCHEMA_EXTENSIONS.has(extension)) return looksLikeSchema(text) ? "dbl-schema" : undefined;
  if (looksLikePlb(text)) return "plb";
  if (looksLikeDbl(text)) return "dbl";
  return looksLikeSchema(text) ? "dbl-schema" : undefined;
}

const TYPE = String.raw`[adip](?:\d+(?:\.\d+)?|\*|[ \t]+[a-z_][\w$]*|\(.*\)|\^size\(.*\))|int|integer|string|boolean|decimal|d_handle|d_addr|@[\w.]+`;
const DBL_LINE = new RegExp(
  `^[ \\t\\f]{0,80}(?:${[
    String.raw`(?:[a-z_][\w$]*[ \t]*)?,[ \t]*(?:\[[^\]\r\n]*\][ \t]*|\d+)?(?:${TYPE})[ \t]*(?:[;,@]|$)`,
    String.raw`\.?end(?:record|group|structure|global|common|literal|enum|subroutine|main|params)[ \t]*(?:;|$)`,
    String.raw`\.include[ \t]+["'](?:\w{2,}:|\w+["'][ \t]+repository)`,
    String.raw`\.define[ \t]+[\w$]+[ \t]*,`,
  ].join("|")})`,
  "im",
);
const DIRECTIVE = /^[ \t]{0,80}\.(?:define|include)[ \t]/im;
const ASSEMBLER =
  /^[ \t]{0,80}(?:\.(?:macro|segment|section|equ|set|byte|word|globl|org|text|data)\b|\w+[ \t]+(?:equ|macro)\b)/im;

function looksLikeDbl(text: string): boolean {
  // Long lines are cut, so that no pattern has far to backtrack.
  const sample = text.slice(0, 65_536).replace(/^(.{200}).+/gm, "$1");
  return DBL_LINE.test(sample) || (DIRECTIVE.test(sample) && !ASSEMBLER.test(sample));
}
