// V8's defaults suit neither of our two kinds of run.
import { setFlagsFromString } from "node:v8";

/** A later V8 may have dropped a flag, and would say so on standard error. */
const NEWEST_KNOWN_V8 = 12;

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
}
