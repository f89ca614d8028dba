import { stringify } from "csv-stringify/sync";

const FORMULA = /^(?:\s*[=+\-@＝＋－＠]|[\t\r])/;
const NEGATIVE_NUMBER = /^-\d+(?:\.\d+)?(?:e[+-]\d+)?$/;
const NEEDS_QUOTES = /[",;\t\r\n]/;

/**
 * An apostrophe keeps a spreadsheet from running text as a formula. Semicolons and tabs are quoted too, since in some
 * countries a spreadsheet starts a new cell there.
 */
export function csvCell(cell: string): string {
  const text = FORMULA.test(cell) && !NEGATIVE_NUMBER.test(cell) ? `'${cell}` : cell;
  return NEEDS_QUOTES.test(text) ? stringify([[text]], { quoted: true, eof: false }) : text;
}

/** Of cells that `csvCell` made. A row of one empty cell is quoted, since readers skip an empty line. */
export function csvLine(cells: readonly string[]): string {
  return `${cells.join(",") || '""'}\n`;
}
