import type { LineEdit } from "../../grammar/model/line-table";
import type { Source } from "../../grammar/model/source";

export type { LineEdit };

/** Every key leads here, so a long file is crossed this many lines at a time. */
const STRIDE = 256;

/** Lines that differ only in the blanks around them count as the same. */
export function changedLines(before: Source, after: Source): LineEdit {
  const [had, has] = [before.lineStarts.length, after.lineStarts.length];
  const isSame = (old: number, now: number): boolean => before.lineText(old).trim() === after.lineText(now).trim();
  const isSameStride = (old: number, now: number): boolean => strideAt(before, old) === strideAt(after, now);
  const most = Math.min(had, has);
  let [first, tail] = [0, 0];
  while (first + STRIDE <= most && isSameStride(first, first)) first += STRIDE;
  while (first < most && isSame(first, first)) first++;
  while (first + tail + STRIDE <= most && isSameStride(had - tail - STRIDE, has - tail - STRIDE)) tail += STRIDE;
  while (first + tail < most && isSame(had - 1 - tail, has - 1 - tail)) tail++;
  return { first, removed: had - first - tail, added: has - first - tail };
}

function strideAt(source: Source, line: number): string {
  return source.text.slice(source.lineStart(line), source.lineStart(line + STRIDE));
}

/** Where a line is after the edit. One that was changed in place stays; one among several that were replaced is gone. */
export function lineAfter(line: number, { first, removed, added }: LineEdit): number | undefined {
  if (line < first) return line;
  if (line >= first + removed) return line + added - removed;
  return removed === 1 && added >= 1 ? line : undefined;
}
