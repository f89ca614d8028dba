// How wide each stretch of bytes is drawn, and where the rows break.
import type { MapMember } from "../../../server/protocol/layout";
import { captionOf } from "./captions";
import { isBlock, type Piece } from "./pieces";

/** The bytes between two neighbouring edges of pieces. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  /** In characters. */
  width: number;
  /** A row that began here would cut a block in two. */
  startsInBlock: boolean;
}

/** A piece with the stretches that it covers, from `first` up to but not including `after`. */
export interface Covering {
  readonly piece: Piece;
  readonly first: number;
  readonly after: number;
}

const PADDING = 2;
const REST_PADDING = 3;
const LONGEST_CAPTION = 30;
const LINEAR_BYTES = 10;
/** A piece over more stretches than this is wide enough for any caption. */
const FEW_STRETCHES = 10;
/** A row may end this much early to keep a block whole. */
const SHORTEST_ROW = 0.5;

/** A character for each byte of a short field, so that its value fits. Beyond that, each doubling adds the same. */
function widthOf(size: number): number {
  return PADDING + (size <= LINEAR_BYTES ? size : LINEAR_BYTES + 3.5 * Math.log2(size / LINEAR_BYTES));
}

export function measure(
  pieces: readonly Piece[],
  members: readonly MapMember[],
): { stretches: Stretch[]; coverings: Covering[] } {
  const opened = new Map<number, number>();
  for (const { start, end } of pieces) {
    opened.set(start, (opened.get(start) ?? 0) + 1);
    opened.set(end, (opened.get(end) ?? 0) - 1);
  }
  const edges = [...opened.keys()].sort((a, b) => a - b);
  const stretches: Stretch[] = [];
  const stretchAt = new Map<number, number>();
  let covering = 0;
  for (const [index, start] of edges.entries()) {
    stretchAt.set(start, stretches.length);
    covering += opened.get(start) ?? 0;
    const end = edges[index + 1] ?? start;
    const width = Math.max(widthOf(end - start), String(Math.floor(start) + 1).length + 1);
    if (covering > 0) stretches.push({ start, end, width, startsInBlock: false });
  }

  const coverings = pieces
    .map((piece) => ({ piece, first: stretchAt.get(piece.start) ?? 0, after: stretchAt.get(piece.end) ?? 0 }))
    .sort((a, b) => a.after - a.first - (b.after - b.first));
  for (const { piece, first, after } of coverings) {
    const member = members[piece.member];
    if (!member || after - first > FEW_STRETCHES) continue;
    const covered = stretches.slice(first, after);
    if (isBlock(piece)) for (const stretch of covered.slice(1)) stretch.startsInBlock = true;
    const [name, detail] = captionOf(piece, member);
    const caption = isBlock(piece) ? Math.max(name.length, detail.length) : name.length + detail.length + 2;
    const lacking =
      Math.min(caption, LONGEST_CAPTION) + (piece.kind === "rest" ? REST_PADDING : PADDING) - widthOfAll(covered);
    if (lacking > 0) for (const stretch of covered) stretch.width += lacking / covered.length;
  }
  return { stretches, coverings };
}

export function widthOfAll(stretches: readonly Stretch[]): number {
  return stretches.reduce((sum, { width }) => sum + width, 0);
}

export function wrap(stretches: readonly Stretch[], rowWidth: number): Stretch[][] {
  const rows: Stretch[][] = [];
  for (let first = 0; first < stretches.length; ) {
    let after = first + 1;
    let cleanBreak: number | undefined;
    let used = stretches[first]?.width ?? 0;
    for (let next = stretches[after]; next; next = stretches[++after]) {
      if (!next.startsInBlock && used >= rowWidth * SHORTEST_ROW) cleanBreak = after;
      used += next.width;
      if (used > rowWidth) break;
    }
    if (after < stretches.length) after = cleanBreak ?? after;
    rows.push(stretches.slice(first, after));
    first = after;
  }
  return rows;
}
