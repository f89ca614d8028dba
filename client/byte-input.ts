export interface ByteRange {
  /** From 0. */
  readonly offset: number;
  readonly length: number;
}

/** The offset that a user means: `65` is a position, counted from 1; `+64` and `0x40` are offsets, counted from 0. */
function offsetFrom(typed: string): number | undefined {
  const [, plus, number] = /^\s*(\+?)\s*(0x[\da-f]+|\d+)\s*$/i.exec(typed) ?? [];
  if (number === undefined) return undefined;
  const offset = Number(number) - (plus || /x/i.test(number) ? 0 : 1);
  return offset >= 0 && Number.isSafeInteger(offset) ? offset : undefined;
}

/** One byte, or a range as DBL writes it: `20:10` is a start and a length, and `20,29` a start and an end. */
export function rangeFrom(typed: string): ByteRange | undefined {
  const [, first = "", separator, second = ""] = /^\s*\(?([^:,()]*)(?:([:,])([^:,()]*))?\)?\s*$/.exec(typed) ?? [];
  const offset = offsetFrom(first);
  if (offset === undefined) return undefined;
  // A range that is still being typed is its first byte.
  if (second.trim() === "") return { offset, length: 1 };
  const length = separator === ":" ? Number(second) : (offsetFrom(second) ?? -1) - offset + 1;
  return length > 0 && Number.isSafeInteger(offset + length) ? { offset, length } : undefined;
}
