// Works out `@position`: a number counted from 1, or an earlier member plus or minus a count of bytes.
import type { Constant, NameExpression } from "../../grammar/model/constants";
import type { Declaration, Unknown } from "../../grammar/model/declarations";
import type { Expression } from "../../grammar/model/expressions";
import { addTo, matchPath, topOf, wholeOf } from "../names/lookup";
import { ConstantScope } from "./constant-scope";
import { difference, type Figure, sum, unknownFigure, valueIn } from "./figure";
import type { Layouts } from "./layouts";
import type { MeasuredNode } from "./measured-node";
import { isOverlay, overlayBaseOf } from "./overlay-base";
import { mayUseUnreadNames } from "./unresolved";

/** The nodes of one record that have been placed so far. They are indexed only when a position asks. */
export class EarlierMembers {
  private readonly unindexed: MeasuredNode[] = [];
  private readonly byName = new Map<string, MeasuredNode[]>();
  /** Something unread stands among them, and may declare more. */
  hasUnread = false;

  add(node: MeasuredNode): void {
    this.unindexed.push(node);
  }

  /** A sibling of `user` comes before members of other groups. */
  find(keys: readonly string[], user: MeasuredNode): MeasuredNode[] {
    for (const node of this.unindexed.splice(0)) {
      const { name, hiddenName } = node.declaration.header;
      addTo(this.byName, (name ?? hiddenName ?? "").toLowerCase(), node);
    }
    for (let length = keys.length; length > 0; length--) {
      const start = keys.slice(0, length);
      const namesakes = this.byName.get(start.at(-1) ?? "") ?? [];
      const sibling = namesakes.findLast((node) => node.parent === user.parent && matchPath(node.declaration, start));
      const matches = sibling ? [sibling] : namesakes.filter((node) => matchPath(node.declaration, start));
      const direct = matches.filter((node) => matchPath(node.declaration, start) === "direct");
      if (matches.length > 0)
        return (direct.length > 0 ? direct : matches).flatMap((node) => descend(node, keys.slice(length)));
    }
    return [];
  }
}

function descend(start: MeasuredNode, keys: readonly string[]): MeasuredNode[] {
  return keys.reduce(
    (nodes, key) => nodes.flatMap((node) => node.members.filter(({ name }) => name?.toLowerCase() === key)),
    [start],
  );
}

/** Where a positioned member starts in its parent. A position that is certainly wrong is noted on the node. */
export function positionedStart(
  node: MeasuredNode,
  position: Expression,
  earlier: EarlierMembers,
  layouts: Layouts,
): Figure {
  let anchor = position;
  while (anchor.kind === "binary") anchor = anchor.left;
  const start = difference(new PositionScope(layouts, node, anchor, earlier).figure(position), 1);
  const inParent = valueIn(start);
  if (inParent === null || inParent >= 0) return start;
  const inRecord = valueIn(sum(node.parent?.startInRecord ?? 0, start));
  if (anchor.kind === "name" && (inRecord === null || inRecord >= 0)) return start;
  if (!topOf(node.declaration).headless) node.misplaced = "before-start";
  return unknownFigure({ reason: "Its position lies before the start of its record.", cure: "Correct the position." });
}

class PositionScope extends ConstantScope {
  constructor(
    private readonly all: Layouts,
    private readonly node: MeasuredNode,
    private readonly anchor: Expression,
    private readonly earlier: EarlierMembers,
  ) {
    super(all, node.declaration);
  }

  /** A member's name stands for its position, counted from 1 like a number in the same place. */
  override name(expression: NameExpression): Constant | Unknown {
    if (expression !== this.anchor) return super.name(expression);
    const { node } = this;
    const written = `\`${expression.path.join(".")}\``;
    const members = this.earlier.find(
      expression.path.map((segment) => segment.toLowerCase()),
      node,
    );
    const declared =
      members.length > 0 ? [] : this.resolve(expression.path).filter(({ order }) => order < node.declaration.order);
    const [member, ...namesakes] = members.length > 0 ? members : this.inSameBytes(declared);
    if (member && (expression.subscripted || namesakes.length > 0)) {
      return {
        reason: `Its position, ${written}, is ambiguous or has a subscript.`,
        cure: "Write a full path, and add bytes with `+`.",
      };
    }
    if (member) {
      const start =
        member.parent === node.parent
          ? member.start
          : difference(member.startInRecord, node.parent?.startInRecord ?? 0);
      return this.use(sum(start, 1));
    }
    if (typeof super.name(expression) === "number") return super.name(expression);
    if (declared.length === 0 && !this.earlier.hasUnread && !this.mayBeUnread(expression))
      node.misplaced = "names-nothing";
    return {
      reason: `Its position names ${written}, which is no earlier member of its record.`,
      cure: "Name a field that is declared above it.",
    };
  }

  /** A name that a later member of the record has is no macro, and only an overlay may name another record's field. */
  private mayBeUnread({ path }: NameExpression): boolean {
    const record = wholeOf(this.node.declaration);
    if (!mayUseUnreadNames(this.node.declaration)) return false;
    return record.headless || isOverlay(record) || !this.resolve(path).some((each) => wholeOf(each) === record);
  }

  /** In an overlay, a position may name the overlaid record, its other overlays, and their fields. */
  private inSameBytes(declared: readonly Declaration[]): MeasuredNode[] {
    const base = overlayBaseOf(wholeOf(this.node.declaration));
    if (!base || !("header" in base)) return [];
    const shared = declared.filter((each) => wholeOf(each) === base || overlayBaseOf(wholeOf(each)) === base);
    return shared.flatMap((each) => this.all.measured(each) ?? []);
  }
}
