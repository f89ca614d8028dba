import type { DrawnBlock, DrawnPair } from "../../../server/protocol/comparison";

/** In characters. */
const LEAST_STEP = 3;
const LONGEST_LABEL = 24;
const PADDING = 2;

/**
 * Where each edge of a block lies, in characters from the left. Both versions share it, so that one byte is at one place
 * above and below, and whatever moved is seen to slant. Each block is wide enough for its texts.
 */
export function sharedScale(pairs: readonly DrawnPair[]): { places: Map<number, number>; width: number } {
  const blocks = pairs.flatMap(({ before, after }) => [before ?? [], after ?? []].flat());
  const endOf = ({ offset, size }: DrawnBlock): number => offset + size;
  const edges = [...new Set(blocks.flatMap((block) => [block.offset, endOf(block)]))].sort((a, b) => a - b);
  const places = new Map<number, number>();
  let width = 0;
  for (const edge of edges) {
    if (places.size > 0) width += LEAST_STEP;
    for (const { offset, label, positions } of blocks.filter((block) => block.size > 0 && endOf(block) === edge)) {
      const needed = Math.max(Math.min(label.length, LONGEST_LABEL), positions.length) + PADDING;
      width = Math.max(width, (places.get(offset) ?? 0) + needed);
    }
    places.set(edge, width);
  }
  return { places, width };
}
