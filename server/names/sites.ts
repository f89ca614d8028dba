// Which statements of a unit stand at a place in one of its files. A file that is read twice has each of them twice.

import { statementsIn } from "../../grammar/dbl/syntax/logical-lines";
import { type Declaration, forEachDeclaration } from "../../grammar/model/declarations";
import { oncePerUnit } from "../../grammar/model/derived";
import { countLeading } from "../../grammar/model/sorted";
import type { Place, Source, Span } from "../../grammar/model/source";
import { enclosing, type Macro, type Scope, type Unit } from "../../grammar/model/unit";
import { addTo } from "./lookup";

export type Site = Place & {
  readonly scope: Scope;
  readonly order: number;
} /** An "expansion" is the text that a macro gives, and is no part of any file. */ & (
    | { readonly kind: "code" | "header" | "expansion" }
    | { readonly kind: "declaration"; readonly declaration: Declaration }
    /** A conditional, or the definition of a macro. */
    | { readonly kind: "directive"; readonly macro?: Macro }
  );

/** A declaration that lies in one piece of one file. Its members are listed only when a search reaches it. */
interface Block extends Place {
  readonly kind: "block";
  readonly order: number;
  readonly declaration: Declaration;
  inner?: SiteList;
}

interface SiteList {
  /** By where they start. */
  readonly entries: readonly (Site | Block)[];
  /** For each, the furthest end among it and those before it. */
  readonly reach: readonly number[];
}

const siteLists = oncePerUnit(listSites);

export function siteOf(declaration: Declaration): Site {
  const { at, scope, order } = declaration;
  return { kind: "declaration", source: at.source, start: at.start, end: at.end, scope, order, declaration };
}

/** The sites that touch `span`. The readings of one line come as the compiler meets them. */
export function sitesIn(unit: Unit, source: Source, span: Span): Site[] {
  const list = siteLists(unit).get(source);
  return list ? search(list, span) : [];
}

function search({ entries, reach }: SiteList, span: Span): Site[] {
  let next = countLeading(reach, (end) => end < span.start);
  const found: (Site | Block)[] = [];
  for (let entry = entries[next]; entry && entry.start <= span.end; entry = entries[++next]) {
    if (entry.end >= span.start) found.push(entry);
  }
  return found.flatMap((entry) => {
    if (entry.kind !== "block") return entry;
    entry.inner ??= listOf(sitesOfAll(entry.declaration));
    return search(entry.inner, span);
  });
}

function listOf(entries: (Site | Block)[]): SiteList {
  entries.sort((first, second) => first.start - second.start || first.order - second.order);
  let furthest = 0;
  const reach = entries.map(({ end }) => {
    furthest = Math.max(furthest, end);
    return furthest;
  });
  return { entries, reach };
}

function sitesOfAll(top: Declaration): Site[] {
  const sites: Site[] = [];
  forEachDeclaration([top], (declaration) => declaration.headless || sites.push(siteOf(declaration)));
  return sites;
}

function listSites(unit: Unit): Map<Source, SiteList> {
  const bySource = new Map<Source, (Site | Block)[]>();
  const add = (entry: Site | Block): void => addTo(bySource, entry.source, entry);
  const addDirective = (at: Place, order: number, macro?: Macro): void => {
    const [statement = at] = statementsIn(at.source, { start: at.start, end: at.start });
    add({ kind: "directive", ...statement, source: at.source, scope: unit.root, order, ...(macro && { macro }) });
  };
  const addHeaders = (scope: Scope): void => {
    const order = scope.declarations[0]?.order ?? Number.MAX_SAFE_INTEGER;
    if (scope.name && scope.kind !== "block") add({ kind: "header", ...scope.at, scope, order });
    scope.children.forEach(addHeaders);
  };
  let nextInclusion = 0;
  for (const declaration of unit.declarations) {
    const { at, last, order, lastOrder, inclusion } = declaration;
    const orderOfNextInclude = (): number => unit.inclusions[nextInclusion]?.order ?? Number.POSITIVE_INFINITY;
    while (orderOfNextInclude() < order) nextInclusion++;
    // A schema copies members from other structures, and a Repository include takes them from a schema.
    const isInOnePiece =
      unit.language !== "dbl-schema" &&
      inclusion?.kind !== "repository" &&
      lastOrder < orderOfNextInclude() &&
      lastOrder <= (inclusion?.lastOrder ?? lastOrder);
    if (isInOnePiece) add({ kind: "block", source: at.source, start: at.start, end: last.end, order, declaration });
    else sitesOfAll(declaration).forEach(add);
  }
  for (const range of unit.code) add({ kind: "code", ...range });
  for (const macro of unit.macros) if (macro.nameAt) addDirective(macro.nameAt, macro.order, macro);
  for (const { at, order } of unit.conditionals) addDirective(at, order);
  addHeaders(unit.root);
  return new Map([...bySource].map(([source, entries]) => [source, listOf(entries)]));
}

/** The `.INCLUDE` lines that bring a file. */
function includeLinesOf(unit: Unit, source: Source): Place[] {
  return unit.inclusions.flatMap(({ kind, target, at }) =>
    kind === "file" && target.found?.source === source ? at : [],
  );
}

/** A place as another file of the unit sees it: itself, or the `.INCLUDE` lines that lead to it. */
function placesSeenIn(viewer: Source, place: Place, unit: Unit): Place[] {
  const places = [place];
  const climbed = new Set([viewer]);
  for (const { source } of places) {
    if (!climbed.has(source)) places.push(...includeLinesOf(unit, source));
    climbed.add(source);
  }
  return places.filter(({ source }) => source === viewer);
}

export function liesIn(scope: Scope, place: Place): boolean {
  const { at, last, unit, kind } = scope;
  return (
    kind === "file" || placesSeenIn(at.source, place, unit).some(({ start }) => at.start <= start && start <= last.end)
  );
}

/** The innermost scope around any place, a blank line too. */
export function scopeAround(unit: Unit, place: Place): Scope {
  let scope = unit.root;
  for (let inner: Scope | undefined = scope; inner; inner = scope.children.findLast((child) => liesIn(child, place))) {
    scope = inner;
  }
  return scope;
}

/** Whether a place in `scope` lies after its routine's PROC. */
export function isInProcedure(scope: Scope, place: Place): boolean {
  const procedure = enclosing(scope, "routine")?.procedure;
  if (!procedure) return false;
  const [seen] = placesSeenIn(procedure.source, place, scope.unit);
  const [seenProcedure] = seen ? [procedure] : placesSeenIn(place.source, procedure, scope.unit);
  return seenProcedure !== undefined && seenProcedure.end < (seen ?? place).start;
}
