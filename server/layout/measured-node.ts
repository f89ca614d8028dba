import {
  type Declaration,
  type LayoutKind,
  NONE,
  type Unknown,
  type ValueFormat,
} from "../../grammar/model/declarations";
import { doubtIn, type Figure, product, sum, valueIn } from "./figure";
import type { LayoutNode } from "./node";

export const ALPHA: ValueFormat = { kind: "alpha" };

/** What a type says about one element. */
export interface Element {
  readonly size: Figure;
  readonly type: string;
  readonly format: ValueFormat;
  readonly model?: Declaration | undefined;
  /** The layout whose members the element has. */
  readonly template?: MeasuredNode | undefined;
}

function assumptionOf(figure: Figure): string | undefined {
  return valueIn(figure) === null ? undefined : doubtIn(figure).unconfirmed;
}

/** A layout node while the engine fills it in. Outside this folder it is only a `LayoutNode`. */
export class MeasuredNode implements LayoutNode {
  /** From the start of the parent's element. */
  start: Figure = 0;
  element: Figure = 0;
  counts: readonly Figure[] = NONE;
  membersEnd: Figure | undefined;
  type = "a";
  format = ALPHA;
  overlay = false;
  gapBefore = 0;
  misplaced: LayoutNode["misplaced"];
  model: Declaration | undefined;
  /** How many levels of members lie below it. */
  depth = 0;
  findBase: (() => LayoutNode | undefined) | undefined;
  private template: MeasuredNode | undefined;
  private knownMembers: readonly MeasuredNode[] | undefined = NONE;

  constructor(
    readonly declaration: Declaration,
    readonly parent: MeasuredNode | undefined,
  ) {}

  take({ size, type, format, model, template }: Element): void {
    this.element = size;
    this.type = type;
    this.format = format;
    this.model = model;
    if (!template) return;
    this.template = template;
    this.knownMembers = undefined;
    this.depth = template.depth;
  }

  get members(): readonly MeasuredNode[] {
    this.knownMembers ??= this.template?.members.map((member) => member.copyInto(this)) ?? NONE;
    return this.knownMembers;
  }

  set members(members: readonly MeasuredNode[]) {
    this.knownMembers = members;
    this.depth = members.reduce((depth, member) => Math.max(depth, member.depth + 1), 0);
  }

  shareMembersOf(other: MeasuredNode): void {
    this.knownMembers = other.members;
    this.depth = other.depth;
  }

  private copyInto(parent: MeasuredNode): MeasuredNode {
    const copy = Object.assign(new MeasuredNode(this.declaration, parent), this, { parent });
    copy.template = this;
    copy.knownMembers = undefined;
    return copy;
  }

  get kind(): LayoutKind {
    const { kind } = this.declaration.header;
    return kind === "enum" || kind === "enum-member" ? "field" : kind;
  }

  get name(): string | undefined {
    return this.declaration.header.name;
  }

  get base(): LayoutNode | undefined {
    return this.findBase?.();
  }

  get total(): Figure {
    let total = this.element;
    for (const count of this.counts) total = product(total, count);
    return total;
  }

  get startInTop(): Figure {
    return this.parent ? sum(this.parent.startInTop, this.start) : this.start;
  }

  get startInRecord(): Figure {
    return this.parent && this.parent.kind !== "global" ? sum(this.parent.startInRecord, this.start) : 0;
  }

  get offset(): number | null {
    return valueIn(this.startInTop);
  }

  get offsetInParent(): number | null {
    return valueIn(this.start);
  }

  get offsetInRecord(): number | null {
    return valueIn(this.startInRecord);
  }

  get size(): number | null {
    return valueIn(this.total);
  }

  get elementSize(): number | null {
    return valueIn(this.element);
  }

  get dimensions(): readonly (number | null)[] {
    return this.counts.length > 0 ? this.counts.map(valueIn) : NONE;
  }

  get membersSize(): number | null {
    return valueIn(this.membersEnd ?? this.element);
  }

  get unknown(): Unknown | undefined {
    return doubtIn(this.total).unknown ?? doubtIn(this.startInTop).unknown;
  }

  get unconfirmed(): string | undefined {
    return assumptionOf(this.total) ?? assumptionOf(this.startInTop);
  }

  get unconfirmedInRecord(): string | undefined {
    return assumptionOf(this.total) ?? assumptionOf(this.startInRecord);
  }

  get vendorFigure(): string | undefined {
    const knownFigures = [this.total, this.startInTop].filter((figure) => valueIn(figure) !== null);
    return knownFigures.map((figure) => doubtIn(figure).vendorFigure).find(Boolean);
  }

  get variesByTarget(): boolean {
    return [this.total, this.startInTop, this.membersEnd ?? 0].some((figure) => doubtIn(figure).variesByTarget);
  }
}
