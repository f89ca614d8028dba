import { looksForeign } from "../model/foreign";

const CHARACTERS_EXAMINED = 65_536;

function anyLine(...patterns: string[]): RegExp {
  return new RegExp(patterns.map((pattern) => `^${pattern}`).join("|"), "im");
}

const LABEL = String.raw`[a-z_$#][\w$]*[ \t]+`;
const ONLY_PLB = anyLine(
  String.raw`${LABEL}(?:dim|form|integer)[ \t]+[%*]*(?:[\d^"]|\.\d)`,
  String.raw`${LABEL}(?:init|const)[ \t]+[%*]?"`,
  String.raw`${LABEL}(?:dim|form)[ \t]+[a-z_$#][\w$]*[ \t]*$`,
  String.raw`${LABEL}(?:lfunction|lroutine|plform|ifile|afile|varlist|%recordlabels)(?:[ \t]|$)`,
  String.raw`${LABEL}record[ \t]+(?:\(\w+\)[ \t]*)?(?:definition|like|likeptr)\b`,
  String.raw`[ \t]+(?:recordend|listend|functionend|xif|cendif)(?:[ \t]|$)`,
);
const DOT_COMMENT = /^\.(?:[ \t.=*-]|$)/m;
/** Assemblers have these too, but no comments that start with a dot. */
const SHARED_WITH_OTHERS = anyLine(
  String.raw`${LABEL}(?:equ|equate|define|function|routine|file|boolean|profile)(?:[ \t]|$)`,
  String.raw`(?:${LABEL}|[ \t]+)(?:include|move|call|display|keyin)[ \t]+[^\s,=]`,
);
const PL_SQL_STATEMENTS = [
  String.raw`create\s+or\s+replace\s`,
  String.raw`(?:create[ \t]+)?(?:package|procedure|trigger|type)[ \t]+[\w"$#.]+(?:[ \t]+[\w"$#.]+)?\s+(?:is|as|authid)\b`,
  String.raw`(?:create[ \t]+)?(?:procedure|function)[ \t]+[\w"$#.]+\s*(?:\(|return\b)`,
  String.raw`(?:declare|begin)[ \t]*$`,
  String.raw`end(?:[ \t]+[\w$#]+)?;`,
];
const PL_SQL = anyLine(String.raw`[ \t]*\b(?:${PL_SQL_STATEMENTS.join("|")})`);

/** Past comments, and labels that stand alone. */
const FIRST_STATEMENT = /^(?![\w$#]+[ \t]*$)[ \t]*[^.*+;/\s].*/m;
const OPENER =
  /^(?:[a-z_$#][\w$]*)?[ \t]+(?:%\w+|(?:include|inc|equ|equate|define|dim|form|init|integer|const|[ia]?file|pfile|list|record|plform|l?function|l?routine|external|liston|listoff|ifn?def|goto|call|move|display|keyin|trap|button|client|color|datalist|edittext|font|menu|object|runtime|window|xdata)(?:[ \t]|$))/i;

function startOf(text: string): string {
  return text.slice(0, CHARACTERS_EXAMINED).replace(/^\uFEFF/, "");
}

/** Tells a PL/B include file from those of DBL and other languages. */
export function looksLikePlb(text: string): boolean {
  const start = startOf(text);
  return ONLY_PLB.test(start) || (DOT_COMMENT.test(start) && SHARED_WITH_OTHERS.test(start));
}

export function isPlbSource(text: string): boolean {
  return OPENER.test(FIRST_STATEMENT.exec(text)?.[0] ?? "") && looksLikePlb(text);
}

/** Playlists and scripts are named `.pls` too. */
export function isForeignToPlb(text: string): boolean {
  return looksLikePlSql(text) || (looksForeign(text) && !looksLikePlb(text));
}

/** Oracle's PL/SQL shares the extension `.pls`. */
export function looksLikePlSql(text: string): boolean {
  // PL/B shows itself within a few lines, which spares it a search of the whole sample.
  return !looksLikePlb(text) && PL_SQL.test(startOf(text));
}
