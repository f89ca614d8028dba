// Text is searched first, and only the lines that hold a name are resolved.
import { statementsIn } from "../../../grammar/dbl/syntax/logical-lines";
import type { Place, Source } from "../../../grammar/model/source";
import type { Unit } from "../../../grammar/model/unit";

/** The main file and the files that it includes. */
export function sourcesOf(unit: Unit): Source[] {
  const included = unit.inclusions.flatMap(({ kind, target }) => (kind === "file" && target.found?.source) || []);
  return [...new Set([unit.source, ...included])];
}

/** The lines, each with its continuations, that hold `word`, in any letter case; with `mayHavePrefix`, also as the end of a longer word. */
export function* linesWith(word: string, source: Source, mayHavePrefix = false): Generator<Place> {
  const literal = word.replace(/\W/g, "\\$&");
  const pattern = new RegExp(`${mayHavePrefix ? "" : "(?<![\\w$])"}${literal}(?![\\w$])`, "gi");
  for (let match = word && pattern.exec(source.text); match; match = pattern.exec(source.text)) {
    const [statement] = statementsIn(source, { start: match.index, end: match.index });
    pattern.lastIndex = Math.max(pattern.lastIndex, statement?.end ?? source.lineEnd(source.lineAt(match.index)));
    if (statement) yield { source, ...statement };
  }
}
