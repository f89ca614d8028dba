// Which known word a mistyped one was meant to be.

/**
 * Keystrokes between two words: a character added, dropped or replaced, or two neighbours swapped. Case is ignored.
 * Counting stops past `most`, as nearly all words that are compared differ widely.
 */
export function keystrokesBetween(first: string, second: string, most: number): number {
  const from = first.toLowerCase();
  const to = second.toLowerCase();
  let beforeLast: number[] = [];
  let last = Array.from({ length: to.length + 1 }, (_, column) => column);
  const at = (costs: readonly number[], column: number): number => costs[column] ?? Number.POSITIVE_INFINITY;
  for (let row = 1; row <= from.length; row++) {
    const costs = [row];
    for (let column = 1; column <= to.length; column++) {
      const replaced = at(last, column - 1) + Number(from[row - 1] !== to[column - 1]);
      const isSwap = from[row - 1] === to[column - 2] && from[row - 2] === to[column - 1];
      const swapped = isSwap ? at(beforeLast, column - 2) + 1 : replaced;
      costs.push(Math.min(replaced, swapped, at(last, column) + 1, at(costs, column - 1) + 1));
    }
    if (Math.min(...costs) > most) return most + 1;
    beforeLast = last;
    last = costs;
  }
  return at(last, to.length);
}

/**
 * The candidate that `word` is most likely a slip for, the earliest among equals. Short words resemble each other by
 * chance, so two keystrokes take six characters, and one takes three. A word is no slip for itself.
 */
export function likelyMeant(word: string, candidates: Iterable<string>, mostKeystrokes = 2): string | undefined {
  let meant: string | undefined;
  let fewest = mostKeystrokes + 1;
  for (const candidate of candidates) {
    const allowed = Math.min(fewest - 1, Math.floor(Math.max(word.length, candidate.length) / 3));
    if (Math.abs(word.length - candidate.length) > allowed) continue;
    const keystrokes = keystrokesBetween(word, candidate, allowed);
    if (keystrokes === 0 || keystrokes > allowed) continue;
    meant = candidate;
    fewest = keystrokes;
  }
  return meant;
}
