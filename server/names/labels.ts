// The labels of a unit, and which of them a word means.
import { frontEndOf } from "../../grammar/front-ends";
import { type Place, textOf, touches } from "../../grammar/model/source";
import { enclosing, type Scope } from "../../grammar/model/unit";
import { oncePerUnit } from "../../grammar/model/unit-memo";
import type { Analysis, FileView } from "../layout/analysis";
import { addTo } from "./lookup";
import type { Mention } from "./mentions";
import { sitesIn } from "./sites";

function ownerOf(scope: Scope): Scope {
  return enclosing(scope, "routine") ?? scope.unit.root;
}

/** By routine; those outside any are under the root. It builds all blocks of code. */
export const labelsOf = oncePerUnit((unit): ReadonlyMap<Scope, readonly Place[]> => {
  const syntax = frontEndOf(unit.language).labels;
  const labels = new Map<Scope, Place[]>();
  if (!syntax) return labels;
  for (const code of unit.code) {
    for (const { start, end } of syntax.definedIn(code))
      addTo(labels, ownerOf(code.scope), { source: code.source, start, end });
  }
  return labels;
});

/** The label, or the routine that counts as one, whose own name is at `index`. */
export function labelDefinedAt({ source, analysis: { unit } }: FileView, index: number): Place | undefined {
  const syntax = frontEndOf(unit.language).labels;
  const cursor = { source, start: index, end: index };
  const names = sitesIn(unit, source, cursor).flatMap(({ kind, scope }) => {
    if (kind === "header") return syntax?.spansProgram ? scope.nameAt : [];
    return (kind === "code" && syntax?.definedIn(cursor)) || [];
  });
  const name = names.find((each) => touches(each, index));
  return name && { source, start: name.start, end: name.end };
}

/** Where the statement does not call for a label, a word means one only if it means nothing else. */
export function labelsMeantBy({ place, site, use, role, targets }: Mention, analysis: Analysis): Place[] {
  const { unit, settings } = analysis;
  const { labels: syntax, traits, namesAt } = frontEndOf(unit.language);
  if (!syntax || site.kind !== "code") return [];
  // A PL/B constant may have the name of a label, while a DBL macro takes the word's place.
  const mayShareName = role === "macro-text" && !traits.hasMacrosInPaths;
  const path = mayShareName ? namesAt(site, place).find(({ start }) => start === place.start) : use?.path;
  if (path?.segments.length !== 1) return [];
  const isFree = targets.length === 0 && (role === "data" || role === "unsure") && path.end === place.end;
  if (!isFree && !syntax.isJumpTarget(place.source, path)) return [];

  const name = textOf(place);
  const fold = (text: string): string => (traits.mayKeepCase && settings.plbCaseSensitive ? text : text.toLowerCase());
  const isMeant = (label: Place): boolean =>
    label.end - label.start === name.length &&
    fold(textOf(label)) === fold(name) &&
    (label.source === place.source || !syntax.isFileLocal?.(name));
  const own = (labelsOf(unit).get(ownerOf(site.scope)) ?? []).filter(isMeant);
  if (own.length > 0 || !syntax.spansProgram) return own;
  return [...(labelsOf(unit).get(unit.root) ?? []), ...unit.root.children.map(({ nameAt }) => nameAt)].filter(isMeant);
}
