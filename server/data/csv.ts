import { stringify } from "csv-stringify/sync";

const FORMULA = /^(?:\s*[=+\-@＝＋－＠]|[\t\r])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?(?:e[+-]\d+)?$/;

/** An apostrophe keeps a spreadsheet from running text as a formula. */
function asText(cell: string): string {
  return FORMULA.test(cell) && !NEGATIVE_NUMBER.test(cell) ? `'${cell}` : cell;
}

/** Each row ends with a newline. */
export function csvRows(rows: readonly (readonly string[])[]): string {
  // A row of one empty cell is quoted, or it would be an empty line, which readers skip.
  const quoted_empty = rows[0]?.length === 1;
  return stringify(
    rows.map((row) => row.map(asText)),
    { quoted_match: /\r/, quoted_empty },
  );
}
