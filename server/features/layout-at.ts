// Which layout a place in a file means.

import type { Declaration } from "../../grammar/model/declarations";
import type { Place, Source } from "../../grammar/model/source";
import { placeSeenIn } from "../../grammar/model/unit";
import type { FileView } from "../layout/analysis";
import { declarationsOf, isLayout } from "../layout/tree";
import { topOf } from "../names/lookup";
import { mentionAt } from "../names/mentions";
import { blocksShownIn } from "./blocks-shown";

/** In characters. */
const FIRST_LOOK_BACK = 2000;

/** Its opening statement in this file; if that is elsewhere, its first member here, or the `.INCLUDE` that brings it. */
function anchorOf(declaration: Declaration, source: Source): Place | undefined {
  return firstPlaceIn(declaration, source) ?? placeSeenIn(source, declaration);
}

/** One that opens and ends in include files has no member in the main file, so its members need not be made. */
function mayReach({ at, last, scope }: Declaration, source: Source): boolean {
  return source !== scope.unit.source || at.source === source || last.source === source;
}

export function firstPlaceIn(declaration: Declaration, source: Source): Place | undefined {
  if (declaration.at.source === source) return declaration.at;
  for (const member of mayReach(declaration, source) ? declaration.members : []) {
    const place = firstPlaceIn(member, source);
    if (place) return place;
  }
  return undefined;
}

/** The innermost of some declarations and their members whose lines hold `index`. */
export function innermostAt(
  declarations: readonly Declaration[],
  source: Source,
  index: number,
): Declaration | undefined {
  const line = source.lineAt(index);
  const [lineStart, lineEnd] = [source.lineStart(line), source.lineEnd(line)];
  const [first] = declarations;
  if (!first) return undefined;
  const isWanted = blocksShownIn(first.scope.unit, { source, start: lineStart, end: lineEnd });
  const search = (candidates: readonly Declaration[]): Declaration | undefined => {
    for (const declaration of candidates) {
      const { at, last, headless } = declaration;
      if (!mayReach(declaration, source) || (at.source === source && at.start > lineEnd)) continue;
      // The operands of a VARLIST share lines with it and with each other.
      const operand = declaration.header.isVarlist && declaration.members.findLast((each) => each.at.start <= index);
      if (operand && at.source === source && operand.at.end >= lineStart) return operand;
      // A schema's alias comes after the structure whose fields it copies, so the structure is found first.
      if (at.source === source && at.end >= lineStart && !headless) return declaration;
      const end = last.source === source ? last.end : Number.POSITIVE_INFINITY;
      if (at.source === source && end < lineStart) continue;
      const inner = declaration.hasMembers && search(declaration.memberList.select(isWanted));
      if (inner) return inner;
      if (at.source === source && last.source === source) return declaration;
    }
    return undefined;
  };
  return search(declarations);
}

/** The layout or member on the line of `index`. On an `.INCLUDE` line, it is the first layout that the line brings. */
function memberAt(view: FileView, index: number): Declaration | undefined {
  const { source } = view;
  const line = source.lineAt(index);
  const wholeLine = { source, start: source.lineStart(line), end: source.lineEnd(line) };
  const layouts = declarationsOf(view, blocksShownIn(view.analysis.unit, wholeLine)).filter(isLayout);
  const isBroughtHere = (layout: Declaration): boolean => {
    const anchor = layout.at.source === source ? undefined : anchorOf(layout, source);
    return anchor !== undefined && source.lineAt(anchor.start) === line;
  };
  return innermostAt(layouts, source, index) ?? layouts.find(isBroughtHere);
}

/** As `memberAt`; in code, the member that the name at `index` means. */
export function memberMeant(view: FileView, index: number): Declaration | undefined {
  const declared = memberAt(view, index);
  if (declared) return declared;
  const [target, rival] = mentionAt(view, index)?.targets ?? [];
  const isMember = target && !rival && "header" in target && isLayout(topOf(target));
  return isMember && target.scope.unit === view.analysis.unit ? target : undefined;
}

/** As `memberMeant`; failing that, the last layout before `index`, or the file's first. */
export function memberNear(view: FileView, index: number): Declaration | undefined {
  const meant = memberMeant(view, index);
  if (meant) return meant;
  const { source, analysis } = view;
  const isBefore = (layout: Declaration): boolean => (anchorOf(layout, source)?.start ?? index) < index;
  // It looks back ever further, so that a large file is not built whole.
  for (let back = FIRST_LOOK_BACK; back < index; back *= 8) {
    const isWanted = blocksShownIn(analysis.unit, { source, start: index - back, end: index });
    const nearest = declarationsOf(view, isWanted).filter(isLayout).findLast(isBefore);
    if (nearest && (anchorOf(nearest, source)?.start ?? 0) >= index - back) return nearest;
  }
  const layoutsUpTo = (end: number): Declaration[] =>
    declarationsOf(view, blocksShownIn(analysis.unit, { source, start: 0, end })).filter(isLayout);
  return layoutsUpTo(index).findLast(isBefore) ?? layoutsUpTo(source.text.length)[0];
}
