// Which statements of a unit stand at a place in one of its files. A file that is read twice has each of them twice.
import { statementsIn } from "../../../grammar/dbl/code-tokens";
import { type Declaration, forEachDeclaration } from "../../../grammar/declarations";
import type { Place, Source, Span } from "../../../grammar/source";
import type { Macro, Scope, Unit } from "../../../grammar/unit";
import { addTo } from "../paths";

export type Site = Place & { readonly scope: Scope; readonly order: number } & (
    | { readonly kind: "code" | "header" }
    | { readonly kind: "declaration"; readonly declaration: Declaration }
    /** A conditional, or the definition of a macro. */
    | { readonly kind: "directive"; readonly macro?: Macro }
  );

interface SiteList {
  /** By where they start. */
  readonly sites: readonly Site[];
  /** For each, the furthest end among it and those before it. */
  readonly reach: readonly number[];
}

const listsByUnit = new WeakMap<Unit, Map<Source, SiteList>>();

export function siteOf(declaration: Declaration): Site {
  const { at, scope, order } = declaration;
  return { kind: "declaration", source: at.source, start: at.start, end: at.end, scope, order, declaration };
}

/** The sites that touch `span`, by where they start and then as the compiler meets them. */
export function sitesIn(unit: Unit, source: Source, span: Span): Site[] {
  const lists = listsByUnit.get(unit) ?? listSites(unit);
  listsByUnit.set(unit, lists);
  const { sites = [], reach = [] } = lists.get(source) ?? {};
  let [low, high] = [0, sites.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((reach[middle] ?? 0) < span.start) low = middle + 1;
    else high = middle;
  }
  const found: Site[] = [];
  for (let site = sites[low]; site && site.start <= span.end; site = sites[++low]) {
    if (site.end >= span.start) found.push(site);
  }
  return found;
}

function listSites(unit: Unit): Map<Source, SiteList> {
  const bySource = new Map<Source, Site[]>();
  const add = (site: Site): void => addTo(bySource, site.source, site);
  const addDirective = (at: Place, order: number, macro?: Macro): void => {
    const [statement = at] = statementsIn(at.source, { start: at.start, end: at.start });
    add({ kind: "directive", ...statement, source: at.source, scope: unit.root, order, ...(macro && { macro }) });
  };
  const addHeaders = (scope: Scope): void => {
    const order = scope.declarations[0]?.order ?? Number.MAX_SAFE_INTEGER;
    if (scope.name && scope.kind !== "block") add({ kind: "header", ...scope.at, scope, order });
    scope.children.forEach(addHeaders);
  };
  forEachDeclaration(unit.declarations, (declaration) => declaration.headless || add(siteOf(declaration)));
  for (const range of unit.code) add({ kind: "code", ...range });
  for (const macro of unit.macros) if (macro.nameAt) addDirective(macro.nameAt, macro.order, macro);
  for (const { at, order } of unit.conditionals) addDirective(at, order);
  addHeaders(unit.root);

  const lists = new Map<Source, SiteList>();
  for (const [source, sites] of bySource) {
    sites.sort((first, second) => first.start - second.start || first.order - second.order);
    let furthest = 0;
    const reach = sites.map(({ end }) => {
      furthest = Math.max(furthest, end);
      return furthest;
    });
    lists.set(source, { sites, reach });
  }
  return lists;
}

/** The `.INCLUDE` lines that bring a file. */
export function includeLinesOf(unit: Unit, source: Source): Place[] {
  return unit.inclusions.flatMap(({ kind, target, at }) =>
    kind === "file" && target.found?.source === source ? at : [],
  );
}

/** A place as another file of the unit sees it: itself, or the `.INCLUDE` lines that lead to it. */
export function placesSeenIn(viewer: Source, place: Place, unit: Unit): Place[] {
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
