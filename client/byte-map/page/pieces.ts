// What is drawn for each member, over which bytes and in which lane. Nothing here knows about pixels.
import type { MapMember } from "../../../server/protocol/layout";

export interface Piece {
  readonly member: number;
  /** A "rest" stands for all elements of an array but the first, and a "band" heads the lane of a routine. */
  readonly kind: "block" | "bracket" | "rest" | "band";
  /** Offsets. A piece of unknown size ends on a half, and those of unknown offset start at `unknownFrom`. */
  start: number;
  end: number;
  /** How many brackets of its lane stand above it. */
  readonly level: number;
  lane: number;
}

export interface Pieces {
  readonly pieces: readonly Piece[];
  readonly unknownFrom: number;
}

/** Pieces that stay together in one lane: a record or an overlay, without the overlays within it. */
interface Strand {
  readonly pieces: Piece[];
  /** The strand whose bytes it shares. */
  readonly over: Strand | undefined;
  lane: number;
}

const OPEN_END = 0.5;

/** The others are one line high, and stand above the blocks that they span. */
export function isBlock({ kind }: Piece): boolean {
  return kind === "block" || kind === "rest";
}

function knownEndOf({ offset, size, elementSize }: MapMember): number {
  return offset === null ? 0 : offset + (size ?? elementSize ?? 0);
}

export function piecesOf(members: readonly MapMember[]): Pieces {
  const unknownFrom = 1 + members.reduce((end, member) => Math.max(end, knownEndOf(member)), 0);
  const roots = members.flatMap(({ parent, shape }, index) =>
    parent === undefined && shape !== "repeat" ? [index] : [],
  );
  const children = members.map((): number[] => []);
  for (const [index, { parent }] of members.entries()) if (parent !== undefined) children[parent]?.push(index);
  const strands: Strand[] = [];
  let nextUnknown = unknownFrom;

  const open = (over: Strand | undefined): Strand => {
    const strand = { pieces: [], over, lane: 0 };
    strands.push(strand);
    return strand;
  };

  /** `limit` keeps the members of a group that is too small off the fields after it. */
  const draw = (index: number, strand: Strand, level: number, limit: number): void => {
    const member = members[index];
    if (!member || (member.size === 0 && member.shape !== "holder")) return;
    const { offset, size, elementSize, shape } = member;
    const put = (kind: Piece["kind"], start: number, end: number): void => {
      const piece = { member: index, kind, start, end: offset === null ? end : Math.min(end, limit), level, lane: 0 };
      if (piece.start < piece.end) strand.pieces.push(piece);
    };
    const start = offset ?? nextUnknown;
    const firstEnd = offset !== null && elementSize !== null ? offset + elementSize : undefined;
    const before = strand.pieces.length;

    if (shape === "holder") {
      const hasBracket =
        member.parent !== undefined || roots.length > 1 || member.isRoutine || member.count !== undefined;
      let followsUnknown = false;
      for (const child of children[index] ?? []) {
        const { overlay, offset: childOffset, size: childSize } = members[child] ?? member;
        // What is given a position after an unknown part may or may not share its bytes.
        if (overlay || (followsUnknown && childOffset !== null)) draw(child, open(strand), 0, Infinity);
        else {
          draw(child, strand, hasBracket ? level + 1 : level, Math.min(limit, firstEnd ?? Infinity));
          followsUnknown ||= childOffset === null || childSize === null;
        }
      }
      drawRest();
      const reach = strand.pieces.slice(before).reduce((end, piece) => Math.max(end, piece.end), start);
      if (hasBracket)
        put(member.isRoutine ? "band" : "bracket", start, offset !== null && size !== null ? offset + size : reach);
    } else if (offset === null) {
      put("block", start, ++nextUnknown);
    } else {
      put("block", start, firstEnd ?? start + OPEN_END);
      drawRest();
    }

    function drawRest(): void {
      if (member?.count === undefined || firstEnd === undefined) return;
      put("rest", firstEnd, size === null ? firstEnd + OPEN_END : start + size);
    }
  };

  for (const root of roots) {
    nextUnknown = unknownFrom;
    draw(root, open(undefined), 0, Infinity);
  }
  assignLanes(strands);
  return { pieces: strands.flatMap(({ pieces }) => pieces), unknownFrom };
}

/** Overlays that do not touch each other, like the year, month and day of a date, lie side by side. */
function assignLanes(strands: readonly Strand[]): void {
  const taken: { start: number; end: number }[][] = [];
  for (const strand of strands) {
    const start = strand.pieces.reduce((least, piece) => Math.min(least, piece.start), Infinity);
    const end = strand.pieces.reduce((most, piece) => Math.max(most, piece.end), -Infinity);
    let lane = strand.over ? strand.over.lane + 1 : taken.length;
    while (taken[lane]?.some((other) => other.start < end && start < other.end)) lane++;
    taken[lane] ??= [];
    taken[lane]?.push({ start, end });
    strand.lane = lane;
    for (const piece of strand.pieces) piece.lane = lane;
  }
}
