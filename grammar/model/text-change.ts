/** One stretch of a text gave way to another. Both start at `start`. */
export interface TextChange {
  readonly start: number;
  readonly oldEnd: number;
  readonly newEnd: number;
}

/** The smallest change that covers all the differences. */
export function changeBetween(before: string, after: string): TextChange {
  const shorter = Math.min(before.length, after.length);
  const start = commonLength(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  const fromEnd = (text: string, from: number, to: number): string => text.slice(text.length - to, text.length - from);
  const tail = commonLength(shorter - start, (from, to) => fromEnd(before, from, to) === fromEnd(after, from, to));
  return { start, oldEnd: before.length - tail, newEnd: after.length - tail };
}

/** How far two texts agree. Comparing slices is far faster than comparing characters one by one. */
function commonLength(most: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let step = 1 << 16; step >= 1; step >>= 4) {
    while (length + step <= most && agree(length, length + step)) length += step;
  }
  return length;
}

/** A slice of a file's text would keep the whole of that version alive. */
export function copyOf(slice: string): string {
  return ` ${slice}`.slice(1);
}
