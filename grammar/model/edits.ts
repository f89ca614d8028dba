// Small text edits for quick fixes, in the style of the lines around them.
import type { Fix, TextEdit } from "./faults";
import type { Place, Source } from "./source";

function lineBreakOf(source: Source): string {
  return /\r\n?|\n/.exec(source.text)?.[0] ?? "\n";
}

export function indentOf({ source, start }: Place): string {
  return /^[ \t]*/.exec(source.lineText(source.lineAt(start)))?.[0] ?? "";
}

/** The column at which a place's line starts, with tab stops every eight columns. */
export function indentWidth(place: Place): number {
  return [...indentOf(place)].reduce((width, blank) => (blank === "\t" ? width + 8 - (width % 8) : width + 1), 0);
}

export function insertLineAfter({ source, end }: Place, line: string): TextEdit {
  const at = source.lineEnd(source.lineAt(end));
  return { place: { source, start: at, end: at }, text: lineBreakOf(source) + line };
}

/** Removes a statement, and its line too unless that holds a comment. */
export function removeStatement(place: Place): TextEdit {
  const { source } = place;
  const last = source.lineAt(place.end);
  if (source.text.slice(place.end, source.lineEnd(last)).trim()) return { place, text: "" };
  return {
    place: { source, start: source.lineStart(source.lineAt(place.start)), end: source.lineStart(last + 1) },
    text: "",
  };
}

/** Puts the word that was meant in place of a slip, unless a macro hides the text. */
export function respell(place: Place, typed: string, meant: string): Fix | undefined {
  if (place.source.text.slice(place.start, place.end).toLowerCase() !== typed.toLowerCase()) return undefined;
  return { title: `Change \`${typed}\` to \`${meant}\``, edits: [{ place, text: meant }] };
}
