// V8's defaults suit none of our kinds of run.
import { PerformanceObserver } from "node:perf_hooks";
import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";

/** A later V8 may have dropped a flag, and would say so on standard error. */
const NEWEST_KNOWN_V8 = 13;

function set(flags: string): void {
  if (Number.parseInt(process.versions.v8, 10) <= NEWEST_KNOWN_V8) setFlagsFromString(flags);
}

/** Reading many files once: what each allocates dies young, and the run ends before inlining has paid for itself. */
export function tuneForOnePass(): void {
  set("--no-allocation-site-pretenuring --semi-space-growth-factor=16 --no-turbo-inlining");
}

/** Every edit leaves an old analysis behind. By default the heap may grow fourfold before those are collected. */
export function tuneForEditing(): void {
  set("--heap-growing-percent=40");
  limitYoungGeneration();
}

const YOUNG_GENERATION_BYTES = 32 * 2 ** 20;

/**
 * Node 24 lets the young generation grow to 128 MiB, four times as far as Node 20. The limit cannot be lowered once
 * Node runs, but the growth can be stopped. Electron builds its own V8, on which that is untried.
 */
export function limitYoungGeneration(): void {
  if (!process.version.startsWith("v24.") || process.versions.electron) return;
  let mayGrow = true;
  new PerformanceObserver(() => {
    const young = getHeapSpaceStatistics().find(({ space_name }) => space_name === "new_space");
    const isSmall = (young?.space_size ?? 0) < YOUNG_GENERATION_BYTES;
    if (isSmall !== mayGrow) set(`--semi-space-growth-factor=${isSmall ? 2 : 1}`);
    mayGrow = isSmall;
  }).observe({ entryTypes: ["gc"] });
}
