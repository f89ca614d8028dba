// A count of bytes together with what is doubtful about it. Doubt carries through every sum.
import type { Unknown } from "../../grammar/model/declarations";

export interface Doubt {
  readonly unknown?: Unknown | undefined;
  readonly unconfirmed?: string | undefined;
  /** Says which figure of a missing vendor include it uses. */
  readonly vendorFigure?: string | undefined;
  readonly variesByTarget?: boolean | undefined;
}

/** Most figures are beyond doubt, and are plain numbers. */
export type Figure = number | (Doubt & { readonly value: number | null });

const NO_DOUBT: Doubt = {};

export const TOO_LARGE: Unknown = { reason: "It is too large to count.", cure: "Reduce the sizes or the dimensions." };

export function unknownFigure(unknown: Unknown): Figure {
  return { value: null, unknown };
}

export function valueIn(figure: Figure): number | null {
  return typeof figure === "number" ? figure : figure.value;
}

export function doubtIn(figure: Figure): Doubt {
  return typeof figure === "number" ? NO_DOUBT : figure;
}

export function doubted(figure: Figure, doubt: Doubt): Figure {
  if (!doubt.unconfirmed && !doubt.vendorFigure && !doubt.variesByTarget) return figure;
  return combine(figure, { ...doubt, value: 0 }, (value) => value);
}

export function combine(first: Figure, second: Figure, operation: (first: number, second: number) => number): Figure {
  const left = valueIn(first);
  const right = valueIn(second);
  const value = left === null || right === null ? null : operation(left, right);
  if (value !== null && !Number.isSafeInteger(value)) return unknownFigure(TOO_LARGE);
  if (typeof first === "number" && typeof second === "number") return value as number;
  const [one, other] = [doubtIn(first), doubtIn(second)];
  return {
    value,
    unknown: one.unknown ?? other.unknown,
    unconfirmed: one.unconfirmed ?? other.unconfirmed,
    vendorFigure: one.vendorFigure ?? other.vendorFigure,
    variesByTarget: one.variesByTarget || other.variesByTarget,
  };
}

const add = (first: number, second: number): number => first + second;
const subtract = (first: number, second: number): number => first - second;
const multiply = (first: number, second: number): number => first * second;
const roundUpTo = (value: number, boundary: number): number => Math.ceil(value / boundary) * boundary;

export const sum = (first: Figure, second: Figure): Figure => combine(first, second, add);
export const difference = (first: Figure, second: Figure): Figure => combine(first, second, subtract);
export const product = (first: Figure, second: Figure): Figure => combine(first, second, multiply);
export const larger = (first: Figure, second: Figure): Figure => combine(first, second, Math.max);
export const roundedUp = (value: Figure, boundary: Figure): Figure => combine(value, boundary, roundUpTo);
