import { frontEndOf, traitsOf } from "../../grammar/front-ends";
import { type Declaration, namePlace } from "../../grammar/model/declarations";
import { countLeading } from "../../grammar/model/sorted";
import { type Place, type Span, textOf } from "../../grammar/model/source";
import { placeSeenIn, type Scope } from "../../grammar/model/unit";
import { bytes, positions, typeWithDimensions } from "../data/wording";
import type { FileView } from "../layout/analysis";
import { isSizedByCaller } from "../layout/parameters";
import { declarationsOf, labelOf } from "../layout/tree";
import { labelsOf } from "../names/labels";
import { definitionOutline } from "./keys/key-outline";
import { distinctPlaces } from "./navigation/identity";

export interface OutlineItem {
  readonly name: string;
  /** Type, positions and size. */
  readonly detail: string;
  /** A declaration's kind, or the keyword of a scope. */
  readonly kind: string;
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: readonly OutlineItem[];
}

/** Every span lies in the open file: what an include brings is anchored to its `.INCLUDE` line. */
export function outlineOf(view: FileView): OutlineItem[] {
  const { fileDefinition } = view.analysis.unit;
  if (fileDefinition) return definitionOutline(fileDefinition, view);
  const shown = new Set(declarationsOf(view));

  const declarationItems = (declaration: Declaration, holder?: Place): OutlineItem[] => {
    const { at, last, members, header, headless } = declaration;
    const own = placeSeenIn(view.source, declaration);
    // A member that a schema copies from another structure stands where its holder does.
    const isCopy =
      holder !== undefined &&
      at.source === view.source &&
      traitsOf(view.analysis.unit).isRepository &&
      at.start < holder.start;
    const anchor = isCopy ? holder : own;
    const children = members.flatMap((member) => declarationItems(member, anchor));
    if (!anchor || headless) return children;
    const isHere = anchor === at;
    const detail = detailOf(declaration, view);
    return [
      item(
        labelOf(declaration),
        detail,
        header.kind,
        anchor,
        isHere ? last : anchor,
        isHere ? namePlace(declaration) : anchor,
        children,
      ),
    ];
  };

  const scopeItems = (scope: Scope): OutlineItem[] => {
    const children = [
      ...scope.declarations.filter((each) => shown.has(each)).flatMap((each) => declarationItems(each)),
      ...scope.children.flatMap(scopeItems),
      ...labelItems(scope, view),
    ].sort((first, second) => first.span.start - second.span.start);
    const anchor =
      scope.kind === "file" || scope.kind === "block" || scope.implicit ? undefined : placeSeenIn(view.source, scope);
    if (!anchor) return children;
    const isHere = anchor === scope.at;
    return [
      item(
        scope.name || scope.keyword,
        scope.keyword,
        scope.keyword,
        anchor,
        isHere ? scope.last : anchor,
        isHere ? scope.nameAt : anchor,
        children,
      ),
    ];
  };

  return inSourceOrder(scopeItems(view.analysis.unit.root));
}

/** A label reaches to the next one, so that the breadcrumbs name the paragraph that the cursor is in. */
function labelItems(scope: Scope, { source, analysis }: FileView): OutlineItem[] {
  const own = (labelsOf(analysis.unit).get(scope) ?? []).filter((label) => label.source === source);
  const labels = distinctPlaces(frontEndOf(analysis.unit.language).labels?.certainAmong?.(own, source) ?? own);
  const routines = scope.children.filter(({ kind, at }) => kind === "routine" && at.source === source);
  const scopeEnd = scope.last.source === source ? scope.last.end : source.text.length;
  return labels.map((label, index) => {
    const routine = routines[countLeading(routines, ({ at }) => at.start < label.start)];
    const next = Math.min(labels[index + 1]?.start ?? Infinity, routine?.at.start ?? Infinity);
    const end = next < Infinity ? source.lineEnd(source.lineAt(next) - 1) : scopeEnd;
    return item(textOf(label), "label", "label", label, { source, start: label.start, end }, label, []);
  });
}

function item(
  name: string,
  detail: string,
  kind: string,
  first: Place,
  last: Place,
  nameSpan: Span,
  children: OutlineItem[],
): OutlineItem {
  const spans = [first, nameSpan, last.source === first.source ? last : first, ...children.map(({ span }) => span)];
  const span = spans.reduce<Span>(
    (all, { start, end }) => ({ start: Math.min(all.start, start), end: Math.max(all.end, end) }),
    first,
  );
  return { name, detail, kind, span, nameSpan, children };
}

/**
 * Editors sort siblings by start, then by end, then by name. Those that share an `.INCLUDE` line would come out in
 * alphabetical order, so each gets its own part of that line.
 */
function inSourceOrder(items: readonly OutlineItem[], room?: Span): OutlineItem[] {
  const ordered: OutlineItem[] = [];
  for (let first = 0; first < items.length; ) {
    const { span } = items[first] as OutlineItem;
    let after = first + 1;
    while (items[after]?.span.start === span.start && items[after]?.span.end === span.end) after++;
    const run = items.slice(first, after);
    const width = Math.ceil(Math.sqrt(run.length));
    const within = room ?? span;
    for (const [index, each] of run.entries()) {
      const start = Math.min(within.end, within.start + Math.floor(index / width));
      const part = { start, end: Math.max(start, within.end - (width - 1) + (index % width)) };
      const isMoved = room !== undefined || run.length > 1;
      const children = inSourceOrder(each.children, isMoved ? part : undefined);
      ordered.push(isMoved ? { ...each, span: part, nameSpan: part, children } : { ...each, children });
    }
    first = after;
  }
  return ordered;
}

function detailOf(declaration: Declaration, view: FileView): string {
  const { kind } = declaration.header;
  if (kind === "enum-member") return "";
  if (kind === "enum") return "enum";
  const node = view.analysis.layouts.of(declaration);
  const type = kind === "field" || kind === "group" ? typeWithDimensions(node) : kind;
  const offset = node.parent?.kind === "global" ? node.offset : node.offsetInRecord;
  const span =
    node.parent && (positions(offset, node.size) ?? (offset === null ? "positions unknown" : `from ${offset + 1}`));
  return [node.overlay ? `${type} overlay` : type, span, !isSizedByCaller(node) && bytes(node.size)]
    .filter(Boolean)
    .join(" · ");
}
