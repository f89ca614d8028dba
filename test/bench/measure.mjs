import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export async function repeat(times, work) {
  const results = [];
  for (let run = 0; run < times; run++) results.push(await work(run));
  return results;
}

/** In milliseconds. */
export async function timed(work) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

export const PLB_PROGRAM = /\.(pls|plbs|dbs)$/i;

export function filesIn(folder, pattern) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && pattern.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name));
}

/** Resident memory in MiB: `VmHWM` is the peak, `VmRSS` the present. Only Linux tells; elsewhere it is NaN. */
export function memoryOf(pid, measure = "VmHWM") {
  if (process.platform !== "linux") return Number.NaN;
  return Number(new RegExp(`${measure}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]) / 1024;
}

const REPORTER = fileURLToPath(new URL("report-peak.cjs", import.meta.url));

/** Runs a Node script to its end. `onOutput` gets its standard output piece by piece. */
export async function runNode(node, args, { cwd, onOutput = () => {}, statuses = [0, 1] } = {}) {
  const started = performance.now();
  const child = spawn(node, ["--require", REPORTER, ...args], { cwd, stdio: ["ignore", "pipe", "pipe"] });
  let errors = "";
  child.stdout.on("data", onOutput);
  child.stderr.on("data", (data) => {
    errors += data;
  });
  const [status] = await once(child, "close");
  if (!statuses.includes(status)) throw new Error(`${args.join(" ")} ended with ${status}: ${errors}`);
  return { status, milliseconds: performance.now() - started, peak: Number(/peak (\d+)\n$/.exec(errors)[1]) / 1024 };
}

const format = (value) => value.toLocaleString("en-US", { maximumFractionDigits: value < 100 ? 1 : 0 });

/** Prints one row. A missed target makes the run fail. */
export function report(measure, figures, verdict) {
  const shown = figures.map(([value, unit]) => `${format(value)} ${unit}`).join(", ");
  const outcome = verdict
    ? `  ${verdict.ratio.toFixed(2)}× (${verdict.target}): ${verdict.holds ? "holds" : "MISSED"}`
    : "";
  if (verdict && !verdict.holds) process.exitCode = 1;
  console.log(`${measure.padEnd(46)} ${shown}${outcome}`);
}

export const atLeast = (ratio, least) => ({ ratio, target: `at least ${least}`, holds: ratio >= least });
export const atMost = (ratio, most) => ({ ratio, target: `at most ${most}`, holds: ratio <= most });

/** A row for each measure, which may grow twelvefold where the input grows tenfold. */
export function reportGrowth(size, small, large, measures) {
  for (const [measure, key, unit] of measures) {
    const figures = [
      [large[key], unit],
      [small[key], `${unit} for a tenth`],
    ];
    report(`${measure}, ${size}`, figures, atMost(large[key] / small[key], 12));
  }
}
