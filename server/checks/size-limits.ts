// The most bytes that one named thing may have on a target.
import type { Declaration } from "../../grammar/model/declarations";
import { addressSize } from "../../grammar/model/target";
import { doubtIn, TOO_LARGE } from "../layout/figure";
import type { Checker, DeclarationInContext } from "./checker";
import { capitalNamed, counted } from "./wording";

const LIMIT_OF_32_BITS = 65_535;
const LIMIT_OF_64_BITS = 2_147_483_647;

export function checkSizeLimit({ declaration }: DeclarationInContext, checker: Checker): void {
  const { role, parent, header, headless } = declaration;
  const isRecord = parent ? parent.header.kind === "global" : role === "layout" && header.kind !== "global";
  if (!isRecord || headless) return;
  const { target, targetKnown } = checker.analysis.settings;
  const isNarrow = targetKnown && addressSize(target) === 4;
  const limit = isNarrow ? LIMIT_OF_32_BITS : LIMIT_OF_64_BITS;
  // Laying out every record only to find that it is small would double the time of a check.
  if (roughSize(declaration, isNarrow, checker) <= limit) return;

  const reportWithin = (each: Declaration): boolean => {
    const members = each.inclusion?.kind === "repository" ? [] : each.members;
    if (members.filter(reportWithin).length > 0) return true;
    if (doubtIn(checker.analysis.layouts.sizeOf(each, true)).unknown === TOO_LARGE) {
      const message = `${capitalNamed(each)} takes more bytes than any machine has. ${TOO_LARGE.cure}`;
      checker.report("invalid-size", each, message);
      return true;
    }
    // An unnamed record and a whole array have no limit.
    const size = each === declaration && header.name === undefined ? undefined : checker.sizes.elementSize(each);
    if (size === undefined || size <= limit || each.inclusion?.kind === "repository") return false;
    // A structure that is too large is reported where it is declared, not wherever it is used.
    if (each.header.type?.kind === "named") return true;
    const where = isNarrow ? `\`${target}\`` : "any target";
    const cure = each === declaration && header.kind === "record" ? "Split it, or leave its name out." : "Split it.";
    const message = `${capitalNamed(each)} takes ${counted(size, "byte")}${each.header.dimensions.length > 0 ? " for each element" : ""}, and the limit on ${where} is ${limit.toLocaleString("en-US")}. ${cure}`;
    checker.report("invalid-size", each, message);
    return true;
  };
  reportWithin(declaration);
}

/** A sum of the stated sizes, overlays included. With `fearStructures`, one structure field may be of any size. */
function roughSize(declaration: Declaration, fearStructures: boolean, checker: Checker): number {
  const { type, dimensions } = declaration.header;
  let size = 0;
  for (const member of declaration.members) size += roughSize(member, fearStructures, checker);
  if (type?.kind === "sized" && typeof type.size === "object")
    size = Math.max(size, checker.sizes.valueOf(type.size, declaration) ?? 0);
  else if (type?.kind === "named")
    size = fearStructures && checker.types.of(type, declaration) ? Number.POSITIVE_INFINITY : 8;
  for (const dimension of dimensions)
    size *= Math.max(1, (dimension !== "*" && checker.sizes.valueOf(dimension, declaration)) || 1);
  return size;
}
