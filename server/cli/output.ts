// Results go to standard output; progress and colour only to a terminal.
import { once } from "node:events";

/** Control characters in users' text could move the cursor or recolour a terminal. */
export function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ");
}

let watched = false;

/** Waits while the reader is behind, so that a large result never piles up in memory. */
export async function print(text: string | Uint8Array): Promise<void> {
  if (!watched) {
    watched = true;
    process.stdout.on("error", (error: NodeJS.ErrnoException) => {
      // A reader such as `head` has seen enough, which is no failure.
      if (error.code === "EPIPE") process.exit();
      process.stderr.write(
        `dbl-layout: The output could not be written (${error.code}). Check the disk or the pipe.\n`,
      );
      process.exit(2);
    });
  }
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
  showProgress("");
  const text = lines.map((line) => `dbl-layout: ${oneLine(line)}\n`).join("");
  await new Promise((written) => process.stderr.write(text, written));
}

const COLOURS = { bold: 1, dim: 2, red: 31, yellow: 33, cyan: 36 } as const;

export function paint(colour: keyof typeof COLOURS, text: string): string {
  return process.stdout.isTTY && process.stdout.hasColors() ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
}

let lastProgress = 0;

/** Rewrites one line of standard error. An empty text clears it. */
export function showProgress(text: string): void {
  if (!process.stderr.isTTY || (text && performance.now() - lastProgress < 80)) return;
  lastProgress = performance.now();
  process.stderr.write(`\r\x1b[K${text}`);
}
