// What sets PARTIAL and CLS structures apart, applied after their members have been laid out in order.
import { doubted, type Figure, sum, unknownFigure, valueIn } from "./figure";
import type { MeasuredNode } from "./measured-node";

/** Every part gets the size and the members of the whole. */
export function mergeParts(parts: readonly MeasuredNode[], mayHaveMore: boolean): void {
  const name = `\`${parts[0]?.name}\``;
  const inOneFile = parts.every(({ declaration }) => declaration.scope.unit === parts[0]?.declaration.scope.unit);
  const unordered = unknownFigure({
    reason: `The parts of PARTIAL structure ${name} are in several files, and the order in which they are compiled is not known.`,
    cure: "Move the parts into one file.",
  });
  const incomplete = unknownFigure({
    reason: `Other files declare parts of PARTIAL structure ${name}, and are not known to be compiled with this one.`,
    cure: "Say which files belong together, under `programs` in `dbl-layout.json`.",
  });
  let size: Figure = 0;
  for (const part of parts) {
    const inOrder =
      size === 0
        ? 0
        : doubted(size, {
            unconfirmed: "The parts of a PARTIAL structure are taken to follow one another in source order.",
          });
    const origin = mayHaveMore ? incomplete : inOneFile ? inOrder : unordered;
    for (const member of part.members) member.start = sum(origin, member.start);
    size = sum(size, part.element);
  }
  const [first] = parts;
  if (!first) return;
  first.members = parts.flatMap((part) => part.members);
  for (const part of parts) {
    part.element = mayHaveMore ? incomplete : size;
    part.membersEnd = part.element;
    part.shareMembersOf(first);
  }
}

/** The runtime lays out a .NET value type. Only numbers that need no padding leave it no choice. */
export function applyClsRules(structure: MeasuredNode): void {
  const widest = structure.members.reduce((most, member) => Math.max(most, member.elementSize ?? 0), 1);
  const isTight =
    (valueIn(structure.element) ?? 1) % widest === 0 &&
    structure.members.every(
      ({ format, offset, elementSize }) =>
        (format.kind === "integer" || format.kind === "float") && (offset ?? 0) % (elementSize ?? 1) === 0,
    );
  const runtime = unknownFigure({
    reason: `\`${structure.name}\` is a CLS structure, which the .NET runtime lays out and pads as it sees fit.`,
    cure: "For a fixed layout, use a structure without CLS.",
  });
  const unconfirmed = "A CLS structure of numbers that need no padding is taken to keep them in order.";
  const origin = isTight ? doubted(0, { unconfirmed }) : runtime;
  for (const member of structure.members) member.start = sum(origin, member.start);
  structure.element = sum(origin, structure.element);
  structure.membersEnd = structure.element;
}
