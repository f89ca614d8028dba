// A number that stands for a name in any letter case. Different names may share one, so a match means only "maybe".

export const HASH_SEED = 0x1c9dc5;
export const HASH_FACTOR = 0x1000193;
export const HASH_MASK = 0x3fffffff;

/** Characters outside ASCII are left out, since their other case is not known here. It stays a small integer. */
export function hashStep(hash: number, code: number): number {
  return code > 127 ? hash : Math.imul(hash ^ (code | 32), HASH_FACTOR) & HASH_MASK;
}

export function nameHash(text: string, start = 0, end = text.length): number {
  let hash = HASH_SEED;
  for (let at = start; at < end; at++) hash = hashStep(hash, text.charCodeAt(at));
  return hash;
}
