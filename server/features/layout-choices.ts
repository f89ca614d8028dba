// The layouts that a command may mean. In procedure code, the nearest declaration says nothing about that.
import type { Declaration } from "../../grammar/model/declarations";
import type { Place } from "../../grammar/model/source";
import type { Scope } from "../../grammar/model/unit";
import type { FileView } from "../layout/analysis";
import { declarationsOf, isLayout } from "../layout/tree";
import { topOf, wholeOf } from "../names/lookup";
import { mentionsIn } from "../names/mentions";
import { isInProcedure, scopeAround, sitesIn } from "../names/sites";
import { memberMeant, memberNear } from "./layout-at";

export interface Candidate {
  readonly layout: Declaration;
  /** Where the cursor would mean it, or one of its members. Undefined if only its key leads to it. */
  readonly index?: number;
}

/** One, if the place leaves no doubt; else those that its line names or, failing that, those in scope. */
export function layoutChoices(view: FileView, index: number): Candidate[] {
  const { source, analysis } = view;
  const meant = memberMeant(view, index);
  if (meant) return [{ layout: wholeOf(meant), index }];
  const number = source.lineAt(index);
  const line = { source, start: source.lineStart(number), end: source.lineEnd(number) };
  const scope = scopeAround(analysis.unit, line);
  const isCode =
    isInProcedure(scope, { source, start: line.end + 1, end: line.end + 1 }) ||
    sitesIn(analysis.unit, source, line).some(({ kind }) => kind === "code");
  if (!isCode) {
    const near = memberNear(view, index);
    return near ? [{ layout: wholeOf(near), index }] : [];
  }
  const named = namedOn(view, line);
  if (named.length > 0) return named;
  const inScope = layoutsAround(scope);
  return (inScope.length > 0 ? inScope : declarationsOf(view).filter(isLayout)).map((layout) => ({ layout }));
}

/** A record that is named itself wins over one that merely holds a channel or a counter. An unnamed one comes last. */
function namedOn(view: FileView, line: Place): Candidate[] {
  const { unit, layouts } = view.analysis;
  const found = new Map<Declaration, Candidate>();
  const namedWhole = new Set<Declaration>();
  for (const { targets, place } of mentionsIn(view, line)) {
    const [target, rival] = targets;
    if (!target || rival || !("header" in target) || target.scope.unit !== unit) continue;
    const whole = isLayout(topOf(target)) ? wholeOf(target) : undefined;
    if (whole === target) namedWhole.add(target);
    // A variable of a structure's type stands for that structure.
    const model = whole?.header.name === undefined ? layouts.of(target).model : undefined;
    if (model && isLayout(model) && model.scope.unit === unit) found.set(model, { layout: model });
    else if (whole) found.set(whole, { layout: whole, index: place.start });
  }
  const all = [...found.values()];
  const withNames = all.filter(({ layout }) => layout.header.name !== undefined);
  const wholes = all.filter(({ layout }) => namedWhole.has(layout));
  return [wholes, withNames].find(({ length }) => length > 0) ?? all;
}

/** The innermost scope's come first. */
function layoutsAround(scope: Scope | undefined): Declaration[] {
  return scope ? [...scope.declarations.filter(isLayout), ...layoutsAround(scope.parent)] : [];
}
