// Names that may stand in code: those in scope, and the members that may follow a dot.
import { frontEndOf, traitsOf } from "../../../grammar/front-ends";
import type { Declaration } from "../../../grammar/model/declarations";
import type { Place } from "../../../grammar/model/source";
import { enclosing, placeSeenIn, type Scope } from "../../../grammar/model/unit";
import { shapeOf } from "../../../grammar/plb/names";
import type { Analysis, FileView } from "../../layout/analysis";
import { classLevels } from "../../names/class-members";
import { meaningsOf, namesOf } from "../../names/meanings";
import { isDeclaration, isType, type Named, partsOfType, typesBehind } from "../../names/resolve";
import { memberNode, nodesOf } from "../../names/selection";
import type { Site } from "../../names/sites";
import { type Suggestion, suggestDeclarations, withMembers } from "./suggestion";

/** A DBL path may leave out any level. In PL/B only a LIST lends its members' names to what holds it. */
function lendsNames({ scope, header }: Declaration): boolean {
  return !traitsOf(scope.unit).needsWholePaths || (header.kind === "list" && !header.isVarlist);
}

function* declarationsIn(scope: Scope, analysis: Analysis): Generator<Declaration> {
  for (const parts of scope.kind === "class" ? classLevels(scope, analysis) : [[scope]]) {
    const declarations = parts.flatMap((part) => part.declarations);
    yield* withMembers(declarations, (holder) => lendsNames(holder) && !isType(holder));
  }
}

/** The nearest first. Variables, and all of PL/B's names, exist only from their declaration on. */
export function* declarationsInScope(scope: Scope, cursor: Place, analysis: Analysis): Generator<Declaration> {
  for (let each: Scope | undefined = scope; each; each = each.parent) {
    for (const declaration of declarationsIn(each, analysis)) {
      const isOrdered =
        traitsOf(analysis.unit).declaresBeforeUse || (declaration.role === "variable" && each.kind !== "class");
      const isLater = isOrdered && (placeSeenIn(cursor.source, declaration)?.start ?? 0) > cursor.start;
      if (!isLater && declaration.header.kind !== "global") yield declaration;
    }
  }
}

export function* namesInScope(scope: Scope, cursor: Place, analysis: Analysis): Generator<Suggestion> {
  yield* suggestDeclarations(declarationsInScope(scope, cursor, analysis), (each) => analysis.layouts.of(each));
  for (const { name, text, nameAt } of analysis.unit.macros) {
    const isLater = nameAt?.source === cursor.source && nameAt.start > cursor.start;
    if (nameAt && !isLater) yield { label: name, kind: "macro", describe: () => ({ detail: text.slice(0, 60) }) };
  }
}

/** What may follow the dot at `dot`. The line may be broken, so it is scanned as it stands. */
export function* membersAfter(dot: number, scope: Scope, { source, analysis }: FileView): Generator<Suggestion> {
  const site: Site = { kind: "code", source, start: dot, end: dot, scope, order: Number.MAX_SAFE_INTEGER };
  for (const path of frontEndOf(scope.unit.language).namesAt(site, site)) {
    const count = path.segments.findIndex(({ end, suffixes }) => (suffixes.at(-1)?.end ?? end) === dot) + 1;
    const names = namesOf(path).slice(0, count);
    const owner = count === 1 && names[0]?.key === "this" ? enclosing(scope, "class") : undefined;
    const meanings = owner ? [[owner]] : count > 0 ? meaningsOf({ ...path, role: "data" }, names, site, analysis) : [];
    for (const meaning of meanings) {
      const [holder, node] = [meaning[count - 1], nodesOf(meaning, analysis).at(-1)];
      const members = holder ? membersOf(holder, names.at(-1)?.indexed ?? false, analysis) : [];
      yield* suggestDeclarations(members, (each) => (node && memberNode(node, each)) ?? analysis.layouts.of(each));
    }
  }
}

function* membersOf(holder: Named, indexed: boolean, analysis: Analysis): Generator<Declaration> {
  const own = isDeclaration(holder) && !isType(holder) ? shapeOf(holder).members : [];
  if (own.length > 0) return yield* withMembers(own, lendsNames);
  for (const type of typesBehind(holder, indexed, analysis)) {
    yield* isDeclaration(type)
      ? withMembers(
          partsOfType(type, analysis).flatMap(({ members }) => members),
          lendsNames,
        )
      : declarationsIn(type, analysis);
  }
}
