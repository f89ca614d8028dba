// Aligned columns of plain text.

/** One long name or value must not push every other line's columns off the screen. */
const WIDEST = 48;

export function widthsOf(rows: Iterable<readonly string[]>): number[] {
  const widths: number[] = [];
  for (const row of rows)
    for (const [column, { length }] of row.entries())
      widths[column] = Math.max(widths[column] ?? 0, Math.min(length, WIDEST));
  return widths;
}

/** The first `numeric` columns are aligned right. */
export function aligned(row: readonly string[], widths: readonly number[], numeric: number): string {
  const cells = row.map((cell, column) =>
    column < numeric ? cell.padStart(widths[column] ?? 0) : cell.padEnd(widths[column] ?? 0),
  );
  return `  ${cells.join("  ")}`;
}
