/** Searching is cheaper than indexing until there have been about this many searches. */
const SEARCHES_BEFORE_INDEX = 64;

/** Finds the runs that may have a name. Runs may be added between searches. */
export class HashIndex<Item> {
  private readonly items: Item[] = [];
  private readonly hashes: (readonly number[])[] = [];
  private byHash: Map<number, Item[]> | undefined;
  private indexed = 0;
  private searches = 0;

  add(item: Item, hashes: readonly number[]): void {
    if (hashes.length === 0) return;
    this.items.push(item);
    this.hashes.push(hashes);
  }

  get all(): readonly Item[] {
    return this.items;
  }

  /** In the order in which they were added. */
  get(hash: number): readonly Item[] {
    const { items, hashes } = this;
    if (++this.searches <= SEARCHES_BEFORE_INDEX) return items.filter((_, index) => hashes[index]?.includes(hash));
    this.byHash ??= new Map();
    for (; this.indexed < items.length; this.indexed++) {
      const item = items[this.indexed] as Item;
      for (const each of hashes[this.indexed] ?? []) {
        const known = this.byHash.get(each);
        if (!known) this.byHash.set(each, [item]);
        else if (known.at(-1) !== item) known.push(item);
      }
    }
    return this.byHash.get(hash) ?? [];
  }
}

export function sharesAny(set: ReadonlySet<number>, hashes: readonly number[]): boolean {
  return set.size > 0 && hashes.some((hash) => set.has(hash));
}
