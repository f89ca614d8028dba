// Fields for which the compiler has a message, though it only warns or its verdict is unconfirmed. All are warnings.
import { type Declaration, hasModifier } from "../../grammar/model/declarations";
import { textOf } from "../../grammar/model/source";
import { isExternal, isOverlay } from "../layout/overlay-base";
import type { Checker, DeclarationInContext } from "./checker";
import { MOST_DIGITS } from "./sizes";
import { capitalNamed, named } from "./wording";

const MOST_PACKED_DIGITS = 18;
const MOST_IMPLIED_DIGITS = 56;

export function checkDoubtfulSize({ declaration, record }: DeclarationInContext, checker: Checker): void {
  const { type } = declaration.header;
  if (type?.kind !== "sized") return;
  const warn = (fault: string): void =>
    checker.report("invalid-size", declaration, `${capitalNamed(declaration)} ${fault}`, {
      span: type,
      severity: "warning",
    });
  if (declaration.role === "parameter" && !record) {
    if (type.size === "*") warn("is a parameter, which takes its size from its argument. Remove the `*`.");
    return;
  }
  if (typeof type.size !== "object" || type.letter === "i" || type.letter === "n") return;
  const size = checker.sizes.valueOf(type.size, declaration);
  const places = type.places ? checker.sizes.valueOf(type.places, declaration) : 0;
  if (size === undefined || places === undefined || places > size) return;
  const most = places > 0 ? MOST_IMPLIED_DIGITS : type.letter === "p" ? MOST_PACKED_DIGITS : MOST_DIGITS;
  // A filler that is worked out to pad a record may rightly come to nothing.
  if (size === 0 && declaration.header.name !== undefined)
    warn("has a size of 0, so it holds nothing. Give it a size.");
  else if (type.letter === "a") return;
  else if (size > most) warn(`has ${size} digits, but the most is ${most}. Reduce it, or make it alpha.`);
  else if (places > MOST_DIGITS) warn(`has ${places} decimal places, but the most is ${MOST_DIGITS}. Reduce them.`);
}

export function checkDoubtfulValue({ declaration, parent, record }: DeclarationInContext, checker: Checker): void {
  const { values, position, name, type } = declaration.header;
  if (!record || type?.kind !== "sized" || isOverlay(record) || checker.branches.separate(record, declaration)) return;
  const warn = (message: string): void =>
    checker.report("initial-value-not-allowed", declaration, message, { severity: "warning" });
  if (values.length > 0) {
    if (checker.platform !== "traditional" || !isOnStackByRoutine(record)) return;
    warn(
      `${capitalNamed(declaration)} has an initial value, but its routine says STACK, and traditional Synergy never initializes such a record. Make ${named(record)} LOCAL, or assign the value in the procedure division.`,
    );
  } else if (record.header.kind === "literal" && parent === record && name !== undefined && !position) {
    if (isExternal(record) || typeof type.size !== "object" || textOf(declaration.at).endsWith(",")) return;
    warn(`${capitalNamed(declaration)} is a literal without a value, and can never be given one. Add its value.`);
  }
}

function isOnStackByRoutine(record: Declaration): boolean {
  const statesStorage = ["local", "static", "stack"].some((word) => hasModifier(record, word));
  return record.header.kind === "record" && !record.parent && !statesStorage && saysStack(record.scope);
}

export function saysStack({ keyword, modifiers }: Declaration["scope"]): boolean {
  // A main routine's STACK is ignored.
  return keyword !== "main" && modifiers.some(({ word }) => word === "stack" || word === "stackdata");
}
