// Editors give a document one kind of line end. This gives its lines back the ends that they had.
import { addTo } from "../../names/lookup";
import { asciiOf } from "./misreading";

const LINE_END = /\r\n|\r|\n/g;

/** Whether the ends are all CRLF or all LF, which every editor keeps. */
export function hasPlainLineEnds(text: string): boolean {
  const kinds = new Set(text.match(LINE_END));
  return kinds.size <= 1 && !kinds.has("\r");
}

/** The two texts may have been decoded differently. A new line ends as the one before it does. */
export function withLineEndsOf(original: string, edited: string): string {
  const ends = original.match(LINE_END);
  if (!ends) return edited;
  const lines = edited.split(LINE_END);
  const origins = originsOf(original.split(LINE_END).map(asciiOf), lines.map(asciiOf));
  let end: string = ends[0];
  const ended = lines.map((line, at) => {
    const own = ends[origins[at] ?? -1] ?? end;
    // After a CR, the LF of an empty line would join it into one line end.
    end = at > 0 && end === "\r" && line === "" && own === "\n" ? end : own;
    return at === lines.length - 1 ? line : line + end;
  });
  return ended.join("");
}

/** For each line of `now`, the number of the line of `old` that it was. */
function originsOf(old: readonly string[], now: readonly string[]): (number | undefined)[] {
  const [oldPlaces, newPlaces] = [placesOf(old), placesOf(now)];
  // Lines that stand once in each text hold the two together, as in a patience diff.
  const anchors: [number, number][] = [];
  for (const [at, line] of now.entries()) {
    const [was = -1, again] = oldPlaces.get(line) ?? [];
    const isUnique = again === undefined && newPlaces.get(line)?.length === 1;
    if (isUnique && was > (anchors.at(-1)?.[0] ?? -1)) anchors.push([was, at]);
  }
  anchors.push([old.length, now.length]);
  const origins: (number | undefined)[] = [];
  let [oldStart, newStart] = [0, 0];
  for (const [oldEnd, newEnd] of anchors) {
    const most = Math.min(oldEnd - oldStart, newEnd - newStart);
    let tail = 0;
    while (tail < most && old[oldEnd - 1 - tail] === now[newEnd - 1 - tail]) tail++;
    for (let step = 0; step < most - tail; step++) origins[newStart + step] = oldStart + step;
    for (let step = 0; step <= tail; step++) origins[newEnd - step] = oldEnd - step;
    [oldStart, newStart] = [oldEnd + 1, newEnd + 1];
  }
  return origins;
}

function placesOf(lines: readonly string[]): Map<string, number[]> {
  const places = new Map<string, number[]>();
  for (const [at, line] of lines.entries()) addTo(places, line, at);
  return places;
}
