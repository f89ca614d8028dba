// The structures and enums that a field may take as its type from other files.
import { isTypeWord } from "../../../grammar/dbl/syntax/lexer";
import type { Scope } from "../../../grammar/model/unit";
import type { Analysis } from "../../layout/analysis";
import { isDeclaration } from "../../names/resolve";
import { findType } from "../../names/type-lookup";
import type { WorkspaceView } from "../../workspace/workspace";
import { type Suggestion, suggestDeclarations } from "./suggestion";

/** With fewer, most of a large workspace would be laid out. */
export const LETTERS_FOR_OTHER_TYPES = 3;
const MOST_TYPES = 50;

/** Those whose names start with `typed`. The index only proposes names; each must then be in sight from `scope`. */
export function* typesOfOtherFiles(
  typed: string,
  scope: Scope,
  analysis: Analysis,
  workspace: WorkspaceView,
): Generator<Suggestion> {
  const mayBeName = /^\w+$/.test(typed) && !isTypeWord(typed);
  if (typed.length < LETTERS_FOR_OTHER_TYPES || !mayBeName || !analysis.neighbours.complete) return;
  const types = workspace
    .typeNamesStartingWith(typed, analysis.unit.source.path)
    .slice(0, MOST_TYPES)
    .flatMap((name) => findType([name], scope, analysis).found.find(isDeclaration) ?? []);
  yield* suggestDeclarations(types, (each) => analysis.layouts.of(each));
}
