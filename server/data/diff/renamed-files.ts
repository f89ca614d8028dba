// Which file that has gone is which new one. It goes by their texts, so the move need not be staged, and may cross
// the border of a submodule.
import type { Source } from "../../../grammar/model/source";
import { addTo } from "../../names/lookup";

/** A part that more files have than this says nothing about which is which. */
const TELLING = 64;
const LEAST_SHARE = 0.5;

/** Comments and lone keywords are alike in files that have nothing to do with each other. */
function linesOf({ text }: Source): string[] {
  const lines = text.split(/[\r\n]+/).map((line) => line.replace(/;.*|^[.*+]\s.*/, "").trim());
  return lines.map((line) => line.toLowerCase().replace(/\s+/g, " ")).filter((line) => /[ ,]/.test(line));
}

/** Only files of one name have any of these in common. */
function wordsUnderName(source: Source): string[] {
  const name = source.fileName.toLowerCase();
  return linesOf(source).flatMap((line) => line.split(/[ ,]+/).map((word) => `${name} ${word}`));
}

/** From the new path to the old. */
export function renamedFiles(gone: readonly Source[], fresh: readonly Source[]): Map<string, string> {
  const renamed = new Map<string, string>();
  const free = new Set(gone);
  for (const partsOf of [wordsUnderName, linesOf]) {
    const unpaired = fresh.filter(({ path }) => !renamed.has(path));
    if (free.size === 0 || unpaired.length === 0) break;
    for (const { old, now } of alike([...free], unpaired, partsOf))
      if (!renamed.has(now.path) && free.delete(old)) renamed.set(now.path, old.path);
  }
  return renamed;
}

interface Likeness {
  readonly old: Source;
  readonly now: Source;
  readonly share: number;
}

/** Those whose paths end alike come first, as after the move of a folder, and then the most alike. */
function alike(olds: readonly Source[], nows: readonly Source[], partsOf: (source: Source) => string[]): Likeness[] {
  const holders = new Map<string, Source[]>();
  const sizes = new Map<Source, number>();
  for (const old of olds) {
    const parts = new Set(partsOf(old));
    sizes.set(old, parts.size);
    for (const part of parts) addTo(holders, part, old);
  }
  const found = nows.flatMap((now) => {
    const parts = new Set(partsOf(now));
    const shared = new Map<Source, number>();
    for (const part of parts) {
      const sharing = holders.get(part) ?? [];
      if (sharing.length <= TELLING) for (const old of sharing) shared.set(old, (shared.get(old) ?? 0) + 1);
    }
    return [...shared].map(([old, count]) => ({ old, now, share: count / Math.max(parts.size, sizes.get(old) ?? 0) }));
  });
  return found
    .filter(({ share }) => share >= LEAST_SHARE)
    .sort((a, b) => commonEndOf(b) - commonEndOf(a) || b.share - a.share);
}

function commonEndOf({ old, now }: Likeness): number {
  const [before, after] = [old.path.split("/").reverse(), now.path.split("/").reverse()];
  return before.findIndex((name, index) => name !== after[index]);
}
