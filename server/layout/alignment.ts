// Where the next member starts when something asks for a boundary.

import { type CompilerVersion, versionRank } from "../../grammar/model/compiler";
import { isUnknown } from "../../grammar/model/constants";
import type { Alignment, Declaration } from "../../grammar/model/declarations";
import { addressSize, type Target } from "../../grammar/model/target";
import { difference, doubted, type Figure, roundedUp, sum, unknownFigure, valueIn } from "./figure";
import type { MeasuredNode } from "./measured-node";

/** That of a handle on .NET, and of QUAD. */
const WIDEST_BOUNDARY = 8;

/** `next` and the result count from the start of `parent`; the boundary counts from the start of the record. */
function alignedTo(boundary: Figure, next: Figure, parent: MeasuredNode): Figure {
  const origin = parent.startInRecord;
  return difference(roundedUp(sum(origin, next), boundary), origin);
}

export function afterAlignDirective(
  { boundary, isNamed }: Alignment,
  next: Figure,
  parent: MeasuredNode,
  target: Target,
): Figure {
  if (sum(parent.startInRecord, next) === 0 || boundary === 1) return next;
  if (isUnknown(boundary)) return unknownFigure(boundary);
  const bytes = boundary === "native" ? addressSize(target) : boundary;
  const origin = parent.kind === "global" ? "section" : "record";
  const wasSeen = isNamed && target !== "dotnet" && parent.parent?.kind !== "global" && parent.kind === "record";
  const isAligned = (valueIn(sum(parent.startInRecord, next)) ?? 1) % Math.max(bytes, WIDEST_BOUNDARY) === 0;
  const unconfirmed =
    wasSeen || isAligned
      ? undefined
      : `\`.ALIGN\` is taken to round up to a multiple of ${bytes} from the start of the ${origin}.`;
  return alignedTo({ value: bytes, unconfirmed, variesByTarget: boundary === "native" }, next, parent);
}

function holdsHandle({ format, members }: MeasuredNode, seen = new Set<Declaration | undefined>()): boolean {
  const isNew = ({ model }: MeasuredNode): boolean => !model || (!seen.has(model) && Boolean(seen.add(model)));
  return format.kind === "handle" || members.some((member) => isNew(member) && holdsHandle(member, seen));
}

/** .NET moves handles, and may move what holds them and the records of a global section. It moves nothing else. */
export function afterDotnetAlignment(node: MeasuredNode, parent: MeasuredNode, compiler: CompilerVersion): Figure {
  const offset = valueIn(sum(parent.startInRecord, node.start));
  if (offset === null || offset % WIDEST_BOUNDARY === 0) return node.start;
  if (parent.kind === "global") {
    return doubted(node.start, {
      unconfirmed: "On .NET, the records of a global section are taken to follow one another without padding.",
    });
  }
  if (node.format.kind !== "handle") {
    const unconfirmed = "On .NET, a structure that holds a handle is taken not to be aligned.";
    return node.model && holdsHandle(node) ? doubted(node.start, { unconfirmed }) : node.start;
  }
  let record = parent;
  while (record.parent && record.parent.kind !== "global") record = record.parent;
  const isUnnamed = record.name === undefined;
  // Version 9.5.3 left the handles of an unnamed record where they were, and 11.1 aligned them.
  if (isUnnamed && compiler.rank < versionRank(10)) return node.start;
  const unconfirmed =
    isUnnamed && compiler.rank < versionRank(11, 1)
      ? "On .NET, this version is taken to start a handle in an unnamed record on a multiple of 8 bytes, as 11.1 does."
      : undefined;
  return alignedTo({ value: WIDEST_BOUNDARY, unconfirmed, variesByTarget: true }, node.start, parent);
}
