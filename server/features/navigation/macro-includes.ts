// Includes whose file a macro names. Which file that is depends on the program, so the index cannot list it.
import { codeTokens, directiveOf } from "../../../grammar/dbl/syntax/code-tokens";
import { type Place, type Source, textOf, touches } from "../../../grammar/model/source";
import type { Unit } from "../../../grammar/model/unit";
import { oncePerUnit } from "../../../grammar/model/unit-memo";
import { linesWith, sourcesOf } from "./lines";

export interface MacroInclude {
  readonly at: Place;
  /** False if it is inactive, or its macro or its file was not found. */
  readonly isRead: boolean;
}

function directivesOf(unit: Unit, word: string): Place[] {
  return sourcesOf(unit).flatMap((source) => [...linesWith(word, source)].filter((line) => directiveOf(line) === word));
}

export const macroIncludesOf = oncePerUnit((unit): MacroInclude[] =>
  directivesOf(unit, "include").flatMap((at) => {
    const [, , name, next] = codeTokens(at.source, at);
    if (!name?.isWord || next?.key === "repository") return [];
    const readings = unit.inclusions.filter((each) => each.at.source === at.source && touches(each.at, name.start));
    return { at, isRead: readings.length > 0 && readings.every(({ target }) => target.found) };
  }),
);

/** A `.DEFINE`, active or not, whose text has the name of this file. */
export function macroNaming({ fileName }: Source, unit: Unit): Place | undefined {
  const name = fileName.replace(/\.dbl$/i, "").replace(/\W/g, "\\$&");
  const pattern = new RegExp(`["':/\\\\\\]]${name}(?:\\.dbl)?["';]`, "i");
  return directivesOf(unit, "define").find((line) => pattern.test(textOf(line)));
}
