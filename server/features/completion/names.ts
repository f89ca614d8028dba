// Names that may stand in code: those in scope, and the members that may follow a dot.
import { frontEndOf, traitsOf } from "../../../grammar/front-ends";
import type { Declaration } from "../../../grammar/model/declarations";
import type { Place } from "../../../grammar/model/source";
import { enclosing, placeSeenIn, type Scope } from "../../../grammar/model/unit";
import { shapeOf } from "../../../grammar/plb/names";
import type { Analysis, FileView } from "../../layout/analysis";
import type { LayoutNode } from "../../layout/node";
import { classLevels } from "../../names/class-members";
import { meaningsOf, namesOf } from "../../names/meanings";
import { isDeclaration, isType, type Named, partsOfType, typesBehind } from "../../names/resolve";
import { memberNode, nodesOf } from "../../names/selection";
import type { Site } from "../../names/sites";
import { isInStaticRoutine, legalMembersOf, type Receiver } from "./legal-members";
import { type Suggestion, suggestDeclarations, withMembers } from "./suggestion";

/** A DBL path may leave out any level. In PL/B only a LIST lends its members' names to what holds it. */
function lendsNames({ scope, header }: Declaration): boolean {
  return !traitsOf(scope.unit).needsWholePaths || (header.kind === "list" && !header.isVarlist);
}

function declarationsIn(parts: readonly Scope[]): Iterable<Declaration> {
  const declarations = parts.flatMap((part) => part.declarations);
  return withMembers(declarations, (holder) => lendsNames(holder) && !isType(holder));
}

/** The members of a class and of its bases that code in `from` may use. `withRoutines` adds methods and properties. */
function* classMembers(
  type: Scope,
  receiver: Receiver,
  from: Scope,
  analysis: Analysis,
  withRoutines: boolean,
): Generator<Named> {
  for (const parts of classLevels(type, analysis)) {
    const [owner = type] = parts;
    const isLegal = legalMembersOf(owner, receiver, from, analysis);
    const isCallable = ({ name }: Scope): boolean =>
      /^[^~]/.test(name) && ![owner.name.toLowerCase(), "indexer"].includes(name.toLowerCase());
    const routines = withRoutines ? parts.flatMap(({ children }) => children).filter(isCallable) : [];
    for (const members of [declarationsIn(parts), routines]) for (const each of members) if (isLegal(each)) yield each;
  }
}

/** The nearest first. Variables, and all of PL/B's names, exist only from their declaration on. */
export function* declarationsInScope(scope: Scope, cursor: Place, analysis: Analysis): Generator<Declaration> {
  const own = isInStaticRoutine(scope) ? undefined : enclosing(scope, "class");
  for (let each: Scope | undefined = scope; each; each = each.parent) {
    const members =
      each.kind === "class"
        ? classMembers(each, each === own ? "both" : "type", scope, analysis, false)
        : declarationsIn([each]);
    for (const declaration of members) {
      if (!isDeclaration(declaration)) continue;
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
    const self = count === 1 && /^(?:this|parent)$/.test(names[0]?.key ?? "") ? names[0]?.key : undefined;
    const owner = self && enclosing(scope, "class");
    if (owner) {
      const [type] = self === "this" ? [owner] : ([...classLevels(owner, analysis)][1] ?? []);
      if (type && !isInStaticRoutine(scope))
        yield* suggestMembers(classMembers(type, "instance", scope, analysis, true), (each) =>
          analysis.layouts.of(each),
        );
      continue;
    }
    for (const meaning of count > 0 ? meaningsOf({ ...path, role: "data" }, names, site, analysis) : []) {
      const [holder, node] = [meaning[count - 1], nodesOf(meaning, analysis).at(-1)];
      const members = holder ? membersOf(holder, names.at(-1)?.indexed ?? false, scope, analysis) : [];
      yield* suggestMembers(members, (each) => (node && memberNode(node, each)) ?? analysis.layouts.of(each));
    }
  }
}

function* suggestMembers(members: Iterable<Named>, nodeOf: (each: Declaration) => LayoutNode): Generator<Suggestion> {
  for (const member of members) {
    if (isDeclaration(member)) yield* suggestDeclarations([member], nodeOf);
    else yield { label: member.name, kind: member.keyword, describe: () => ({ detail: member.keyword }) };
  }
}

function* membersOf(holder: Named, indexed: boolean, from: Scope, analysis: Analysis): Generator<Named> {
  if (isDeclaration(holder) && !isType(holder) && shapeOf(holder).members.length > 0) {
    const isLegal = holder.scope.kind === "class" ? legalMembersOf(holder.scope, "both", from, analysis) : undefined;
    for (const member of withMembers(shapeOf(holder).members, lendsNames)) if (isLegal?.(member) ?? true) yield member;
    return;
  }
  for (const type of typesBehind(holder, indexed, analysis)) {
    yield* isDeclaration(type)
      ? withMembers(
          partsOfType(type, analysis).flatMap(({ members }) => members),
          lendsNames,
        )
      : classMembers(type, type === holder ? "type" : "instance", from, analysis, true);
  }
}
