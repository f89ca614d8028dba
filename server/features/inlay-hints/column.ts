// Where on its line a hint goes, so that the hints of a record stand in one column and its comments stay aligned.
import type { Place } from "../../../grammar/source";

/** The end of a statement's first line or, where a comment follows it, the start of that comment. */
export interface Anchor {
  readonly index: number;
  /** As displayed, with tabs expanded. */
  readonly column: number;
  readonly beforeComment: boolean;
}

/** A line that is this much longer than most keeps its hint to itself. */
const OUTLIER_COLUMNS = 12;
const FAR_OUT_COLUMNS = 32;
const GAP = 2;

export function anchorOf({ source, start, end }: Place, tabSize: number): Anchor {
  const line = source.lineAt(start);
  const lineEnd = source.lineEnd(line);
  const blanks = source.text.slice(Math.min(end, lineEnd), lineEnd).search(/\S/);
  const index = blanks < 0 ? lineEnd : end + blanks;
  let column = 0;
  for (const character of source.text.slice(source.lineStart(line), index))
    column += character === "\t" ? tabSize - (column % tabSize) : 1;
  return { index, column, beforeComment: blanks >= 0 };
}

function median(values: readonly number[]): number {
  return values.toSorted((first, second) => first - second)[values.length >> 1] ?? 0;
}

/** That of the comments, unless they stand far out; else just past the longest ordinary line. */
export function columnOf(anchors: readonly Anchor[]): number {
  const needs = anchors.map(({ column, beforeComment }) => (beforeComment ? column : column + GAP));
  const usual = median(needs);
  const ofComments = median(anchors.filter(({ beforeComment }) => beforeComment).map(({ column }) => column));
  const base = ofComments <= usual + FAR_OUT_COLUMNS ? Math.max(usual, ofComments) : usual;
  return Math.max(0, ...needs.filter((column) => column <= base + OUTLIER_COLUMNS));
}

/** The label with the blanks that bring it to `column`. Before a comment it is `width` wide, as its neighbours are. */
export function padded(label: string, anchor: Anchor, column: number, width: number): string {
  const before = " ".repeat(Math.max(column - anchor.column, anchor.beforeComment ? 0 : GAP));
  return before + (anchor.beforeComment ? label.padEnd(width) : label.trimEnd());
}
