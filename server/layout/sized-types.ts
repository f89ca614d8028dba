// One element of `a`, `d`, `i` and `p`, whose size is a number, an expression or that of its value.
import { isUnknown } from "../../grammar/model/constants";
import type { Declaration, DeclaredType, Unknown, ValueFormat } from "../../grammar/model/declarations";
import type { Expression } from "../../grammar/model/expressions";
import { topOf } from "../names/lookup";
import { SIGNED } from "./built-in-types";
import { combine, doubted, type Figure, larger, sum, unknownFigure, valueIn } from "./figure";
import type { Layouts } from "./layouts";
import { ALPHA, type Element } from "./measured-node";

export type SizedType = Extract<DeclaredType, { kind: "sized" }>;

export const INTEGER_SIZES: readonly number[] = [1, 2, 4, 8];

export const FROM_CALLER: Unknown = { reason: "Its size comes from the caller.", cure: "Look at what is passed." };
const ONLY_PARAMETERS: Unknown = { reason: "Only a parameter can be of type `n`.", cure: "Use `d` or `i`." };
const NO_SIZE: Unknown = { reason: "It is declared without a size.", cure: "State one." };
const WHOLE_DECIMAL: ValueFormat = { kind: "decimal", places: 0 };

/** `membersSize` is given for a group, and is its size unless it states one. */
export function sizedElement(
  type: SizedType,
  declaration: Declaration,
  layouts: Layouts,
  membersSize?: Figure,
): Element {
  const { letter, size: written } = type;
  const digits =
    typeof written === "object"
      ? layouts.figure(written, declaration)
      : (membersSize ?? impliedSize(type, declaration, layouts));
  const count = valueIn(digits);
  const places = type.places ? valueIn(layouts.figure(type.places, declaration)) : impliedPlaces(type, declaration);
  const isPlain = count === null || places === null || (written === undefined && membersSize !== undefined);
  const text = isPlain ? type.text : `${letter}${count}${places ? `.${places}` : ""}`;
  const top = topOf(declaration);
  const isMisplaced = letter === "n" && top.role === "layout" && !top.headless;
  return {
    size: isMisplaced ? unknownFigure(ONLY_PARAMETERS) : bytesOf(type, digits),
    type: text,
    format: formatOf(letter, places),
  };
}

function formatOf(letter: SizedType["letter"], places: number | null): ValueFormat {
  if (letter === "a") return ALPHA;
  if (letter === "i") return SIGNED;
  if (places === null) return { kind: "opaque" };
  if (letter === "p") return { kind: "packed", places };
  return places === 0 ? WHOLE_DECIMAL : { kind: "decimal", places };
}

function bytesOf({ letter, size: written }: SizedType, digits: Figure): Figure {
  const count = valueIn(digits);
  if (count === null) return digits;
  if (count < 0) return unknownFigure({ reason: `Its size works out as ${count}.`, cure: "Correct the expression." });
  if (letter === "i" && written !== undefined && !INTEGER_SIZES.includes(count)) {
    return unknownFigure({ reason: `There is no integer of ${count} bytes.`, cure: "Use `i1`, `i2`, `i4` or `i8`." });
  }
  if (letter !== "p") return digits;
  const bytes = combine(digits, 2, (all, perByte) => Math.floor(all / perByte) + 1);
  return doubted(bytes, {
    unconfirmed: "A packed field is taken to hold two digits in a byte, and its sign in half a byte.",
  });
}

function impliedSize(type: SizedType, declaration: Declaration, layouts: Layouts): Figure {
  const top = topOf(declaration);
  const { values } = declaration.header;
  if (top === declaration && top.role === "parameter") return unknownFigure(FROM_CALLER);
  const isLiteral = top.header.kind === "literal";
  if (type.letter === "i" && (isLiteral || values.length > 0)) {
    return isLiteral && !type.size
      ? 4
      : { value: 4, unconfirmed: "An integer without a stated size is taken to be 4 bytes." };
  }
  if (values.length === 0 || top.role === "parameter" || (type.letter === "n" && !type.size))
    return unknownFigure(NO_SIZE);
  const places = impliedPlaces(type, declaration);
  const lengths = values.map((value) => sum(lengthOf(value, type, declaration, layouts), places - placesIn(value)));
  const longest = lengths.reduce(larger);
  if (lengths.every((each) => valueIn(each) === valueIn(longest))) return longest;
  return doubted(longest, { unconfirmed: "Each element is taken to be as long as the longest of the values." });
}

function lengthOf(value: Expression, { letter }: SizedType, declaration: Declaration, layouts: Layouts): Figure {
  const constant = layouts.constant(value, declaration);
  if (isUnknown(constant)) return unknownFigure(constant);
  if (letter === "a" && typeof constant !== "number") return constant.bytes;
  const digits = digitsOf(value) ?? (Number.isSafeInteger(constant) ? String(Math.abs(Number(constant))) : undefined);
  if (letter === "a" || digits === undefined) {
    return unknownFigure({
      reason: "Its size comes from its value, which is of another type.",
      cure: "State the size.",
    });
  }
  return {
    value: digits.replace(".", "").length,
    unconfirmed: "A decimal without a stated size is taken to have as many digits as its value is written with.",
  };
}

function digitsOf(value: Expression | undefined): string | undefined {
  if (value?.kind === "unary" && (value.operator === "-" || value.operator === "+")) return digitsOf(value.operand);
  return value?.kind === "number" ? value.digits : undefined;
}

function placesIn(value: Expression): number {
  return digitsOf(value)?.split(".")[1]?.length ?? 0;
}

function impliedPlaces({ size }: SizedType, { header }: Declaration): number {
  return typeof size === "object" ? 0 : header.values.reduce((most, value) => Math.max(most, placesIn(value)), 0);
}
