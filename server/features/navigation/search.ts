// Where to look for the uses of a name.

import { traitsOf } from "../../../grammar/front-ends";
import { enclosing } from "../../../grammar/model/unit";
import { accessOf } from "../../layout/access";
import type { Analysis } from "../../layout/analysis";
import { isMacro, type Target } from "../../names/mentions";
import { isDeclaration } from "../../names/resolve";
import { UserError } from "../../workspace/user-error";
import type { WorkspaceView } from "../../workspace/workspace";
import { isFromRepository, linkNameOf, placeOfTarget } from "./identity";
import { sourcesOf } from "./lines";
import { macroIncludesOf, macroNaming } from "./macro-includes";

/** Whether a file can name it without including its declaration. */
function isShared(target: Target): boolean {
  if (isMacro(target)) return target.nameAt === undefined;
  if (!isDeclaration(target) || isFromRepository(target) || linkNameOf(target) !== undefined) return true;
  return traitsOf(target.scope.unit).sharesNames === true && !enclosing(target.scope, "routine");
}

/** Whether no file can name it but its own and those that it includes: it lies in a routine that its file opens. */
export function isLocal(target: Target): boolean {
  if (!isDeclaration(target) || isShared(target)) return false;
  const routine = enclosing(target.scope, "routine");
  return routine?.at.source === target.at.source && routine.procedure?.source === target.at.source;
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

/**
 * Each main file that may read one of `files`, once. Files may be added on the way. Unless the name `isLocal`, that is
 * also each one with an include that could be any file, because its macro is not known.
 */
export function* analysesReading(
  files: ReadonlySet<string>,
  workspace: WorkspaceView,
  isLocal: boolean,
): Generator<Analysis> {
  const seen = new Set<string>();
  const byMacro = workspace.filesIncludingByMacro().flatMap((file) => workspace.mainsReading(file));
  const analysisOf = (main: string): Analysis | undefined =>
    seen.has(main) ? undefined : unlessUnreadable(() => workspace.analysis(main));
  const mayRead = ({ unit }: Analysis, file: string): boolean => {
    if (sourcesOf(unit).some(({ path }) => path === file)) return true;
    if (isLocal) return false;
    const source = unlessUnreadable(() => workspace.source(file));
    return (
      macroIncludesOf(unit).some(({ isRead }) => !isRead) ||
      (source !== undefined && macroNaming(source, unit) !== undefined)
    );
  };
  for (const file of files) {
    const named = new Set(workspace.mainsReading(file));
    for (const main of new Set([...named, ...byMacro])) {
      const analysis = analysisOf(main);
      if (!analysis || !(named.has(main) || mayRead(analysis, file))) continue;
      seen.add(main);
      yield analysis;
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
