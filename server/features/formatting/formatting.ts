// Indents DBL declarations and lines up their columns. Each edit puts spaces and tabs in the place of others.
import { traitsOf } from "../../../grammar/front-ends";
import type { TextEdit } from "../../../grammar/model/faults";
import type { Source, Span } from "../../../grammar/model/source";
import { changeBetween } from "../../../grammar/model/text-change";
import type { FileView } from "../../layout/analysis";
import { type Block, blocksOf, indentOf, type Row } from "./rows";
import { blanksBetween, columnAfter, columnAt, type FormatOptions, majorityOf, type Style, styleOf } from "./style";

/** A line whose type and value are wider than this does not push out the comments of the others. */
const WIDEST_TYPE = 32;

/** In the order of the text. A selection gets the edits that the whole file would get on its lines. */
export function formattingEdits(view: FileView, options: FormatOptions, selection?: Span): TextEdit[] {
  if (!traitsOf(view.analysis.unit).isFormattable) return [];
  const { source } = view;
  const blocks = blocksOf(view);
  const formatter = new Formatter(source, styleOf(source, blocks.flat(), options));
  for (const block of blocks) formatter.format(block);
  const { start, end } = selection ?? { start: 0, end: source.text.length };
  const [from, to] = [source.lineStart(source.lineAt(start)), source.lineEnd(source.lineAt(Math.max(start, end - 1)))];
  return [...formatter.edits.values()]
    .filter(({ place }) => from <= place.start && place.end <= to)
    .sort((a, b) => a.place.start - b.place.start);
}

/** A row, and the column that its new text has reached at `index`. */
interface Cursor {
  readonly row: Row;
  index: number;
  column: number;
}

class Formatter {
  /** By the start of the blanks that each replaces. */
  readonly edits = new Map<number, TextEdit>();

  constructor(
    private readonly source: Source,
    private readonly style: Style,
  ) {}

  format(block: Block): void {
    const cursors = block.map((row) => this.indent(row));
    const commaColumn = this.alignCommas(cursors);
    this.alignComments(cursors, commaColumn);
  }

  private indent(row: Row): Cursor {
    const { indent, anchor, depth, comma } = row;
    const column = this.columnAt(anchor.end) + depth * this.style.step;
    const isFiller = comma?.before.end === indent.end;
    const staysPut = depth === 0 && column === this.columnAt(indent.end);
    if (!isFiller && !staysPut && this.replace(indent, this.indentation(column))) this.moveLinesAbove(row, column);
    return { row, index: indent.end, column };
  }

  private alignCommas(cursors: readonly Cursor[]): number {
    const cells = cursors.flatMap((cursor) => (cursor.row.comma ? { cursor, ...cursor.row.comma } : []));
    const named = cells.filter(({ cursor, before }) => before.end > cursor.index);
    for (const { cursor, before } of named) this.advance(cursor, before.start);
    const least = cells.reduce(
      (most, { cursor, before }) =>
        Math.max(most, before.end > cursor.row.indent.end ? this.stopAfter(cursor.column) : cursor.column),
      0,
    );
    const column = this.columnFor(
      cells.map(({ before }) => before),
      least,
    );
    for (const { cursor, before, after } of cells) {
      const isFiller = before.end === cursor.row.indent.end;
      const withTabs = this.style.alignsWithTabs;
      const indent = isFiller && !withTabs ? this.indentation(cursor.column) : "";
      const from = isFiller && withTabs ? 0 : cursor.column;
      this.replace(before, indent + blanksBetween(from, column, withTabs, this.style.tabSize));
      this.replace(after, "");
      cursor.index = after.end;
      cursor.column = column + 1;
    }
    return column;
  }

  private alignComments(cursors: readonly Cursor[], commaColumn: number): void {
    const cells = cursors.flatMap((cursor) => (cursor.row.comment ? { cursor, gap: cursor.row.comment } : []));
    for (const { cursor, gap } of cells) this.advance(cursor, gap.start);
    const usual = cells.filter(({ cursor }) => !cursor.row.comma || cursor.column <= commaColumn + WIDEST_TYPE);
    const shared = this.columnFor(
      usual.map(({ gap }) => gap),
      usual.reduce((most, { cursor }) => Math.max(most, this.stopAfter(cursor.column)), 0),
    );
    const { alignsWithTabs, tabSize } = this.style;
    for (const { cursor, gap } of cells) {
      const column = Math.max(shared, this.stopAfter(cursor.column));
      this.replace(gap, blanksBetween(cursor.column, column, alignsWithTabs, tabSize));
      this.moveCommentsBelow(cursor.row.line, this.columnAt(gap.end), column);
    }
  }

  /** The column at which most of the gaps end, if all lines fit before it. So a new field joins its neighbours. */
  private columnFor(gaps: readonly Span[], least: number): number {
    const usual = majorityOf(gaps.map(({ end }) => this.columnAt(end)));
    return Math.max(usual ?? 0, least);
  }

  /** The comments and attributes that stand flush above a declaration go with it. */
  private moveLinesAbove({ line, indent }: Row, column: number): void {
    const old = this.columnAt(indent.end);
    for (let above = line - 1; above >= 0; above--) {
      const blanks = indentOf(this.source, above);
      if (!/^\s*(?:;|\{.*\}\s*$)/.test(this.source.lineText(above)) || this.columnAt(blanks.end) !== old) return;
      this.replace(blanks, this.indentation(column));
    }
  }

  /** So do the further lines of a comment. */
  private moveCommentsBelow(line: number, old: number, column: number): void {
    const { alignsWithTabs, tabSize } = this.style;
    for (let below = line + 1; old !== column; below++) {
      const blanks = indentOf(this.source, below);
      if (this.source.text[blanks.end] !== ";" || this.columnAt(blanks.end) !== old) return;
      this.replace(blanks, blanksBetween(0, column, alignsWithTabs, tabSize));
    }
  }

  private advance(cursor: Cursor, index: number): void {
    cursor.column = columnAfter(this.source.text.slice(cursor.index, index), cursor.column, this.style.tabSize);
    cursor.index = index;
  }

  /** The first column that leaves a gap after text that ends at `column`. */
  private stopAfter(column: number): number {
    return columnAfter(this.style.alignsWithTabs ? "\t" : " ", column, this.style.tabSize);
  }

  private indentation(column: number): string {
    return blanksBetween(0, column, this.style.indentsWithTabs, this.style.tabSize);
  }

  private columnAt(index: number): number {
    return columnAt(this.source, index, this.style.tabSize);
  }

  /** Tells whether that changes anything. */
  private replace({ start, end }: Span, blanks: string): boolean {
    const { source } = this;
    const old = source.text.slice(start, end);
    if (old === blanks) return false;
    const change = changeBetween(old, blanks);
    const place = { source, start: start + change.start, end: start + change.oldEnd };
    this.edits.set(start, { place, text: blanks.slice(change.start, change.newEnd) });
    return true;
  }
}
