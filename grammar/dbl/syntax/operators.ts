import type { Expression } from "../../model/expressions";

export interface OperatorStep {
  readonly operator: string;
  readonly right: Expression;
}

const SYMBOLS = new Map(
  Object.entries({
    eq: "==",
    ne: "!=",
    lt: "<",
    le: "<=",
    gt: ">",
    ge: ">=",
    and: "&&",
    or: "||",
    not: "!",
    band: "&",
    bor: "|",
    bnot: "~",
  }),
);

/** One name for each operator: `.EQ.` and `==` are both "==", and `.EQS.` is "==s". */
export function operatorName(image: string): string {
  if (!image.startsWith(".")) return image;
  const word = image.slice(1, -1).toLowerCase();
  const comparison = /^(..)([su])$/.exec(word);
  if (comparison) return `${SYMBOLS.get(comparison[1] ?? "")}${comparison[2] === "s" ? "s" : ""}`;
  return SYMBOLS.get(word) ?? word;
}

const COMPARISON = 5;
const PRECEDENCE = new Map(
  [["||", "xor"], ["&&"], ["|", "bxor"], ["&"], [], ["<<", ">>"], ["+", "-"], ["*", "/", "//", "mod"]].flatMap(
    (operators, level) => operators.map((operator) => [operator, level + 1] as const),
  ),
);

/** Turns `first op operand op operand …` into a tree. */
export function foldByPrecedence(first: Expression, steps: readonly OperatorStep[]): Expression {
  if (steps.length === 0) return first;
  let next = 0;
  const levelOf = (step: OperatorStep): number => PRECEDENCE.get(step.operator) ?? COMPARISON;
  const fold = (start: Expression, lowest: number): Expression => {
    let left = start;
    for (let step = steps[next]; step && levelOf(step) >= lowest; step = steps[next]) {
      next++;
      const right = fold(step.right, levelOf(step) + 1);
      left = { kind: "binary", operator: step.operator, left, right, start: left.start, end: right.end };
    }
    return left;
  };
  return fold(first, 0);
}
