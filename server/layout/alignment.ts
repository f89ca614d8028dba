// Where the next member starts when something asks for a boundary.
import { isUnknown } from "../../grammar/constants";
import type { Alignment } from "../../grammar/declarations";
import { addressSize, type Target } from "../../grammar/target";
import { difference, doubted, type Figure, roundedUp, sum, unknownFigure, valueIn } from "./figure";
import type { MeasuredNode } from "./measured-node";

const DOTNET_BOUNDARY = 8;

/** `next` and the result count from the start of `parent`; the boundary counts from the start of the record. */
function alignedTo(boundary: Figure, next: Figure, parent: MeasuredNode): Figure {
  const origin = parent.startInRecord;
  return difference(roundedUp(sum(origin, next), boundary), origin);
}

export function afterAlignDirective(
  { boundary }: Alignment,
  next: Figure,
  parent: MeasuredNode,
  target: Target,
): Figure {
  if (sum(parent.startInRecord, next) === 0 || boundary === 1) return next;
  if (isUnknown(boundary)) return unknownFigure(boundary);
  const bytes = boundary === "native" ? addressSize(target) : boundary;
  const origin = parent.kind === "global" ? "section" : "record";
  const unconfirmed = `\`.ALIGN\` is taken to round up to a multiple of ${bytes} from the start of the ${origin}.`;
  return alignedTo({ value: bytes, unconfirmed, variesByTarget: boundary === "native" }, next, parent);
}

/** .NET moves handles in named records, and may move the records of a global section. It moves nothing else. */
export function afterDotnetAlignment(node: MeasuredNode, parent: MeasuredNode): Figure {
  const offset = valueIn(sum(parent.startInRecord, node.start));
  if (offset === null || offset % DOTNET_BOUNDARY === 0) return node.start;
  if (parent.kind === "global") {
    return doubted(node.start, {
      unconfirmed: "On .NET, the records of a global section are taken to follow one another without padding.",
    });
  }
  let record = parent;
  while (record.parent && record.parent.kind !== "global") record = record.parent;
  if (node.format.kind !== "handle" || record.name === undefined) return node.start;
  const unconfirmed = "On .NET, a handle in a named record is taken to start on a multiple of 8 bytes.";
  return alignedTo({ value: DOTNET_BOUNDARY, unconfirmed, variesByTarget: true }, node.start, parent);
}
