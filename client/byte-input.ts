/** The offset that a user means: `65` is a position, counted from 1; `+64` and `0x40` are offsets, counted from 0. */
export function offsetFrom(typed: string): number | undefined {
  const [, plus, number] = /^\s*(\+?)\s*(0x[\da-f]+|\d+)\s*$/i.exec(typed) ?? [];
  if (number === undefined) return undefined;
  const offset = Number(number) - (plus || /x/i.test(number) ? 0 : 1);
  return offset >= 0 && Number.isSafeInteger(offset) ? offset : undefined;
}
