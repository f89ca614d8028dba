interface Store<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** The value under `key`, which is made and kept on first use. */
export function remember<Key, Value>(store: Store<Key, Value>, key: Key, make: () => Value): Value {
  const known = store.get(key);
  if (known !== undefined || store.has(key)) return known as Value;
  const made = make();
  store.set(key, made);
  return made;
}

export function unique<Item>(items: Iterable<Item>): Item[] {
  return [...new Set(items)];
}

/** Keeps the values used last, up to a total weight. The newest one always stays. */
export class RecentlyUsed<Value> {
  private readonly entries = new Map<string, { value: Value; weight: number }>();
  private weight = 0;

  constructor(
    private readonly budget: number,
    private readonly onDropped?: (value: Value) => void,
  ) {}

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (!entry) return undefined;
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.value;
  }

  set(key: string, value: Value, weight: number): void {
    this.delete(key);
    this.weight += weight;
    if (this.weight > this.budget) {
      for (const [oldest, entry] of this.entries) {
        this.delete(oldest);
        this.onDropped?.(entry.value);
        if (this.weight <= this.budget) break;
      }
    }
    this.entries.set(key, { value, weight });
  }

  delete(key: string): void {
    this.weight -= this.entries.get(key)?.weight ?? 0;
    this.entries.delete(key);
  }

  *[Symbol.iterator](): Iterator<[string, Value]> {
    for (const [key, { value }] of this.entries) yield [key, value];
  }
}
