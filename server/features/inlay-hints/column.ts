// Where on its line a hint goes, so that the hints of a record stand in one column and its comments stay aligned.
import type { Declaration } from "../../../grammar/model/declarations";
import type { Place } from "../../../grammar/model/source";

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

/** A VARLIST, or an operand of one, that another operand follows on its line. Its hint cannot stand in the column. */
export function isBeforeOperand(declaration: Declaration): boolean {
  const { header, at, members, parent } = declaration;
  const operands = header.isVarlist ? members : header.listed ? parent?.members : undefined;
  const next = operands?.[operands.indexOf(declaration) + 1];
  return next !== undefined && at.source.lineAt(next.at.start) === at.source.lineAt(at.start);
}

/** The hint of a VARLIST's operand comes after the mark that continues the list. */
export function withSeparator(place: Place, { header, at }: Declaration): Place {
  if (!header.listed || place.source !== at.source) return place;
  const { source, start, end } = place;
  const [separator = ""] = /^[ \t]*[:,]/.exec(source.text.slice(end, source.lineEnd(source.lineAt(end)))) ?? [];
  return { source, start, end: end + separator.length };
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
