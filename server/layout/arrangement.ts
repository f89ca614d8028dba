// Lays out one top-level declaration: each member after the last, unless it is aligned, positioned or an overlay.
import { traitsOf } from "../../grammar/front-ends";
import { type Declaration, hasModifier, NONE, type Unknown } from "../../grammar/model/declarations";
import { topOf } from "../names/lookup";
import { afterAlignDirective, afterDotnetAlignment } from "./alignment";
import { doubtOnDeclaration, doubtOnOmissions } from "./build-doubts";
import { strayOverlayMark } from "./constant-scope";
import { elementOf, unknownElement } from "./elements";
import { doubted, doubtIn, type Figure, larger, sum, unknownFigure, valueIn } from "./figure";
import type { Layouts } from "./layouts";
import { MeasuredNode } from "./measured-node";
import { isOverlay, overlayBaseOf } from "./overlay-base";
import { EarlierMembers, positionedStart } from "./positions";
import { sizedElement } from "./sized-types";

const FIELD_WITH_X: Unknown = { reason: "A field cannot have `,X`.", cure: "Give it a position with `@`." };
const NO_BASE: Unknown = {
  reason: "It is an overlay with nothing before it to overlay.",
  cure: "Remove the `,X`, or declare its base above it.",
};
const NOT_STORED: Unknown = {
  reason: "A static or constant field is not stored in its structure.",
  cure: "It has a size, but no offset.",
};
export const OPEN_DIMENSION: Unknown = {
  reason: "Its number of elements comes from the caller.",
  cure: "Look at what is passed.",
};
const OVERRUN = "An overlay that runs past the members before it is taken to add no bytes.";

/** The members of one parent, as far as they have been placed. */
interface Progress {
  /** Where the next ordinary member starts: the highest end so far. */
  next: Figure;
  /** What a `,X` would overlay. */
  base: MeasuredNode | Unknown | undefined;
}

export class Arrangement {
  private earlier = new EarlierMembers();

  /** `finished` is told of each node as soon as its size is known, since `^SIZE` on the next line may ask for it. */
  constructor(
    private readonly layouts: Layouts,
    private readonly finished: (node: MeasuredNode) => void,
  ) {}

  arrangeTop(declaration: Declaration): MeasuredNode {
    const node = new MeasuredNode(declaration, undefined);
    if (isOverlay(declaration)) {
      const base = overlayBaseOf(declaration);
      node.overlay = true;
      if (base && "header" in base) node.findBase = () => this.layouts.of(base);
      if (!base && !declaration.scope.unit.fragment) node.misplaced = "no-base";
    }
    this.earlier.add(node);
    this.measure(node);
    return node;
  }

  /** Fills in everything but the node's start. */
  measure(node: MeasuredNode): void {
    const { declaration } = node;
    const { kind, type, dimensions } = declaration.header;
    node.counts = dimensions.length === 0 ? NONE : dimensions.map((dimension) => this.countOf(dimension, declaration));
    if (kind === "enum") {
      node.take(
        elementOf({ kind: "like", model: declaration, text: "enum", start: 0, end: 0 }, declaration, this.layouts),
      );
    } else if (type && (kind === "field" || (declaration.members.length === 0 && kind !== "group"))) {
      node.take(elementOf(type, declaration, this.layouts));
    } else {
      const membersEnd = this.arrangeMembers(node);
      node.membersEnd = membersEnd;
      if (type?.kind === "sized") node.take(sizedElement(type, declaration, this.layouts, membersEnd));
      else if (type?.kind === "unknown" || type?.kind === "fixed")
        node.take(elementOf(type, declaration, this.layouts));
      else if (type)
        node.take(
          unknownElement(type.text, {
            reason: `A group cannot be of type \`${type.text}\`.`,
            cure: "Use `a`, `d` or `i`.",
          }),
        );
      else node.element = membersEnd;
    }
    node.element = doubted(node.element, { unconfirmed: doubtOnDeclaration(declaration) ?? this.doubtOnTarget(node) });
    this.finished(node);
  }

  private doubtOnTarget({ element }: MeasuredNode): string | undefined {
    const { doubts, target } = this.layouts.analysis.settings;
    if (!doubts?.target || !doubtIn(element).variesByTarget) return undefined;
    return `The target is taken to be ${target}, but ${doubts.target.cause}.`;
  }

  private countOf(dimension: Declaration["header"]["dimensions"][number], declaration: Declaration): Figure {
    if (dimension === "*") return unknownFigure(OPEN_DIMENSION);
    const count = this.layouts.figure(dimension, declaration);
    const value = valueIn(count);
    if (value === null || value >= 1) return count;
    return unknownFigure({ reason: `One of its dimensions works out as ${value}.`, cure: "Make it at least 1." });
  }

  private arrangeMembers(parent: MeasuredNode): Figure {
    const progress: Progress = { next: 0, base: undefined };
    const noteUnread = (unread: Unknown | undefined): void => {
      if (!unread) return;
      progress.next = sum(progress.next, unknownFigure(unread));
      progress.base = unread;
      this.earlier.hasUnread = true;
    };
    parent.members = parent.declaration.members.map((declaration) => {
      if (parent.kind === "global") this.earlier = new EarlierMembers();
      noteUnread(declaration.unreadBefore);
      progress.next = doubted(progress.next, { unconfirmed: doubtOnOmissions(parent.declaration, declaration) });
      const node = new MeasuredNode(declaration, parent);
      this.place(node, parent, progress);
      return node;
    });
    noteUnread(parent.declaration.unreadAtEnd);
    return doubted(progress.next, { unconfirmed: doubtOnOmissions(parent.declaration) });
  }

  private place(node: MeasuredNode, parent: MeasuredNode, progress: Progress): void {
    const { declaration } = node;
    const { position, overlay, type, modifiers } = declaration.header;
    const { target, compiler } = this.layouts.analysis.settings;
    const isStored =
      modifiers.length === 0 ||
      parent.kind !== "structure" ||
      !(hasModifier(declaration, "static") || hasModifier(declaration, "const"));
    const next = valueIn(progress.next);

    if (!isStored) node.start = unknownFigure(NOT_STORED);
    else if (position?.kind === "opaque" && type?.kind === "unknown") node.start = unknownFigure(type.unknown);
    else if (strayOverlayMark(declaration, this.layouts)) node.start = unknownFigure(FIELD_WITH_X);
    else if (position) node.start = positionedStart(node, position, this.earlier, this.layouts);
    else if (overlay) node.start = this.overlayStart(node, progress.base);
    else if (declaration.alignment)
      node.start = afterAlignDirective(declaration.alignment, progress.next, parent, target);
    else node.start = progress.next;

    if (position) node.start = doubted(node.start, { unconfirmed: doubtOnDeclaration(declaration) });

    this.earlier.add(node);
    this.measure(node);
    if (!isStored) return;
    if (target === "dotnet" && !position && !overlay && traitsOf(declaration.scope.unit).alignsOnDotnet)
      node.start = afterDotnetAlignment(node, parent, compiler);

    const start = valueIn(node.start);
    node.overlay =
      overlay !== undefined ||
      (position !== undefined && start !== null && (next === null ? isNamed(position) : start < next));
    if (node.overlay) {
      progress.next = afterOverlay(node, parent, progress.next);
    } else {
      if (start !== null && next !== null) node.gapBefore = start - next;
      progress.next = position ? larger(progress.next, sum(node.start, node.total)) : sum(node.start, node.total);
      progress.base = node;
    }
  }

  private overlayStart(node: MeasuredNode, base: Progress["base"]): Figure {
    if (base instanceof MeasuredNode) {
      node.findBase = () => base;
      return base.start;
    }
    if (!base && !node.parent?.declaration.headless) node.misplaced = "no-base";
    return unknownFigure(base ?? NO_BASE);
  }
}

function isNamed(position: NonNullable<Declaration["header"]["position"]>): boolean {
  return position.kind !== "number";
}

/** Whether a group could grow only by making its record grow. */
function endsRecord(member: Declaration): boolean {
  const { parent } = member;
  if (parent?.members.at(-1) !== member) return false;
  const { kind, type, dimensions, overlay, position } = parent.header;
  const statesSize = type?.kind === "sized" && type.size !== undefined;
  if (statesSize || dimensions.length > 0 || overlay || position || parent.headless) return false;
  return kind !== "group" || endsRecord(parent);
}

/** An overlay adds no bytes. Only a positioned field in a group or in a `,X` record may push the end further. */
function afterOverlay(node: MeasuredNode, parent: MeasuredNode, next: Figure): Figure {
  const end = sum(node.start, node.total);
  const inOverlay = parent.overlay || parent.declaration.header.overlay !== undefined;
  const mayExtend =
    node.declaration.header.position !== undefined &&
    (inOverlay || (parent.kind === "group" && !endsRecord(node.declaration)));
  const [endValue, nextValue] = [valueIn(end), valueIn(next)];
  if (endValue === null) return mayExtend ? larger(next, end) : next;
  if (nextValue === null || endValue <= nextValue) return next;
  if (!mayExtend)
    return parent.kind === "global" || topOf(node.declaration).headless
      ? next
      : doubted(next, { unconfirmed: OVERRUN });
  const unconfirmed = inOverlay
    ? undefined
    : "A positioned field that runs past the members before it is taken to enlarge its group.";
  return doubted(larger(next, end), { unconfirmed });
}
