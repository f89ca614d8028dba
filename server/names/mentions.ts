// Every word of a statement with what it names. Hover, navigation, rename and colouring all read these.
import { frontEndOf, traitsOf } from "../../grammar/front-ends";
import { namePlace } from "../../grammar/model/declarations";
import type { PathSegment, UsedPath, WordRole } from "../../grammar/model/paths";
import { type Place, type Span, touches } from "../../grammar/model/source";
import type { Macro } from "../../grammar/model/unit";
import type { Analysis, FileView } from "../layout/analysis";
import { declarationAt } from "../layout/tree";
import { joinedAcrossOperators, rangeOrArgument } from "./ambiguous-syntax";
import { MacroCall } from "./macro-call";
import { macroInForce } from "./macro-lookup";
import { meaningsOf, namesOf } from "./meanings";
import type { Meaning, Named } from "./resolve";
import { isInProcedure, type Site, siteOf, sitesIn } from "./sites";

export type Target = Named | Macro;

export interface Mention {
  readonly place: Place;
  readonly site: Site;
  /** A "definition" gives its target the name. "macro-text" is a word that a macro may turn into something else. */
  readonly role: WordRole | "definition" | "macro-text";
  /** Several if the path is ambiguous. */
  readonly targets: readonly Target[];
  readonly use?: Use;
  /** It is taken for the start of a range, but what stands before the brackets is not known and may be a method. */
  readonly mayNameArgument?: boolean;
}

/** The path of which a mention is one segment. */
export interface Use {
  /** Where the path stands. Within a macro's call, that is the expansion. */
  readonly site: Site;
  readonly path: UsedPath;
  readonly segment: number;
  /** They may stop short of the segment. */
  readonly meanings: readonly Meaning[];
}

export function isMacro(target: Target | undefined): target is Macro {
  return target !== undefined && "text" in target;
}

/** The mentions that touch `span`: of each inclusion, where a file is included several times. */
export function mentionsIn({ source, analysis }: FileView, span: Span): Mention[] {
  const sites = sitesIn(analysis.unit, source, span);
  // A DATA statement is both code and a declaration, and is read as the latter.
  const data = sites.filter((site) => site.kind === "declaration" && site.declaration.role === "variable");
  return sites.flatMap((site) =>
    mentionsAt(site, span, analysis).filter(
      ({ place }) => site.kind !== "code" || !data.some((statement) => touches(statement, place.start)),
    ),
  );
}

/** The word under the cursor, in the first inclusion of its file. On a declaration this does no work on the rest of the file. */
export function mentionAt(view: FileView, index: number): Mention | undefined {
  const cursor = { start: index, end: index };
  const declaration = declarationAt(view, index);
  const mentions = declaration ? mentionsAt(siteOf(declaration), cursor, view.analysis) : mentionsIn(view, cursor);
  return mentions.find(({ place, targets }) => place.end > index && targets.length > 0) ?? mentions[0];
}

function definitionAt(site: Site): Mention | undefined {
  const define = (target: Target, place: Place): Mention => ({ place, site, role: "definition", targets: [target] });
  if (site.kind === "header") return define(site.scope, site.scope.nameAt);
  if (site.kind === "directive") return site.macro?.nameAt && define(site.macro, site.macro.nameAt);
  if (site.kind !== "declaration" || site.declaration.header.name === undefined) return undefined;
  if (site.declaration.header.listed) return undefined;
  return define(site.declaration, namePlace(site.declaration));
}

function mentionsAt(site: Site, span: Span, analysis: Analysis): Mention[] {
  const definition = definitionAt(site);
  if (!definition) return usesAt(site, span, analysis);
  const { start, end } = definition.place;
  if (start <= span.start && span.end < end) return [definition];
  const uses = usesAt(site, span, analysis).filter(({ place }) => place.start !== start);
  return meet(definition.place, span) ? [definition, ...uses] : uses;
}

function meet(first: Span, second: Span): boolean {
  return first.start <= second.end && first.end >= second.start;
}

/** How many expansions may still be read for one word. A macro may call itself, or use an argument many times. */
interface Budget {
  left: number;
}

const EXPANSIONS_PER_WORD = 24;

function usesAt(site: Site, span: Span, analysis: Analysis, budget?: Budget): Mention[] {
  const mentions: Mention[] = [];
  let call: { readonly end: number; readonly expansion: MacroCall } | undefined;
  const paths = joinedAcrossOperators(frontEndOf(site.scope.unit.language).namesAt(site, span), site, analysis);
  for (const path of paths) {
    const macros = path.segments.map((segment) => macroOf(segment, site, analysis));
    if (!call || path.start >= call.end) {
      const expansion = meet(path, span) && expansionOf(path, macros, site);
      call = expansion ? { end: path.end, expansion } : undefined;
    }
    if (!path.segments.some((segment) => meet(segment, span))) continue;
    const reading = path.rangeOrArgumentOf === undefined ? "range" : rangeOrArgument(path, paths, site, analysis);
    const role = site.kind === "directive" ? "macro-text" : reading === "argument" ? reading : roleOf(path, site);
    const isResolved = !call && !macros.some(Boolean) && (role === "data" || role === "type");
    const meanings = isResolved ? meaningsOf(path, namesOf(path), site, analysis) : [];
    for (const [segment, { start, end }] of path.segments.entries()) {
      const [place, macro] = [{ source: site.source, start, end }, macros[segment]];
      if (!meet(place, span)) continue;
      if (macro) mentions.push({ place, site, role: "macro-text", targets: [macro] });
      else if (role === "binding") mentions.push({ place, site, role: segment > 0 ? "member" : role, targets: [] });
      else if (call) mentions.push(throughMacro(place, call.expansion, site, analysis, budget));
      else {
        const targets = [...new Set(meanings.flatMap((meaning) => meaning[segment] ?? []))];
        mentions.push({
          place,
          site,
          role,
          targets,
          use: { site, path, segment, meanings },
          mayNameArgument: !reading,
        });
      }
    }
  }
  return mentions;
}

function macroOf({ name, start, suffixes }: PathSegment, site: Site, analysis: Analysis): Macro | undefined {
  const macro = site.source.text[start - 1] === "^" ? undefined : macroInForce(name, site.order, analysis);
  return macro?.parameters && suffixes.length === 0 && site.kind !== "directive" ? undefined : macro;
}

/** Undefined unless the path has a macro and other words, whose meaning may then depend on it. */
function expansionOf(path: UsedPath, macros: readonly (Macro | undefined)[], site: Site): MacroCall | undefined {
  const first = macros.findIndex(Boolean);
  const [name, macro] = [path.segments[first], macros[first]];
  if (!name || !macro || site.kind === "directive" || !traitsOf(site.scope.unit).hasMacrosInPaths) return undefined;
  return path.start < name.start || name.end < path.end ? new MacroCall(site.source, path, name, macro) : undefined;
}

/** A word means what it means at each of its places in the expansion, if they all agree. */
function throughMacro(
  place: Place,
  call: MacroCall,
  site: Site,
  analysis: Analysis,
  budget: Budget = { left: EXPANSIONS_PER_WORD },
): Mention {
  const { source } = call;
  const expansion: Site = {
    kind: "expansion",
    source,
    start: 0,
    end: source.text.length,
    scope: site.scope,
    order: site.order,
  };
  const [first, ...others] = call.placesOf(place).map((span) => {
    const mentions = budget.left-- > 0 && source.text ? usesAt(expansion, span, analysis, budget) : [];
    return mentions.find(({ place: { start, end } }) => start === span.start && end === span.end);
  });
  const agrees = (other: Mention | undefined): boolean =>
    other?.targets.length === first?.targets.length && other?.targets[0] === first?.targets[0];
  const isName = first?.role === "data" || first?.role === "type";
  return isName && others.every(agrees) ? { ...first, place, site } : { place, site, role: "macro-text", targets: [] };
}

function roleOf({ role, start, segments }: UsedPath, { kind, scope, source }: Site): WordRole {
  const isInCode = kind === "code" || (kind === "declaration" && isInProcedure(scope, { source, start, end: start }));
  const mayBeBound = role === "data" && isInCode;
  const { isBound } = frontEndOf(scope.unit.language);
  return mayBeBound && isBound?.(scope, source, segments[0]?.key ?? "", start) ? "binding" : role;
}
