// Results go to standard output; progress and colour only to a terminal.
import { once } from "node:events";

/** Control characters in users' text could move the cursor or recolour a terminal. */
export function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ");
}

function exitOnWriteError(error: NodeJS.ErrnoException): void {
  // A reader such as `head` has seen enough, which is no failure.
  if (error.code === "EPIPE") process.exit();
  process.stderr.write(`dbl-layout: The output could not be written (${error.code}). Check the disk or the pipe.\n`);
  process.exit(2);
}

/** Waits while the reader is behind, so that a large result never piles up in memory. */
export async function print(text: string | Uint8Array): Promise<void> {
  if (!process.stdout.listeners("error").includes(exitOnWriteError)) process.stdout.on("error", exitOnWriteError);
  if (!process.stdout.write(text)) await once(process.stdout, "drain");
}

const PIECE = 64 * 1024;

/** Gathers small pieces, since each write costs a call to the system. */
export async function printAll(pieces: Iterable<string>): Promise<void> {
  let gathered = "";
  for (const piece of pieces) {
    gathered += piece;
    if (gathered.length < PIECE) continue;
    await print(gathered);
    gathered = "";
  }
  await print(gathered);
}

// With nobody left to read the remarks, the results are still wanted.
process.stderr.on("error", () => undefined);

/** Remarks on standard error, one line each. Like `print`, it waits for the reader. */
export async function warn(lines: readonly string[]): Promise<void> {
  if (lines.length === 0) return;
  clearProgress();
  const text = lines.map((line) => `dbl-layout: ${oneLine(line)}\n`).join("");
  await new Promise((written) => process.stderr.write(text, written));
}

const COLOURS = { bold: 1, dim: 2, red: 31, yellow: 33, cyan: 36 } as const;

export function paint(colour: keyof typeof COLOURS, text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
}

const CLEAR_LINE = "\r\x1b[K";
const PROGRESS_MILLISECONDS = 80;

/** Gives a function that rewrites one line of standard error, a few times a second at most. */
export function progressLine(): (text: string) => void {
  let shownAt = 0;
  return (text) => {
    if (!process.stderr.isTTY || performance.now() - shownAt < PROGRESS_MILLISECONDS) return;
    shownAt = performance.now();
    process.stderr.write(CLEAR_LINE + text);
  };
}

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
}
