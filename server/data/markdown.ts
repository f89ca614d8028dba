// Users' text must stay text in Markdown: no link, image, tag or emphasis may come of it.

const LONGEST = 200;

function oneLine(text: string, longest: number): string {
  const line = text.slice(0, longest * 2).replace(/[\p{Cc}\u2028\u2029]+/gu, " ");
  return line.length > longest ? `${line.slice(0, longest)}…` : line;
}

/** Backslashes go before all that Markdown or an editor could act on, bare links and icon codes included. */
export function plain(text: string, longest = LONGEST): string {
  return oneLine(text, longest).replace(/[\\`*_{}[\]<>#|~&!$@]|:(?=\/\/)|(?<=www)\.|^[-+=]|(?<=^\d+)[.)]/gi, "\\$&");
}

export function code(text: string, longest = LONGEST): string {
  const line = oneLine(text, longest);
  const fence = "`".repeat((line.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0) + 1);
  return fence.length > 1 || line === "" ? `${fence} ${line} ${fence}` : `${fence}${line}${fence}`;
}

/** A sentence of ours, in which users' names stand in backticks. */
export function sentence(text: string): string {
  const parts = text.split("`");
  const whole = Number.POSITIVE_INFINITY;
  return parts
    .map((part, index) => (index % 2 === 1 && index < parts.length - 1 ? code(part, whole) : plain(part, whole)))
    .join("");
}

/** Cells are Markdown already. */
export function tableRow(cells: readonly string[]): string {
  return `| ${cells.map((cell) => cell.replace(/(?<!\\)\|/g, "\\|")).join(" | ")} |`;
}

/** Columns whose heading is in `numeric` are aligned right. */
export function table(
  headings: readonly string[],
  rows: readonly (readonly string[])[],
  numeric: readonly string[],
): string {
  const alignments = headings.map((heading) => (numeric.includes(heading) ? "--:" : ":--"));
  return [headings, alignments, ...rows].map(tableRow).join("\n");
}

/** `a`, `b` and `c`; past `most`, the rest are counted. */
export function listOf(items: readonly string[], most = 6): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : (shown[0] ?? "");
}
