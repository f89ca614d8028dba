// Which member of the old layout is which of the new: by name where it stands, by name anywhere, then by its bytes.
import { addTo } from "../../names/lookup";
import type { Entries, Entry } from "./entries";

/** Leads from an entry of either version to the same one of the other. */
export type Partners = ReadonlyMap<Entry, Entry>;

export function groupedBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) addTo(groups, keyOf(item), item);
  return groups;
}

/** Equal for two entries that differ in nothing but their names. */
export function bytesKey({ start, extent, node, children }: Entry): string {
  const type = node.size === null ? node.type.toLowerCase() : node.format;
  return JSON.stringify([start, extent, type, node.dimensions, node.overlay, children.length > 0]);
}

export function matchMembers(before: Entries, after: Entries): Partners {
  const partners = new Map<Entry, Entry>();
  const isFree = (entry: Entry): boolean => !partners.has(entry);

  const pairBy = (olds: readonly Entry[], nows: readonly Entry[], keyOf: (entry: Entry) => string): void => {
    const waiting = groupedBy(olds.filter(isFree).reverse(), keyOf);
    for (const now of nows) {
      const candidates = isFree(now) ? (waiting.get(keyOf(now)) ?? []) : [];
      let old = candidates.pop();
      while (old && !isFree(old)) old = candidates.pop();
      if (old) pair(old, now);
    }
  };

  const pair = (old: Entry, now: Entry): void => {
    partners.set(old, now).set(now, old);
    if (now.children.length > 0) pairBy(old.children, now.children, ({ key }) => key);
  };

  const leftOf = (entries: Entries): Entry[] => entries.filter((entry) => isFree(entry) && !entry.isSpare);
  const soleBearers = (entries: Entries): Entry[] =>
    [...groupedBy(leftOf(entries), ({ key }) => key).values()].filter(({ length }) => length === 1).flat();

  pair(before[0], after[0]);
  pairBy(soleBearers(before), soleBearers(after), ({ key }) => key);
  pairBy(leftOf(before), leftOf(after), bytesKey);
  return partners;
}
