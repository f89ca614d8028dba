// Turns layout nodes into the flat list that the byte map draws.
import { explained, type Unknown, type ValueFormat } from "../../../grammar/model/declarations";
import { bytes, positions, typeWithDimensions } from "../../data/wording";
import type { LayoutNode } from "../../layout/node";
import { labelOf, pathOf, recordOf } from "../../layout/tree";
import type { MapMember, Shape, ValueKind } from "../../protocol/layout";

/** Structures that each hold two of the last double at every level, so a map has to stop somewhere. */
export const MOST_MEMBERS = 10_000;

const VALUE_KINDS: Record<ValueFormat["kind"], ValueKind> = {
  alpha: "text",
  decimal: "decimal",
  "number-text": "decimal",
  packed: "binary",
  integer: "binary",
  boolean: "binary",
  float: "binary",
  handle: "other",
  opaque: "other",
};

/** One record, or one routine's declaration of a global section. */
export interface Lane {
  readonly node: LayoutNode;
  /** In place of the node's own. */
  readonly caption?: Partial<MapMember>;
  readonly isRepeat?: boolean;
}

export interface Lanes {
  readonly lanes: readonly Lane[];
  /** What the reader should know about the choice of lanes. */
  readonly remarks?: readonly string[];
  /** How many routines declare a global section, those left out included. */
  readonly routines?: number;
}

export interface MemberList {
  readonly members: MapMember[];
  /** For each member. Unused bytes and unread parts have none. */
  readonly nodes: (LayoutNode | undefined)[];
  /** Some holders are listed without their members, or with only the first of them. */
  readonly isCut: boolean;
}

/** How many members of each holder are listed. Outer levels are served first, and earlier lanes before later ones. */
function allot(lanes: readonly Lane[]): { allotted: Map<LayoutNode, number>; isCut: boolean } {
  const allotted = new Map<LayoutNode, number>();
  let left = MOST_MEMBERS;
  let isCut = false;
  for (const lane of lanes.filter(({ isRepeat }) => !isRepeat)) {
    const waiting = [lane.node];
    for (const node of waiting) {
      const { length } = node.members;
      // Half a structure would look like the whole of it.
      const taken = length <= left ? length : node.kind === "field" ? 0 : left;
      isCut ||= taken < length;
      left -= taken;
      allotted.set(node, taken);
      for (const member of node.members.slice(0, taken)) waiting.push(member);
      if (isCut && left === 0) break;
    }
  }
  return { allotted, isCut };
}

function typeOf(node: LayoutNode): string {
  const { kind, type, overlay, declaration } = node;
  if (kind === "field" || kind === "group" || declaration.header.type) return typeWithDimensions(node);
  return `${typeWithDimensions(node).replace(type, kind)}${overlay ? " ,x" : ""}`;
}

function summaryOf(node: LayoutNode): string {
  const { dimensions, model, overlay, size } = node;
  return dimensions.length > 0 || model ? typeOf(node) : bytes(size) + (overlay ? ", overlay" : "");
}

function memberOf(node: LayoutNode, shape: Shape, parent: number | undefined, depth: number): MapMember {
  const { offset, offsetInRecord, size, elementSize, dimensions, declaration } = node;
  const record = recordOf(node);
  const inRecord = offsetInRecord !== offset && record !== node ? positions(offsetInRecord, size) : undefined;
  const count = dimensions.reduce((all, each) => (all === null || each === null ? null : all * each), 1);
  return {
    parent,
    depth,
    shape,
    valueKind: VALUE_KINDS[node.format.kind],
    label: labelOf(declaration),
    path: pathOf(node),
    type: typeOf(node),
    offset,
    size,
    elementSize,
    count: dimensions.length > 0 ? count : undefined,
    summary: shape === "holder" ? summaryOf(node) : undefined,
    positions: positions(offset, size),
    inRecord: inRecord && `${inRecord} of ${labelOf(record.declaration)}`,
    overlay: node.overlay,
    comment: declaration.header.comment,
    unknown: node.unknown && explained(node.unknown),
    unconfirmed: node.unconfirmed,
  };
}

export function listMembers(lanes: readonly Lane[]): MemberList {
  const { allotted, isCut } = allot(lanes);
  const members: MapMember[] = [];
  const nodes: (LayoutNode | undefined)[] = [];

  const add = (node: LayoutNode, parent: number | undefined, depth: number, lane?: Lane): void => {
    const listed = node.members.slice(0, allotted.get(node) ?? 0);
    const { unreadAtEnd } = node.declaration;
    const isHolder = listed.length > 0 || (unreadAtEnd !== undefined && node.members.length === 0);
    const plain = node.kind === "field" && node.name === undefined ? "filler" : "field";
    const index = members.length;
    const shape = lane?.isRepeat ? "repeat" : isHolder ? "holder" : plain;
    members.push(Object.assign(memberOf(node, shape, parent, depth), lane?.caption));
    nodes.push(node);
    if (shape !== "holder") return;

    const addPart = (offset: number | null, size: number | null, unread?: Unknown): void => {
      const label = unread ? "(not read)" : "(unused)";
      members.push({
        parent: index,
        depth: depth + 1,
        shape: unread ? "unread" : "unused",
        valueKind: "other",
        label,
        path: label,
        type: "",
        offset,
        size,
        elementSize: size,
        positions: positions(offset, size),
        overlay: false,
        unknown: unread && explained(unread),
      });
      nodes.push(undefined);
    };
    for (const member of listed) {
      const { gapBefore, offset, declaration } = member;
      if (declaration.unreadBefore) addPart(null, null, declaration.unreadBefore);
      if (gapBefore > 0) addPart(offset === null ? null : offset - gapBefore, gapBefore);
      add(member, index, depth + 1);
    }
    if (unreadAtEnd) addPart(null, null, unreadAtEnd);
    const { offset, elementSize, membersSize } = node;
    if (elementSize !== null && membersSize !== null && membersSize < elementSize)
      addPart(offset === null ? null : offset + membersSize, elementSize - membersSize);
  };

  for (const lane of lanes) add(lane.node, undefined, 0, lane);
  return { members, nodes, isCut };
}
