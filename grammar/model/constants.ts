// Works out compile-time expressions, for `.IF` and for sizes alike.
import type { Unknown } from "./declarations";
import type { Expression } from "./expressions";

export interface AlphaConstant {
  readonly value: string;
  readonly bytes: number;
}

export type Constant = number | AlphaConstant;
export type NameExpression = Extract<Expression, { kind: "name" }>;
export type CallExpression = Extract<Expression, { kind: "call" }>;

/** Supplies what depends on declarations. `call` returns undefined for a function that it does not know. */
export interface ConstantContext {
  name(expression: NameExpression): Constant | Unknown;
  call(expression: CallExpression): Constant | Unknown | undefined;
}

export const NOT_CONSTANT: Unknown = {
  reason: "It rests on an expression that cannot be worked out before the program runs.",
  cure: "Write it with numbers, macros, literals and `^SIZE`.",
};

export const UNDECODED: Unknown = {
  reason: "It rests on a literal with characters that the editor could not decode.",
  cure: "Reopen the file in its own encoding.",
};

const DIVISION_BY_ZERO: Unknown = { reason: "It rests on a division by zero.", cure: "Correct the expression." };

export function isUnknown(value: unknown): value is Unknown {
  return typeof value === "object" && value !== null && "reason" in value;
}

export function isTrue(constant: Constant): boolean {
  return typeof constant === "number" ? constant !== 0 : constant.value.trim() !== "";
}

export function evaluate(expression: Expression, context: ConstantContext): Constant | Unknown {
  switch (expression.kind) {
    case "number":
      return Number(expression.digits);
    case "string":
      return Number.isNaN(expression.bytes) ? UNDECODED : expression;
    case "name":
      return truthValue(expression) ?? context.name(expression);
    case "call":
      return context.call(expression) ?? callBuiltIn(expression, context);
    case "unary":
      return applyUnary(expression.operator, evaluate(expression.operand, context));
    case "binary":
      return evaluateChain(expression, context);
    case "opaque":
      return expression.unknown ?? NOT_CONSTANT;
  }
}

function truthValue({ path }: NameExpression): number | undefined {
  const word = path.length === 1 ? path[0]?.toLowerCase() : undefined;
  return word === "true" ? 1 : word === "false" ? 0 : undefined;
}

/** `a + b + c + …` leans left and may be very long, so it is walked without recursion. */
function evaluateChain(expression: Expression, context: ConstantContext): Constant | Unknown {
  const steps: Extract<Expression, { kind: "binary" }>[] = [];
  let leftmost = expression;
  for (; leftmost.kind === "binary"; leftmost = leftmost.left) steps.push(leftmost);
  let result = evaluate(leftmost, context);
  for (const { operator, right } of steps.reverse()) {
    if (!isUnknown(result) && operator === "&&" && !isTrue(result)) result = 0;
    else if (!isUnknown(result) && operator === "||" && isTrue(result)) result = 1;
    else result = applyBinary(operator, result, evaluate(right, context));
  }
  return result;
}

function applyUnary(operator: string, operand: Constant | Unknown): Constant | Unknown {
  if (isUnknown(operand)) return operand;
  if (operator === "!") return Number(!isTrue(operand));
  if (typeof operand !== "number") return NOT_CONSTANT;
  if (operator === "~") return -operand - 1;
  return operator === "-" ? 0 - operand : operand;
}

const COMPARISONS = new Map<string, (difference: number) => boolean>([
  ["==", (difference) => difference === 0],
  ["!=", (difference) => difference !== 0],
  ["<", (difference) => difference < 0],
  ["<=", (difference) => difference <= 0],
  [">", (difference) => difference > 0],
  [">=", (difference) => difference >= 0],
]);

function bitwise(combine: (left: bigint, right: bigint) => bigint): (left: number, right: number) => number {
  return (left, right) =>
    Number.isSafeInteger(left) && Number.isSafeInteger(right)
      ? Number(combine(BigInt(left), BigInt(right)))
      : Number.NaN;
}

const ARITHMETIC = new Map<string, (left: number, right: number) => number>([
  ["+", (left, right) => left + right],
  ["-", (left, right) => left - right],
  ["*", (left, right) => left * right],
  ["/", (left, right) => (Number.isInteger(left) && Number.isInteger(right) ? Math.trunc(left / right) : left / right)],
  ["//", (left, right) => left / right],
  ["mod", (left, right) => left % right],
  ["<<", (left, right) => left * 2 ** right],
  [">>", (left, right) => Math.floor(left / 2 ** right)],
  ["&", bitwise((left, right) => left & right)],
  ["|", bitwise((left, right) => left | right)],
  ["bxor", bitwise((left, right) => left ^ right)],
]);

function applyBinary(operator: string, left: Constant | Unknown, right: Constant | Unknown): Constant | Unknown {
  if (operator === "||" && !isUnknown(right) && isTrue(right)) return 1;
  if (operator === "&&" && !isUnknown(right) && !isTrue(right)) return 0;
  if (isUnknown(left)) return left;
  if (isUnknown(right)) return right;
  if (operator === "&&" || operator === "||") return Number(isTrue(right));
  if (operator === "xor") return Number(isTrue(left) !== isTrue(right));
  if (typeof left !== "number" && typeof right !== "number") return applyToAlphas(operator, left, right);
  if (typeof left !== "number" || typeof right !== "number") return NOT_CONSTANT;
  const compare = COMPARISONS.get(operator);
  if (compare) return Number(compare(left - right));
  if (right === 0 && ["/", "//", "mod"].includes(operator)) return DIVISION_BY_ZERO;
  const result = ARITHMETIC.get(operator)?.(left, right);
  return result === undefined || Number.isNaN(result) ? NOT_CONSTANT : result;
}

/** Literals that double each other could otherwise outgrow memory. */
const LONGEST_ALPHA = 1 << 20;

function applyToAlphas(operator: string, left: AlphaConstant, right: AlphaConstant): Constant | Unknown {
  const bytes = left.bytes + right.bytes;
  if (operator === "+") return bytes > LONGEST_ALPHA ? NOT_CONSTANT : { value: left.value + right.value, bytes };
  // `.EQ.` compares as far as the shorter side goes; `.EQS.` pads it with blanks.
  const padded = operator.endsWith("s");
  const compare = COMPARISONS.get(padded ? operator.slice(0, -1) : operator);
  if (!compare) return NOT_CONSTANT;
  const length = (padded ? Math.max : Math.min)(left.value.length, right.value.length);
  const [first = "", second = ""] = [left, right].map(({ value }) => value.padEnd(length).slice(0, length));
  return Number(compare(first < second ? -1 : Number(first > second)));
}

function callBuiltIn({ callee, operands }: CallExpression, context: ConstantContext): Constant | Unknown {
  const [first] = operands;
  if (!first || operands.length > 1) return NOT_CONSTANT;
  const operand = evaluate(first, context);
  if (isUnknown(operand)) return operand;
  if (typeof operand === "number") {
    return callee === "char" ? { value: String.fromCharCode(operand), bytes: 1 } : NOT_CONSTANT;
  }
  return callee === "size" || callee === "len" ? operand.bytes : NOT_CONSTANT;
}
