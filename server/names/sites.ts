// Which statements of a unit stand at a place in one of its files. A file that is read twice has each of them twice.

import { statementsIn } from "../../grammar/dbl/syntax/logical-lines";
import type { Declaration } from "../../grammar/model/declarations";
import { DeferredBlock, type LazyList } from "../../grammar/model/deferred";
import { countLeading } from "../../grammar/model/sorted";
import type { Place, Source, Span } from "../../grammar/model/source";
import { enclosing, type Macro, type Scope, type Unit } from "../../grammar/model/unit";
import { oncePerUnit } from "../../grammar/model/unit-memo";

export type Site = Place & {
  readonly scope: Scope;
  readonly order: number;
} /** An "expansion" is the text that a macro gives, and is no part of any file. */ & (
    | { readonly kind: "code" | "header" | "expansion" }
    | { readonly kind: "declaration"; readonly declaration: Declaration }
    /** A conditional, or the definition of a macro. */
    | { readonly kind: "directive"; readonly macro?: Macro }
  );

/** A stretch of one file whose sites are listed only when a search reaches it. */
interface Block extends Place {
  readonly kind: "block";
  readonly list: () => readonly Entry[];
  inner?: SiteList;
}

type Entry = Site | Block;

interface SiteList {
  /** By where they start. */
  readonly entries: readonly Entry[];
  /** For each, the furthest end among it and those before it. */
  readonly furthestEnds: readonly number[];
}

const siteLists = oncePerUnit(() => new Map<Source, SiteList>());

export function siteOf(declaration: Declaration): Site {
  const { at, scope, order } = declaration;
  return { kind: "declaration", source: at.source, start: at.start, end: at.end, scope, order, declaration };
}

/** The sites that touch `span`. The readings of one line come as the compiler meets them. */
export function sitesIn(unit: Unit, source: Source, span: Span): Site[] {
  const list = siteLists(unit).get(source) ?? listOf(entriesOf(unit, source));
  siteLists(unit).set(source, list);
  return search(list, span).sort((first, second) => first.start - second.start || first.order - second.order);
}

function search({ entries, furthestEnds }: SiteList, span: Span): Site[] {
  let next = countLeading(furthestEnds, (end) => end < span.start);
  const found: Entry[] = [];
  for (let entry = entries[next]; entry && entry.start <= span.end; entry = entries[++next]) {
    if (entry.end >= span.start) found.push(entry);
  }
  return found.flatMap((entry) => {
    if (entry.kind !== "block") return entry;
    entry.inner ??= listOf(entry.list());
    return search(entry.inner, span);
  });
}

function listOf(unsorted: readonly Entry[]): SiteList {
  const entries = unsorted.toSorted((first, second) => first.start - second.start);
  let furthest = 0;
  const furthestEnds = entries.map(({ end }) => {
    furthest = Math.max(furthest, end);
    return furthest;
  });
  return { entries, furthestEnds };
}

function blockOf({ source, start }: Place, end: number, list: () => readonly Entry[]): Block {
  return { kind: "block", source, start, end, list };
}

function entriesOf(unit: Unit, source: Source): Entry[] {
  const entries: Entry[] = [];
  const addDirective = (at: Place | undefined, order: number, macro?: Macro): void => {
    if (at?.source !== source) return;
    const [{ start, end } = at] = statementsIn(source, { start: at.start, end: at.start });
    entries.push({ kind: "directive", source, start, end, scope: unit.root, order, ...(macro && { macro }) });
  };
  addParts(unit.contents.declarations, source, entries, addDeclaration);
  addParts(unit.contents.code, source, entries, (range) =>
    range.source === source ? { kind: "code", ...range } : undefined,
  );
  for (const macro of unit.macros) addDirective(macro.nameAt, macro.order, macro);
  for (const { at, order } of unit.conditionals) addDirective(at, order);
  addHeaders(unit.root.children, source, entries);
  return entries;
}

/** `entryOf` may also add entries by itself. */
function addParts<Item extends object>(
  list: LazyList<Item>,
  source: Source,
  entries: Entry[],
  entryOf: (item: Item, source: Source, entries: Entry[]) => Entry | undefined,
): Entry[] {
  for (const part of list.parts) {
    if (part instanceof DeferredBlock) {
      if (part.source === source)
        entries.push(blockOf(part, part.end, () => addParts(list.within(part), source, [], entryOf)));
      continue;
    }
    const entry = entryOf(part, source, entries);
    if (entry) entries.push(entry);
  }
  return entries;
}

function addDeclaration(declaration: Declaration, source: Source, entries: Entry[]): Entry | undefined {
  // Members may come from an include or, in a schema, from another structure, so the parent's place does not bound them.
  if (declaration.hasMembers) addParts(declaration.memberList, source, entries, addDeclaration);
  return declaration.at.source === source && !declaration.headless ? siteOf(declaration) : undefined;
}

function addHeaders(scopes: readonly Scope[], source: Source, entries: Entry[]): Entry[] {
  for (const scope of scopes) {
    const { at, deferredBody, name, kind } = scope;
    const header = (): Site[] => {
      const order = scope.declarationList.parts[0]?.order ?? Number.MAX_SAFE_INTEGER;
      return name && kind !== "block" && at.source === source ? [{ kind: "header", ...at, scope, order }] : [];
    };
    if (!deferredBody) {
      entries.push(...header());
      addHeaders(scope.children, source, entries);
    } else if (at.source === source)
      entries.push(blockOf(at, deferredBody.end, () => addHeaders(scope.children, source, header())));
  }
  return entries;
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
  if (kind === "file") return true;
  const seen = placesSeenIn(at.source, place, unit);
  if (seen.length > 0) return seen.some(({ start }) => at.start <= start && start <= last.end);
  return last.start === at.source.text.length && liesAfterInclude(scope, place);
}

/** A scope that is still open at the end of its include goes on in the includer, up to the next scope at most. */
function liesAfterInclude(scope: Scope, place: Place): boolean {
  const { unit, parent, inclusion } = scope;
  if (!inclusion) return false;
  const next = parent?.children[parent.children.indexOf(scope) + 1];
  const end = next ? startInMainFile(next) : Number.POSITIVE_INFINITY;
  return placesSeenIn(unit.source, place, unit).some(({ start }) => startInMainFile(scope) <= start && start < end);
}

function startInMainFile(scope: Scope): number {
  let { at } = scope;
  for (let each = scope.inclusion; each; each = each.parent) at = each.at;
  return at.start;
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
