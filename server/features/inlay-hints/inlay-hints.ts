import { traitsOf } from "../../../grammar/front-ends";
import { type Declaration, forEachDeclaration, namePlace } from "../../../grammar/model/declarations";
import type { Place, Source, Span } from "../../../grammar/model/source";
import { placeSeenIn } from "../../../grammar/model/unit";
import type { FileView } from "../../layout/analysis";
import type { LayoutNode } from "../../layout/node";
import { declarationsOf, isLayout } from "../../layout/tree";
import { addTo } from "../../names/lookup";
import { blocksShownIn } from "../blocks-shown";
import { anchorOf, columnOf, isBeforeOperand, padded, withSeparator } from "./column";
import { Figures, gapLabel, type HintStyle, includeLabel, type Label, nodeLabel, recordLabelsLabel } from "./labels";

export interface Hint extends Label {
  readonly index: number;
  /** The same place, in a form that survives edits before it. */
  readonly fromLineEnd: number;
  readonly beforeComment: boolean;
}

export interface HintOptions {
  readonly style: HintStyle;
  readonly tabSize: number;
  /** Set where lenses show the sizes of whole layouts. */
  readonly withoutTotals?: boolean;
}

/** A record's column comes from its first lines only, so it neither moves with scrolling nor costs much. */
const SAMPLED_LINES = 200;

/** The hints on the lines that `span` touches. Only the records that overlap it are laid out. */
export function* inlayHintsIn(view: FileView, span: Span, options: HintOptions): Generator<void, Hint[]> {
  const { style, tabSize, withoutTotals } = options;
  const { source, analysis } = view;
  const [from, to] = [source.lineStart(source.lineAt(span.start)), source.lineEnd(source.lineAt(span.end))];
  const isShown = (at: Place): boolean => at.source === source && from <= at.start && at.start <= to;
  const isWanted = blocksShownIn(analysis.unit, { source, start: from, end: to });
  const hints = new Map<number, Hint>();
  const included = new Map<Place, { node: LayoutNode; top: Declaration }[]>();
  const columns = new Map<Declaration, { figures: Figures; column: number }>();

  const add = (at: Place, top: Declaration, spell: (figures: Figures) => Label | undefined, isInline = false): void => {
    const { figures, column } = columns.get(top) ?? {
      figures: new Figures(style, largestFigureOf(analysis.layouts.of(top))),
      column: columnOf(sampleOf(top, source).map((place) => anchorOf(place, tabSize))),
    };
    columns.set(top, { figures, column });
    const [label, anchor] = [spell(figures), anchorOf(at, tabSize)];
    const index = isInline ? at.end : anchor.index;
    // A line that is included twice shows its first inclusion, as its hover does.
    if (label && !(withoutTotals && label.isTotal) && !hints.has(index))
      hints.set(index, {
        ...label,
        index,
        fromLineEnd: source.lineEnd(source.lineAt(index)) - index,
        beforeComment: anchor.beforeComment && !isInline,
        text: isInline ? ` ${label.text.trim()}` : padded(label.text, anchor, column, figures.width),
      });
  };

  const addOwn = (declaration: Declaration, top: Declaration): void => {
    const { at, alignment, headless } = declaration;
    const isAligned = alignment !== undefined && alignment.at.source === source;
    if (headless || !(isShown(at) || (isAligned && isShown(alignment.at)))) return;
    const node = analysis.layouts.of(declaration);
    const gap = node.gapBefore > 0 ? gapLabel(node) : undefined;
    if (gap && isAligned && isShown(alignment.at)) add(alignment.at, top, () => ({ text: gap }));
    if (!isShown(at)) return;
    const spell = (figures: Figures): Label => {
      const label = recordLabelsLabel(node) ?? nodeLabel(node, figures);
      return gap && !isAligned ? { ...label, text: `${label.text} after ${gap}`, isTotal: false } : label;
    };
    // The statements of a schema are long, and their ends often out of sight.
    if (traitsOf(analysis.unit).isRepository) {
      add(namePlace(declaration), top, spell, true);
      return;
    }
    const isInline = isBeforeOperand(declaration);
    add(isInline ? at : withSeparator(at, declaration), top, spell, isInline);
  };

  const visit = (declaration: Declaration, top: Declaration, parentsInclude?: Place): void => {
    const { at, last, lastOrder, inclusion } = declaration;
    const isOwn = at.source === source;
    if (isOwn && (at.start > to || last.end < from) && !declaration.alignment) return;
    const include = isOwn ? undefined : placeSeenIn(source, declaration);
    if (isOwn) addOwn(declaration, top);
    else if (include && include !== parentsInclude && isShown(include))
      addTo(included, include, { node: analysis.layouts.of(declaration), top });
    const endsInItsInclude = include !== undefined && lastOrder <= (inclusion?.lastOrder ?? 0);
    if (endsInItsInclude || !declaration.hasMembers) return;
    for (const member of declaration.memberList.select(isWanted)) visit(member, top, include);
  };

  for (const top of declarationsOf(view, isWanted)) {
    if (isLayout(top) || top.header.labels) visit(top, top);
    if (columns.has(top)) yield;
  }
  for (const [include, brought] of included) {
    const nodes = brought.map(({ node }) => node);
    if (brought[0]) add(include, brought[0].top, (figures) => includeLabel(nodes, figures));
  }
  return [...hints.values()].sort((first, second) => first.index - second.index);
}

/** The size or, where that is unknown, the end of the last member that is known. */
function largestFigureOf({ size, members }: LayoutNode): number {
  const last = members.findLast((member) => member.offset !== null);
  return size ?? (last?.offset ?? 0) + (last?.size ?? 1);
}

/** The first lines of a layout that have hints in `source`. */
function sampleOf(top: Declaration, source: Source): Place[] {
  const places = new Set<Place>();
  const add = (declaration: Declaration): void => {
    const place = declaration.headless || isBeforeOperand(declaration) ? undefined : placeSeenIn(source, declaration);
    if (place && places.size < SAMPLED_LINES) places.add(withSeparator(place, declaration));
  };
  add(top);
  forEachDeclaration(top.members.slice(0, SAMPLED_LINES), add);
  return [...places];
}
