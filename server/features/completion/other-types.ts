// The structures and enums that a field may take as its type from other files.
import type { Scope } from "../../../grammar/model/unit";
import type { Analysis } from "../../layout/analysis";
import { isDeclaration } from "../../names/resolve";
import { findType } from "../../names/type-lookup";
import type { Workspace } from "../../workspace/workspace";
import { unlessUnreadable } from "../navigation/search";
import { type Suggestion, suggestDeclarations } from "./suggestion";

/** With fewer, most of a large workspace would be laid out. */
export const LETTERS_FOR_OTHER_TYPES = 3;
const MOST_TYPES = 50;

/** Those whose names start with `typed`. The text only proposes names; each must then be in sight from `scope`. */
export function* typesOfOtherFiles(
  typed: string,
  scope: Scope,
  analysis: Analysis,
  workspace: Workspace,
): Generator<Suggestion> {
  const mayBeName = /^\w+$/.test(typed) && !/^[adip]\d+$/i.test(typed);
  if (typed.length < LETTERS_FOR_OTHER_TYPES || !mayBeName || !analysis.neighbours.complete) return;
  const header = new RegExp(`\\b(?:structure|enum)(?:[ \\t]+|="?)(${typed}[\\w$]*)`, "gi");
  const names = new Set<string>();
  for (const path of workspace.allSourceFiles()) {
    const text = unlessUnreadable(() => workspace.source(path).text) ?? "";
    for (const [, name = ""] of text.matchAll(header)) names.add(name.toLowerCase());
  }
  const types = [...names]
    .slice(0, MOST_TYPES)
    .flatMap((name) => findType([name], scope, analysis).found.find(isDeclaration) ?? []);
  yield* suggestDeclarations(types, (each) => analysis.layouts.of(each));
}
