import type { Declaration, LayoutKind, Unknown, ValueFormat } from "../../grammar/model/declarations";

/** Which bytes a name is. Every view reads these nodes and computes no figure of its own. */
export interface LayoutNode {
  readonly kind: LayoutKind;
  readonly name: string | undefined;
  readonly declaration: Declaration;
  readonly parent: LayoutNode | undefined;
  /** Of one element, with its size worked out: `a30`, `d7.2`, `address`. */
  readonly type: string;
  readonly format: ValueFormat;
  /** From the start of the top-level node, in each array's first element. */
  readonly offset: number | null;
  /** From the start of the parent's element. It can be known where `offset` is not. */
  readonly offsetInParent: number | null;
  /** From the start of its record, structure or parameter group. It differs from `offset` in a global section. */
  readonly offsetInRecord: number | null;
  /** Of all elements. */
  readonly size: number | null;
  readonly elementSize: number | null;
  readonly dimensions: readonly (number | null)[];
  /** Declared `,X`, or positioned inside existing data. */
  readonly overlay: boolean;
  /** What a `,X` record or group overlays, if that is known. */
  readonly base: LayoutNode | undefined;
  /** What is certainly wrong with its `,X` or its `@`. */
  readonly misplaced: "no-base" | "names-nothing" | "before-start" | undefined;
  /** Bytes that alignment or a position left unused just before it. */
  readonly gapBefore: number;
  /** How far its members reach, overlays apart. A group with a stated size may be larger, or at fault. */
  readonly membersSize: number | null;
  /** Why a figure is null. */
  readonly unknown: Unknown | undefined;
  /** The unconfirmed rule that a figure rests on, as a sentence. */
  readonly unconfirmed: string | undefined;
  /** The same, for its size and `offsetInRecord` alone. */
  readonly unconfirmedInRecord: string | undefined;
  /** The figure of a missing vendor include that it uses, as a sentence. */
  readonly vendorFigure: string | undefined;
  /** A figure would differ on another target. */
  readonly variesByTarget: boolean;
  /** The structure or enum that is its type. */
  readonly model: Declaration | undefined;
  /** Of a field whose type is a structure, too. Those are made on demand, since they can be very many. */
  readonly members: readonly LayoutNode[];
}
