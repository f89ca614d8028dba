// Sizes that a diagnostic may rest on: known, confirmed, and the same on every target that the code may be built for.
import { type Declaration, hasModifier } from "../../grammar/model/declarations";
import type { Expression } from "../../grammar/model/expressions";
import type { Analysis } from "./analysis";
import { doubtIn, type Figure, valueIn } from "./figure";
import type { MeasuredNode } from "./measured-node";
import type { UncertainBranches } from "./uncertain-branches";

/** How far the members of one element certainly reach. Unless `exact`, they may reach further. */
export interface MembersSize {
  readonly bytes: number;
  readonly exact: boolean;
}

const NO_MEMBERS_SIZE: MembersSize = { bytes: 0, exact: false };

/** A static or constant field of a structure is stored elsewhere. */
export function takesSpace(member: Declaration): boolean {
  return member.parent?.header.kind !== "structure" || !(hasModifier(member, "static") || hasModifier(member, "const"));
}

export class FirmSizes {
  private readonly membersSizes = new Map<MeasuredNode, MembersSize>();

  constructor(
    private readonly analysis: Analysis,
    private readonly branches: UncertainBranches,
  ) {}

  /** The value of an expression in `user`'s statement. */
  valueOf(expression: Expression, user: Declaration): number | undefined {
    return this.branches.affect(user) ? undefined : this.firm(this.analysis.layouts.figure(expression, user));
  }

  /** Of all elements. */
  size(declaration: Declaration): number | undefined {
    const node = this.analysis.layouts.measured(declaration);
    return node && this.totalOf(node);
  }

  elementSize(declaration: Declaration): number | undefined {
    const node = this.analysis.layouts.measured(declaration);
    return node && this.elementOf(node);
  }

  membersSize(declaration: Declaration): MembersSize {
    const node = this.analysis.layouts.measured(declaration);
    return node ? this.membersSizeOf(node) : NO_MEMBERS_SIZE;
  }

  private firm(figure: Figure): number | undefined {
    const { unconfirmed, vendorFigure, variesByTarget } = doubtIn(figure);
    if (unconfirmed || vendorFigure || (variesByTarget && !this.analysis.settings.targetKnown)) return undefined;
    return valueIn(figure) ?? undefined;
  }

  private totalOf(node: MeasuredNode): number | undefined {
    if (this.elementOf(node) === undefined || node.counts.some((count) => this.firm(count) === undefined))
      return undefined;
    return node.size ?? undefined;
  }

  private elementOf(node: MeasuredNode): number | undefined {
    if (this.branches.affect(node.declaration)) return undefined;
    if (node.kind === "field") {
      const size = this.firm(node.element);
      const structure = node.model?.header.kind === "structure" ? node.model : undefined;
      return size === undefined || (structure && this.branches.openWithin(structure)) ? undefined : size;
    }
    const { type } = node.declaration.header;
    const { bytes, exact } = this.membersSizeOf(node);
    if (type?.kind !== "sized" || typeof type.size !== "object")
      return exact && bytes === node.elementSize ? bytes : undefined;
    // A group that its members overflow has yet to get its real size.
    const stated = this.firm(node.element);
    return stated !== undefined && stated >= bytes ? stated : undefined;
  }

  private membersSizeOf(parent: MeasuredNode): MembersSize {
    const membersSize = this.membersSizes.get(parent) ?? this.measure(parent);
    this.membersSizes.set(parent, membersSize);
    return membersSize;
  }

  private measure(parent: MeasuredNode): MembersSize {
    const isOverlayRecord = parent.overlay && parent.kind !== "group";
    let bytes = 0;
    let exact = !this.branches.openWithin(parent.declaration);
    for (const member of parent.members) {
      const { declaration, offsetInParent, overlay, gapBefore } = member;
      const { position } = declaration.header;
      if (declaration.unreadBefore) return { bytes, exact: false };
      if ((overlay && !(position && isOverlayRecord)) || !takesSpace(declaration)) continue;
      const size = this.branches.separate(declaration, parent.declaration) ? undefined : this.totalOf(member);
      if (position) {
        exact &&= size !== undefined && offsetInParent !== null;
        if (exact) bytes = Math.max(bytes, (offsetInParent ?? 0) + (size ?? 0));
      } else {
        exact &&= size !== undefined && gapBefore === 0 && (bytes === 0 || !declaration.alignment);
        bytes += size ?? 0;
      }
    }
    return { bytes, exact: exact && bytes === parent.membersSize };
  }
}
