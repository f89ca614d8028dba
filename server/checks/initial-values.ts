// Where initial values may stand, how many, and how long.
import { isUnknown } from "../../grammar/model/constants";
import { type Declaration, hasModifier } from "../../grammar/model/declarations";
import type { Expression } from "../../grammar/model/expressions";
import type { Fix } from "../../grammar/model/faults";
import type { Span } from "../../grammar/model/source";
import { isExternal, isOverlay } from "../layout/overlay-base";
import { INTEGER_SIZES, type SizedType } from "../layout/sized-types";
import { numberIn, type WrittenNumber } from "../layout/starting-bytes";
import { indexAfter } from "../layout/uncertain-branches";
import { type Checker, type DeclarationInContext, pointTo } from "./checker";
import { removeAfterComma, resize } from "./fixes";
import { MOST_DIGITS } from "./sizes";
import { capitalNamed, counted, named } from "./wording";

export function checkInitialValues({ declaration, record, section }: DeclarationInContext, checker: Checker): void {
  const { kind, values, type } = declaration.header;
  if (values.length === 0 || kind !== "field") return;
  // A DATA variable or a parameter is assigned its value while the program runs, and an external field ignores it.
  const isClassField = declaration.role === "variable" && declaration.scope.kind === "class";
  if (record ? record.role === "parameter" || isExternal(record) : !isClassField) return;
  const span = spanOf(values);
  const givesSize = type?.kind === "sized" && typeof type.size !== "object";
  const removal = (): (Fix | undefined)[] =>
    givesSize ? [] : [removeAfterComma(`Remove the initial value${values.length > 1 ? "s" : ""}`, declaration, span)];

  if (section && !hasModifier(section, "init")) {
    // An include may serve the INIT declaration too, where its values count.
    if (givesSize || declaration.inclusion || checker.branches.separate(section, declaration)) return;
    if (isChosenByConditional(section)) return;
    const message = `This value is ignored, because ${named(section)} is declared without INIT here. Give it in the declaration with INIT.`;
    checker.report("initial-value-ignored", declaration, message, { span, fixes: removal() });
    return;
  }
  const refusal = record && whyNoValues(record, checker);
  if (record && refusal && !checker.branches.separate(record, declaration)) {
    const message = `${capitalNamed(declaration)} cannot have an initial value, because ${named(record)} ${refusal}`;
    const related = pointTo(record, `${capitalNamed(record)} is declared here.`);
    checker.report("initial-value-not-allowed", declaration, message, { span, related, fixes: removal() });
  } else if (!checker.branches.affect(declaration)) {
    checkCount(declaration, checker);
    if (type?.kind === "sized") checkFit(declaration, type, checker);
  }
}

function spanOf(values: readonly Expression[]): Span {
  return { start: values[0]?.start ?? 0, end: values.at(-1)?.end ?? 0 };
}

/** Whether the header stands in a conditional that closes before the section does. Another build may then have INIT. */
function isChosenByConditional({ scope, order, lastOrder }: Declaration): boolean {
  const { conditionals } = scope.unit;
  const last = conditionals[indexAfter(conditionals, order) - 1];
  return last !== undefined && last.lastOrder > order && last.lastOrder < lastOrder;
}

function whyNoValues(record: Declaration, { platform }: Checker): string | undefined {
  if (record.header.kind !== "record" && record.header.kind !== "common") return undefined;
  if (isOverlay(record)) return "is an overlay. Give the value in the record that it lies over.";
  const isStack = platform === "traditional" && record.scope.kind === "routine" && hasModifier(record, "stack");
  return isStack && !record.parent
    ? "is a STACK record, which traditional Synergy never initializes. Assign the value in the procedure division."
    : undefined;
}

function checkCount(field: Declaration, checker: Checker): void {
  const { values, dimensions, type } = field.header;
  if (values.length === 1 || type?.kind === "handle" || type?.kind === "unknown") return;
  let elements = 1;
  for (const dimension of dimensions)
    elements *= (dimension !== "*" && checker.sizes.valueOf(dimension, field)) || Number.NaN;
  if (!(elements >= 1 && values.length > elements)) return;
  // The commas of an expression that was not understood, such as those between generic arguments, separate no values.
  if (values.some((value) => isUnknown(checker.analysis.layouts.constant(value, field)))) return;
  const span = spanOf(values.slice(elements));
  const message = `${capitalNamed(field)} has ${counted(elements, "element")}, but ${counted(values.length, "initial value")}. Remove the last ${(values.length - elements).toLocaleString("en-US")}, or add elements.`;
  checker.report("too-many-initial-values", field, message, {
    span,
    fixes: [field.macros ? undefined : removeAfterComma("Remove the extra values", field, span)],
  });
}

/** Why a value does not fit, and what would follow the type's letter if it did. */
interface Misfit {
  readonly fault: string;
  readonly enlarged: number | string | undefined;
}

function checkFit(field: Declaration, type: SizedType, checker: Checker): void {
  const size = typeof type.size === "object" ? checker.sizes.valueOf(type.size, field) : undefined;
  const places = type.places ? checker.sizes.valueOf(type.places, field) : 0;
  if (size === undefined || size < 1 || places === undefined || places > size) return;
  const misfitOf = (values: readonly Expression[]): Misfit | undefined => {
    if (type.letter === "a") return alphaMisfit(values, field, size, checker);
    const numbers = values.flatMap((value) => numberIn(value, field, checker.analysis.layouts) ?? []);
    return type.letter === "i" ? integerMisfit(numbers, size) : decimalMisfit(numbers, size, places);
  };
  const { values } = field.header;
  const ofAll = misfitOf(values);
  const value = ofAll && values.find((each) => misfitOf([each]));
  if (!ofAll || !value) return;
  const message = `This value ${misfitOf([value])?.fault}. Enlarge ${named(field)}, or change the value.`;
  checker.report("initial-value-too-long", field, message, {
    span: value,
    // The compiler may only warn of an integer that it truncates.
    ...(type.letter === "i" && { severity: "warning" }),
    fixes: [ofAll.enlarged === undefined ? undefined : resize(field, ofAll.enlarged)],
  });
}

function most(counts: readonly number[]): number {
  return counts.reduce((largest, count) => Math.max(largest, count), 0);
}

function alphaMisfit(
  values: readonly Expression[],
  field: Declaration,
  size: number,
  checker: Checker,
): Misfit | undefined {
  const lengthOf = (value: Expression): number => {
    const constant = checker.analysis.layouts.constant(value, field);
    if (isUnknown(constant) || typeof constant === "number") return 0;
    // Only a traditional compiler is known to count each byte of a UTF-8 character.
    return checker.platform === "traditional" ? constant.bytes : Math.min(constant.bytes, constant.value.length);
  };
  const length = most(values.map(lengthOf));
  return length > size
    ? { fault: `takes ${counted(length, "byte")}, but \`a${size}\` holds ${size}`, enlarged: length }
    : undefined;
}

function decimalMisfit(numbers: readonly WrittenNumber[], size: number, places: number): Misfit | undefined {
  const whole = most(numbers.map((number) => number.whole.length));
  const fraction = places > 0 ? most(numbers.map((number) => number.fraction.length)) : 0;
  if (whole <= size - places && fraction <= places) return undefined;
  const newPlaces = Math.max(places, fraction);
  const digits = Math.max(whole, size - places) + newPlaces;
  const fault =
    whole > size - places
      ? `has ${counted(whole, "digit")}${places > 0 ? " before the point" : ""}, but there is room for ${size - places}`
      : `has ${counted(fraction, "decimal place")}, but there is room for ${places}`;
  return { fault, enlarged: digits > MOST_DIGITS ? undefined : newPlaces > 0 ? `${digits}.${newPlaces}` : digits };
}

/** A value that fits as an unsigned number is a usual way to write a bit mask. */
function integerMisfit(numbers: readonly WrittenNumber[], size: number): Misfit | undefined {
  const fitIn = (bits: number, signBits: number): boolean =>
    numbers.every(({ whole, negative }) =>
      negative ? BigInt(whole) <= 1n << BigInt(bits - 1) : BigInt(whole) < 1n << BigInt(bits - signBits),
    );
  if (!INTEGER_SIZES.includes(size) || fitIn(size * 8, 0)) return undefined;
  return {
    fault: `is outside the range of \`i${size}\``,
    enlarged: INTEGER_SIZES.find((bytes) => fitIn(bytes * 8, 1)),
  };
}
