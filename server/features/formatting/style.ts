// How a file indents and aligns, and the arithmetic of columns.
import type { Source, Span } from "../../../grammar/model/source";
import type { Row } from "./rows";

/** The editor's settings. `insertSpaces` counts only where the file shows no habit. */
export interface FormatOptions {
  readonly tabSize: number;
  readonly insertSpaces: boolean;
}

export interface Style {
  readonly tabSize: number;
  /** The columns of one level. */
  readonly step: number;
  readonly indentsWithTabs: boolean;
  readonly alignsWithTabs: boolean;
}

const WIDEST_STEP = 8;

export function columnAfter(text: string, from: number, tabSize: number): number {
  let column = from;
  for (const character of text) column += character === "\t" ? tabSize - (column % tabSize) : 1;
  return column;
}

export function columnAt(source: Source, index: number, tabSize: number): number {
  return columnAfter(source.text.slice(source.lineStart(source.lineAt(index)), index), 0, tabSize);
}

export function blanksBetween(from: number, to: number, withTabs: boolean, tabSize: number): string {
  const tabs = withTabs ? Math.floor(to / tabSize) - Math.floor(from / tabSize) : 0;
  return "\t".repeat(tabs) + " ".repeat(tabs > 0 ? to % tabSize : to - from);
}

/** The value that more than half of them have. */
export function majorityOf(values: readonly number[]): number | undefined {
  const middle = values.toSorted((a, b) => a - b)[values.length >> 1];
  return values.filter((value) => value === middle).length * 2 > values.length ? middle : undefined;
}

export function styleOf(source: Source, rows: readonly Row[], options: FormatOptions): Style {
  const tabSize = Number.isInteger(options.tabSize) && options.tabSize > 0 ? Math.min(options.tabSize, 64) : 4;
  const usesTabs = (gaps: readonly Span[], otherwise: boolean): boolean => {
    const votes = gaps.flatMap(({ start, end }) =>
      start < end ? Number(source.text.slice(start, end).includes("\t")) : [],
    );
    return Boolean(majorityOf(votes) ?? otherwise);
  };
  const isFiller = ({ indent, comma }: Row): boolean => comma?.before.end === indent.end;
  const members = rows.filter((row) => row.holder && !isFiller(row));
  const indents = (members.length > 0 ? members : rows).map(({ indent }) => indent);
  const indentsWithTabs = usesTabs(indents, !options.insertSpaces);
  const steps = members
    .map(({ indent, holder = indent }) => columnAt(source, indent.end, tabSize) - columnAt(source, holder.end, tabSize))
    .filter((step) => step > 0 && step <= WIDEST_STEP);
  const gaps = rows.flatMap((row) => (row.comma && !isFiller(row) ? row.comma.before : []));
  return {
    tabSize,
    step: indentsWithTabs ? tabSize : (majorityOf(steps) ?? tabSize),
    indentsWithTabs,
    alignsWithTabs: usesTabs(gaps, indentsWithTabs),
  };
}
