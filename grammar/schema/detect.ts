const BANNER = /^[ \t]*;[ \t]*SYNERGY DATA LANGUAGE OUTPUT/im;
const FIRST_STATEMENT = /^[ \t]*[^;\s].*/m;
const OPENER = /^\s*(?:structure|template|format|enumeration|file|alias)\s+[a-z][\w$]*(?:\s|$)/i;
const TYPICAL_STATEMENT = new RegExp(
  [
    String.raw`(?:structure|file)\s+[\w$]+\s+(?:dbl[ \t]+isam|relative|ascii|user[ \t]+defined)\b`,
    String.raw`(?:field|template|format)\s+[\w$]+\s+(?:type|template|parent)\s+[a-z]`,
    String.raw`enumeration\s+[\w$]+\s+(?:members|description)\s`,
  ]
    .map((statement) => String.raw`^[ \t]*${statement}`)
    .join("|"),
  "im",
);
const CHARACTERS_EXAMINED = 65_536;

/** Tells a Repository schema from the other files that are named `.sch` or `.scm`, by how it starts. */
export function looksLikeSchema(text: string): boolean {
  const start = text.slice(0, CHARACTERS_EXAMINED).replace(/^\uFEFF/, "");
  if (BANNER.test(start)) return true;
  return OPENER.test(FIRST_STATEMENT.exec(start)?.[0] ?? "") && TYPICAL_STATEMENT.test(start);
}
