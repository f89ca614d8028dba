// Which bytes a use selects: its node, moved by subscripts and cut by a range.
import { traitsOf } from "../../grammar/front-ends";
import type { Declaration, Unknown } from "../../grammar/model/declarations";
import type { Suffix } from "../../grammar/model/paths";
import type { Span } from "../../grammar/model/source";
import type { Analysis } from "../layout/analysis";
import type { LayoutNode } from "../layout/node";
import { labelOf, lineageOf } from "../layout/tree";
import type { Use } from "./mentions";
import { wholeValueOf } from "./operand-value";
import { isDeclaration, type Meaning } from "./resolve";
import type { Site } from "./sites";

/** A count of bytes: `constant`, plus `(text - 1) × stride` for each subscript that is known only at run time. */
export interface Formula {
  constant: number | null;
  readonly terms: { readonly text: string; readonly stride: number }[];
}

export interface Selection {
  readonly node: LayoutNode;
  /** What is written after each level, as `[2]` or `(3:4)`. */
  readonly written: Map<LayoutNode, string>;
  /** From the start of the record. */
  readonly offset: Formula;
  /** Where the structure starts in the memory that `^M` maps it on, if it has a subscript. */
  mappedAt?: Formula;
  /** Text, where it is known only at run time. */
  size: number | string | null;
  isRange: boolean;
  /** The level whose end the bytes pass. */
  overruns?: LayoutNode;
  unknown?: Unknown;
  unconfirmed?: string;
}

/** The node of a member as `holder` has it, through groups and the structure that is its type. */
export function memberNode(holder: LayoutNode, member: Declaration): LayoutNode | undefined {
  const lineage = new Set<Declaration>();
  for (let each: Declaration | undefined = member; each; each = each.parent) lineage.add(each);
  let node: LayoutNode | undefined = holder;
  do node = node.members.find(({ declaration }) => lineage.has(declaration));
  while (node && node.declaration !== member);
  return node;
}

/** The node of each name of a meaning. After a handle, offsets start again. */
export function nodesOf(meaning: Meaning, { layouts }: Analysis): (LayoutNode | undefined)[] {
  let holder: LayoutNode | undefined;
  return meaning.map((named) => {
    holder = isDeclaration(named) ? ((holder && memberNode(holder, named)) ?? layouts.of(named)) : undefined;
    return holder;
  });
}

export function select({ site, path, segment }: Use, meaning: Meaning, analysis: Analysis): Selection | undefined {
  const nodes = nodesOf(meaning.slice(0, segment + 1), analysis);
  const node = nodes[segment];
  if (!node) return undefined;
  const selector = new Selector(node, site, analysis);
  for (const level of lineageOf(node)) {
    // Brackets after a handle belong to its object.
    if (level.format.kind === "handle" && level.dimensions.length === 0) continue;
    for (const suffix of path.segments[nodes.indexOf(level)]?.suffixes ?? []) selector.apply(suffix, level);
  }
  return selector.selection;
}

interface Operand {
  readonly text: string;
  readonly value: number | undefined;
}

class Selector {
  readonly selection: Selection;

  constructor(
    node: LayoutNode,
    private readonly site: Site,
    private readonly analysis: Analysis,
  ) {
    const offset = { constant: node.offsetInRecord, terms: [] };
    this.selection = { node, written: new Map(), offset, size: node.size, isRange: false };
  }

  apply({ bracket, operands: spans, hasColon }: Suffix, level: LayoutNode): void {
    const { selection } = this;
    const operands = spans.map((span) => this.read(span));
    const before = selection.written.get(level) ?? "";
    const inside = operands.map(({ text }) => text).join(hasColon ? ":" : ",");
    const { subscriptsInParentheses } = traitsOf(this.analysis.unit);
    selection.written.set(
      level,
      before + (bracket === "[" && !subscriptsInParentheses ? `[${inside}]` : `(${inside})`),
    );
    const [first, second] = operands;
    if (!first) return;
    const isLast = level === selection.node && !before.includes("(");
    if (operands.some(({ text }) => text === "")) this.giveUp(level);
    else if (bracket === "[" && !before && !hasColon) this.subscript(operands, level);
    else if (bracket === "(" && !second && !before) this.piece(first, level);
    else if (bracket === "(" && second && operands.length === 2 && isLast) this.range(first, second, hasColon, level);
    else this.giveUp(level);
    if ((selection.offset.constant ?? 0) < 0 && selection.offset.terms.length === 0) this.giveUp(level);
  }

  private read({ start, end }: Span): Operand {
    const written = this.site.source.text.slice(start, end);
    const text = written
      .replace(/(?:;[^"'\r\n]*)?[\r\n]\s*&?/g, " ")
      .replace(/\s+/g, " ")
      .trim();
    return { text, value: wholeValueOf(text, this.site, this.analysis) };
  }

  private subscript(operands: readonly Operand[], level: LayoutNode): void {
    const { selection } = this;
    const isMapped = level.kind === "structure" && operands.length === 1;
    const dimensions = isMapped ? [null] : level.dimensions;
    if (operands.length !== dimensions.length) {
      this.giveUp(level);
      return;
    }
    if (isMapped) selection.mappedAt = { constant: 0, terms: [] };
    let stride = level.elementSize;
    const steps = operands
      .map((_, index) => operands.length - 1 - index)
      .map((index) => {
        const step = { index, stride };
        const count = dimensions[index] ?? null;
        stride = stride === null || count === null ? null : stride * count;
        return step;
      });
    for (const step of steps.reverse()) {
      const operand = operands[step.index] as Operand;
      if ((operand.value ?? 1) > (dimensions[step.index] ?? Number.POSITIVE_INFINITY)) selection.overruns = level;
      this.move(selection.mappedAt && isMapped ? selection.mappedAt : selection.offset, operand, step.stride, level);
    }
    if (level === selection.node) selection.size = level.elementSize;
  }

  /** `name(i)` counts in pieces of the name's own size. */
  private piece(operand: Operand, level: LayoutNode): void {
    const { selection } = this;
    const { elementSize, size, dimensions } = level;
    this.move(selection.offset, operand, elementSize, level);
    if (level === selection.node) selection.size = elementSize;
    if (size !== null && (operand.value ?? 1) * (elementSize ?? 0) > size) selection.overruns = level;
    if (dimensions.length !== 1)
      selection.unconfirmed = `A subscript in parentheses is taken to count pieces as long as \`${labelOf(level.declaration)}\`.`;
  }

  private range(from: Operand, to: Operand, hasLength: boolean, level: LayoutNode): void {
    const { selection } = this;
    selection.isRange = true;
    this.move(selection.offset, from, 1, level);
    const isFixed = from.value !== undefined && to.value !== undefined;
    const span = isFixed
      ? to.value - from.value + 1
      : from.value === 1
        ? to.text
        : `${to.text} - ${grouped(from.text)} + 1`;
    const size = hasLength ? (to.value ?? to.text) : span;
    selection.size = size;
    if (typeof size !== "number") return;
    if (size === 0 || (size < 0 && !hasLength)) this.giveUp(level);
    else if (size < 0) {
      // A negative length gives the bytes that end at the position.
      selection.size = -size;
      if (selection.offset.constant !== null) selection.offset.constant += size + 1;
    }
    const last = (from.value ?? 1) + Math.max(size, 1) - 1;
    if (level.size !== null && last > level.size) selection.overruns = level;
  }

  private move(formula: Formula, { text, value }: Operand, stride: number | null, level: LayoutNode): void {
    if (value === 1) return;
    if (stride === null) {
      formula.constant = null;
      if (level.unknown) this.selection.unknown ??= level.unknown;
    } else if (value === undefined) formula.terms.push({ text, stride });
    else if (formula.constant !== null) formula.constant += (value - 1) * stride;
  }

  private giveUp(level: LayoutNode): void {
    const { selection } = this;
    selection.offset.constant = null;
    selection.size = null;
    selection.unknown = {
      reason: `\`${selection.written.get(level)}\` does not fit the declaration of \`${labelOf(level.declaration)}\`.`,
      cure: "Give one subscript for each dimension, or a range that counts from 1.",
    };
  }
}

/** An operand as it can stand in a formula. */
function grouped(text: string): string {
  return /^[\w$.]+$/.test(text) ? text : `(${text})`;
}
