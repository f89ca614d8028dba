// The map in pixels: rows that wrap like text, each with its ruler and the lanes that have something in it.
import type { MapMember } from "../../../server/protocol/layout";
import { isBlock, type Piece, piecesOf } from "./pieces";
import { measure, type Stretch, widthOfAll, wrap } from "./scale";

/** A piece, or the part of it that lies in one row. `top` counts from the top of the row. */
export interface Box {
  readonly piece: Piece;
  readonly row: number;
  readonly left: number;
  readonly width: number;
  top: number;
  readonly height: number;
  readonly continued: boolean;
  readonly continues: boolean;
}

export interface Tick {
  readonly left: number;
  readonly width: number;
  /** The position of its first byte, or "?". */
  readonly first: string;
  /** At the end of a row, the position of its last. */
  readonly last: string;
}

export interface Row {
  readonly ticks: readonly Tick[];
  readonly boxes: Box[];
  height: number;
}

const RULER = 17;
const HEIGHTS: Record<Piece["kind"], number> = { block: 34, rest: 34, bracket: 17, band: 19 };
const LANE_GAP = 3;
const ROW_GAP = 7;
/** How far the last of several rows is stretched at most. */
const LAST_ROW_STRETCH = 1.2;

export function arrange(members: readonly MapMember[], width: number, characterWidth: number): Row[] {
  const { pieces, unknownFrom } = piecesOf(members);
  const { stretches, coverings } = measure(pieces, members);
  const wrapped = wrap(stretches, width / characterWidth);
  const rows = wrapped.map((row, index): Row => {
    const most = index > 0 && index === wrapped.length - 1 ? characterWidth * LAST_ROW_STRETCH : Infinity;
    const ticks = ticksOf(row, Math.min(most, width / widthOfAll(row)), characterWidth, unknownFrom);
    return { ticks, boxes: [], height: 0 };
  });
  const places = rows.flatMap(({ ticks }, row) => ticks.map((tick, column) => ({ tick, row, column })));

  for (const { piece, first, after } of coverings) {
    for (let at = first, from = places[at]; from && at < after; from = places[at]) {
      const { row, column, tick } = from;
      const next = Math.min(after, at + (rows[row]?.ticks.length ?? 0) - column);
      const last = places[next - 1]?.tick ?? tick;
      const extent = { left: tick.left, width: last.left + last.width - tick.left, height: HEIGHTS[piece.kind] };
      rows[row]?.boxes.push({ piece, row, ...extent, top: 0, continued: at > first, continues: next < after });
      at = next;
    }
  }
  rows.forEach(stack);
  for (const [index, { shape }] of members.entries())
    if (shape === "repeat") rows.push(repeatRow(index, rows.length, width));
  return rows;
}

/** A lane that only repeats another stands once, below the map, and not in each of its rows. */
function repeatRow(member: number, row: number, width: number): Row {
  const piece: Piece = { member, kind: "band", start: 0, end: 0, level: 0, lane: 0 };
  const box = { piece, row, left: 0, width, top: 0, height: HEIGHTS.band, continued: false, continues: false };
  return { ticks: [], boxes: [box], height: box.height + LANE_GAP };
}

function ticksOf(row: readonly Stretch[], scale: number, characterWidth: number, unknownFrom: number): Tick[] {
  let reached = 0;
  return row.map(({ start, end, width: characters }, index) => {
    const left = Math.round(reached);
    reached += characters * scale;
    const width = Math.round(reached) - left;
    const isKnown = start < unknownFrom;
    const first = !isKnown ? "?" : Number.isInteger(start) ? String(start + 1) : "";
    const endsRow = index === row.length - 1 && isKnown && Number.isInteger(end) && end - start > 1;
    const hasRoom = width >= (first.length + String(end).length + 2) * characterWidth;
    return { left, width, first, last: endsRow && hasRoom ? String(end) : "" };
  });
}

/** Within a lane the brackets come first, outermost on top, and the blocks share one line below them. */
function stack(row: Row): void {
  const lineOf = ({ piece }: Box): number => (isBlock(piece) ? Number.MAX_SAFE_INTEGER : piece.level);
  row.boxes.sort((a, b) => a.piece.lane - b.piece.lane || lineOf(a) - lineOf(b) || a.left - b.left);
  let top = RULER;
  let previous: Box | undefined;
  for (const box of row.boxes) {
    if (previous && previous.piece.lane !== box.piece.lane)
      top += previous.height + (box.piece.kind === "band" ? ROW_GAP : LANE_GAP);
    else if (previous && lineOf(previous) !== lineOf(box)) top += previous.height;
    box.top = top;
    previous = box;
  }
  row.height = top + (previous?.height ?? 0) + ROW_GAP;
}

/** The box in the next line above or below that is nearest to the start of `from`. */
export function boxBeside(rows: readonly Row[], from: Box, direction: 1 | -1): Box | undefined {
  const lineDistance = (box: Box): number => direction * ((box.row - from.row) * 1e6 + box.top - from.top);
  const distance = ({ left, width }: Box): number => Math.max(left - from.left, from.left + 1 - left - width, 0);
  for (let row = from.row; rows[row]; row += direction) {
    const [nearest] = (rows[row]?.boxes ?? [])
      .filter((box) => lineDistance(box) > 0 && box.piece.member !== from.piece.member)
      .filter((box) => !box.continued && box.piece.kind !== "rest")
      .sort((a, b) => lineDistance(a) - lineDistance(b) || distance(a) - distance(b));
    if (nearest) return nearest;
  }
  return undefined;
}
