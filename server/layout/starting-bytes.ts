// The bytes that a declaration with INIT gives a global section before any code runs.
import { isUnknown } from "../../grammar/model/constants";
import type { Declaration } from "../../grammar/model/declarations";
import type { Expression } from "../../grammar/model/expressions";
import type { Layouts } from "./layouts";
import type { LayoutNode } from "./node";

/** The digits of a number as written, so that none is lost to rounding. */
export interface WrittenNumber {
  readonly negative: boolean;
  /** Without leading zeros. */
  readonly whole: string;
  /** Without trailing zeros. */
  readonly fraction: string;
}

/** An initial value that is a number, or an expression that gives a whole one. */
export function numberIn(value: Expression, field: Declaration, layouts: Layouts): WrittenNumber | undefined {
  const isSigned = value.kind === "unary" && (value.operator === "-" || value.operator === "+");
  const bare = isSigned ? value.operand : value;
  const constant = layouts.constant(value, field);
  if (typeof constant !== "number" || (bare.kind !== "number" && !Number.isSafeInteger(constant))) return undefined;
  const [whole = "", fraction = ""] = (bare.kind === "number" ? bare.digits : String(Math.abs(constant))).split(".");
  let places = fraction.length;
  while (fraction[places - 1] === "0") places--;
  return { negative: constant < 0, whole: whole.replace(/^0+/, ""), fraction: fraction.slice(0, places) };
}

const BLANK = 32;
const ZERO = 48;
/** The last digit of a negative decimal is a letter from `p` to `y`. */
const NEGATIVE_SHIFT = 64;

/** The byte at each index of one element; undefined where the value or its encoding is not known. */
function encoded(
  node: LayoutNode,
  value: Expression | undefined,
  layouts: Layouts,
): (index: number) => number | undefined {
  const { format } = node;
  const size = node.elementSize ?? 0;
  if (format.kind === "alpha") {
    const constant = value ? layouts.constant(value, node.declaration) : { value: "", bytes: 0 };
    if (isUnknown(constant) || typeof constant === "number") return () => undefined;
    const { value: text, bytes } = constant;
    if (bytes === text.length) return (index) => (index < bytes ? text.charCodeAt(index) : BLANK);
    const utf8 = new TextEncoder().encode(text);
    return (index) => utf8[index] ?? BLANK;
  }
  const number = value ? numberIn(value, node.declaration, layouts) : { negative: false, whole: "", fraction: "" };
  if (number && format.kind === "decimal") {
    const digits = number.whole + number.fraction.padEnd(Math.min(format.places, 99), "0").slice(0, format.places);
    return (index) =>
      ZERO +
      Number(digits[index - size + digits.length] ?? 0) +
      (number.negative && index === size - 1 ? NEGATIVE_SHIFT : 0);
  }
  if (number && !number.fraction && (format.kind === "integer" || format.kind === "boolean")) {
    const integer = BigInt(number.whole) * (number.negative ? -1n : 1n);
    return (index) => Number((integer >> BigInt(8 * index)) & 0xffn);
  }
  return () => undefined;
}

/** `size` bytes from `offset` in the section, so keep it small. A byte that is not known is undefined. */
export function startingBytes(
  section: LayoutNode,
  offset: number,
  size: number,
  layouts: Layouts,
): (number | undefined)[] {
  const window = new Array<number | undefined>(size).fill(undefined);
  // `origin` is where the parent's element starts in the window. Under an overlay, only stated values count.
  const paint = (node: LayoutNode, origin: number, inOverlay: boolean): void => {
    const { offsetInParent, elementSize, declaration } = node;
    if (offsetInParent === null || elementSize === 0) return;
    const start = origin + offsetInParent;
    const isOverlay = inOverlay || node.overlay;
    if (elementSize === null || node.size === null) {
      if (node.kind !== "field") for (const member of node.members) paint(member, start, isOverlay);
      return;
    }
    const last = Math.min(node.size, size - start) / elementSize;
    for (let element = Math.max(0, Math.floor(-start / elementSize)); element < last; element++) {
      const first = start + element * elementSize;
      const value = declaration.header.values[element];
      if (node.members.length > 0) {
        for (const member of node.members) paint(member, first, isOverlay);
      } else if (value || !isOverlay) {
        const byteAt = encoded(node, value ?? opaqueValueOf(node), layouts);
        for (let at = Math.max(0, first); at < Math.min(size, first + elementSize); at++)
          window[at] = byteAt(at - first);
      }
    }
  };
  for (const record of section.members) if (!record.overlay) paint(record, -offset, false);
  return window;
}

/** A list of values that could not be read stands for every element. */
function opaqueValueOf({ declaration }: LayoutNode): Expression | undefined {
  const [first] = declaration.header.values;
  return first?.kind === "opaque" ? first : undefined;
}
