// Where to look for the uses of a name. Text is searched first, and only the lines that hold the name are resolved.

import { statementsIn } from "../../../grammar/dbl/syntax/logical-lines";
import { traitsOf } from "../../../grammar/front-ends";
import type { Place, Source } from "../../../grammar/model/source";
import { enclosing, type Unit } from "../../../grammar/model/unit";
import { accessOf } from "../../layout/access";
import type { Analysis } from "../../layout/analysis";
import { isMacro, type Target } from "../../names/mentions";
import { isDeclaration } from "../../names/resolve";
import { UserError } from "../../workspace/user-error";
import type { WorkspaceView } from "../../workspace/workspace";
import { isFromRepository, linkNameOf, placeOfTarget } from "./identity";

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

/** Whether a file can name it without including its declaration. */
function isShared(target: Target): boolean {
  if (isMacro(target)) return target.nameAt === undefined;
  if (!isDeclaration(target) || isFromRepository(target) || linkNameOf(target) !== undefined) return true;
  return traitsOf(target.scope.unit).sharesNames === true && !enclosing(target.scope, "routine");
}

/** The files that declare `targets` and, if those are shared, the files that hold one of `words`. */
export function filesToSearch(
  targets: readonly Target[],
  words: readonly string[],
  workspace: WorkspaceView,
): Set<string> {
  const declaring = targets.flatMap((target) => placeOfTarget(target)?.source.path ?? []);
  // A private member is seen only in the parts of its class, and each of those has the class's name.
  const wordsFor = (target: Target): readonly string[] =>
    isDeclaration(target) && accessOf(target)?.level === "private" && !isFromRepository(target)
      ? [target.scope.name]
      : words;
  const mentioning = [...new Set(targets.filter(isShared).flatMap(wordsFor))].flatMap((word) =>
    workspace.filesMentioning(word),
  );
  return new Set([...declaring, ...mentioning]);
}

/** Each main file that may read one of `files`, once. Files may be added on the way. */
export function* analysesReading(files: ReadonlySet<string>, workspace: WorkspaceView): Generator<Analysis> {
  const seen = new Set<string>();
  for (const file of files) {
    for (const main of workspace.mainsReading(file)) {
      const analysis = seen.has(main) ? undefined : unlessUnreadable(() => workspace.analysis(main));
      seen.add(main);
      if (analysis) yield analysis;
    }
  }
}

/** A file may have gone since it was indexed. */
export function unlessUnreadable<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
