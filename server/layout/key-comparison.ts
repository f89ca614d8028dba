// How two keys differ, for the checks and for diff.
import type { PlacedKey, PlacedSegment } from "./keys";

/** Whether all its bytes are known. */
export function isPlaced({ unread, segments }: PlacedKey): boolean {
  return !unread && segments.every(({ offset, length }) => offset !== null && length !== null);
}

/** The segments of a key that is placed, with those that follow each other joined, as a hand-written key may have them. */
export function runsOf({ segments }: PlacedKey): { offset: number; length: number }[] {
  const runs: { offset: number; length: number }[] = [];
  for (const { offset, length } of segments) {
    if (offset === null || length === null) continue;
    const last = runs.at(-1);
    if (last && last.offset + last.length === offset) last.length += length;
    else runs.push({ offset, length });
  }
  return runs;
}

/** Equal for keys of the same bytes in the same order. */
export function bytesOfKey(key: PlacedKey): string {
  return JSON.stringify(runsOf(key));
}

/** "21–26 (`TOWN`)", with the name between `quote`s. */
export function segmentInWords({ definition, offset, length, field }: PlacedSegment, quote = ""): string {
  const name = field?.name ?? (definition.kind === "field" ? definition.field : undefined);
  const quoted = name && quote + name + quote;
  if (offset === null || length === null) return quoted ?? definition.kind.replace("-", " ");
  const positions = length === 1 ? `${offset + 1}` : `${offset + 1}–${offset + length}`;
  return quoted ? `${positions} (${quoted})` : positions;
}

export function segmentsInWords({ segments }: PlacedKey, quote = ""): string {
  return segments.map((segment) => segmentInWords(segment, quote)).join(" + ");
}

/** One word if all segments agree, else a word for each. */
function ofSegments({ segments }: PlacedKey, wordOf: (segment: PlacedSegment) => string): string {
  const words = segments.map(wordOf);
  return new Set(words).size === 1 ? (words[0] ?? "") : words.join(":");
}

/** What a key is beside its bytes, each as words that follow "is". */
export function traitsOfKey(key: PlacedKey): Record<"duplicates" | "modifiable" | "type" | "order", string> {
  return {
    duplicates: key.duplicates ? "open to duplicates" : "unique",
    modifiable: key.modifiable ? "modifiable" : "not modifiable",
    type: ofSegments(key, ({ definition }) => definition.type),
    order: ofSegments(key, ({ definition }) => (definition.descending ? "descending" : "ascending")),
  };
}

export interface KeyPairs {
  readonly pairs: readonly (readonly [PlacedKey, PlacedKey])[];
  readonly onlyFirst: readonly PlacedKey[];
  readonly onlySecond: readonly PlacedKey[];
}

/** Each rule in turn pairs the keys that are left and to which it gives the same mark. */
export function pairKeys(
  first: readonly PlacedKey[],
  second: readonly PlacedKey[],
  rules: readonly ((key: PlacedKey) => string | undefined)[],
): KeyPairs {
  const [onlyFirst, onlySecond] = [new Set(first), new Set(second)];
  const pairs: [PlacedKey, PlacedKey][] = [];
  for (const markOf of rules) {
    const waiting = new Map<string | undefined, PlacedKey[]>();
    for (const key of onlySecond) waiting.set(markOf(key), [...(waiting.get(markOf(key)) ?? []), key]);
    waiting.delete(undefined);
    for (const key of onlyFirst) {
      const partner = waiting.get(markOf(key))?.shift();
      if (!partner) continue;
      pairs.push([key, partner]);
      onlyFirst.delete(key);
      onlySecond.delete(partner);
    }
  }
  return { pairs, onlyFirst: [...onlyFirst], onlySecond: [...onlySecond] };
}
