// How long the random tests run. CI repeats the same few cases; `npm run fuzz` goes on with new ones.
const minutes = Number(process.env.FUZZ_MINUTES ?? 0);

export const TIME_ALLOWED = (minutes + 3) * 60_000;

export function runs(numRuns) {
  return minutes > 0 ? { numRuns: 1e9, interruptAfterTimeLimit: minutes * 60_000 } : { numRuns, seed: 1 };
}
