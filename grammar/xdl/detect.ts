const CHARACTERS_EXAMINED = 65_536;
const BANNER = /^\s*!\s*Synergy ISAM XDL\b/i;
const OPENER =
  /^\s*(?:(?:fi(?:le?)?|rec(?:o(?:rd?)?)?|system)\s*$|(?:ident|title)\s+(?:fdl_version|["'])|key\s+\d+\s*$)/i;
const TYPICAL =
  /^\s*(?:(?:siz?e?|keys?|addressing)\s+\d+|(?:start|length)\s+[\d:]+|organization\s+(?:indexed|relative|sequential))\s*$/i;

/** Tells a file definition from the other formats that are named `.xdl` or `.fdl`, by how it starts. */
export function looksLikeXdl(text: string): boolean {
  const start = text.slice(0, CHARACTERS_EXAMINED);
  if (BANNER.test(start)) return true;
  const statements = start
    .replace(/!.*/g, "")
    .split(/[;\r\n]/)
    .filter((statement) => statement.trim() !== "");
  return OPENER.test(statements[0] ?? "") && statements.some((statement) => TYPICAL.test(statement));
}
