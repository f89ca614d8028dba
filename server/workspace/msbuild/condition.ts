import { booleanIn, closingOf, compareVersions, markIn, numberIn, unescaped } from "./values";

export interface ConditionHost {
  /** Replaces each `$(…)`. */
  expand(text: string): string;
  exists(path: string): boolean;
}

/** Undefined where it cannot be worked out. */
type Outcome = boolean | undefined;

/** Real conditions have a few dozen. The bound keeps the recursion shallow. */
const MOST_TOKENS = 1000;
const OPERATORS = ["==", "!=", "<=", ">=", "<", ">"];

/** Works out an MSBuild `Condition`. `!` binds tightest, then comparisons, `And` and `Or`. */
export function conditionHolds(condition: string, host: ConditionHost): Outcome {
  const tokens = tokensOf(condition);
  if (!tokens) return undefined;
  if (tokens.length === 0) return true;
  let next = 0;
  let isMalformed = false;

  const accept = (word: string): boolean => {
    const found = tokens[next]?.toLowerCase() === word;
    if (found) next++;
    return found;
  };
  const inParentheses = <Result>(read: () => Result): Result => {
    if (!accept("(")) isMalformed = true;
    const result = read();
    if (!accept(")")) isMalformed = true;
    return result;
  };
  const value = (): string | undefined => {
    const token = tokens[next++] ?? "";
    if (!/^(?:['\w.+-]|[$@%]\()/.test(token)) isMalformed = true;
    const text = host.expand(token.replace(/^'|'$/g, ""));
    return markIn(text) || /[@%]\(/.test(text) ? undefined : unescaped(text);
  };
  const spelt = (outcome: Outcome): string | undefined => outcome?.toString();
  const call = (test: (argument: string) => boolean): string | undefined => {
    const argument = inParentheses(value);
    return argument === undefined ? undefined : spelt(test(argument.trim()));
  };
  const factor = (): string | undefined => {
    if (accept("!")) return spelt(not(truthOf(factor())));
    if (tokens[next] === "(") return spelt(inParentheses(alternatives));
    if (accept("exists")) return call((path) => host.exists(path));
    if (accept("hastrailingslash")) return call((path) => /[\\/]$/.test(path));
    return value();
  };
  const comparison = (): Outcome => {
    const left = factor();
    const operator = OPERATORS.find(accept);
    if (!operator) return truthOf(left);
    const right = factor();
    return left === undefined || right === undefined ? undefined : compare(left, operator, right);
  };
  /** One operand that is `decisive` settles it, whatever is unknown of the others. */
  const chain = (word: string, operand: () => Outcome, decisive: boolean): Outcome => {
    const outcomes = [operand()];
    while (accept(word)) outcomes.push(operand());
    if (outcomes.includes(decisive)) return decisive;
    return outcomes.includes(undefined) ? undefined : !decisive;
  };
  const alternatives = (): Outcome => chain("or", () => chain("and", comparison, false), true);

  const outcome = alternatives();
  return isMalformed || next !== tokens.length ? undefined : outcome;
}

function tokensOf(condition: string): string[] | undefined {
  const token = /'|[$@%]\(|[=!<>]=|[+-]?[\w.]+|\S/g;
  const tokens: string[] = [];
  for (let match = token.exec(condition); match; match = token.exec(condition)) {
    if (/^(?:'|.\()$/.test(match[0])) token.lastIndex = closingOf(condition, token.lastIndex - 1) + 1;
    if (token.lastIndex === 0 || tokens.length === MOST_TOKENS) return undefined;
    tokens.push(condition.slice(match.index, token.lastIndex));
  }
  return tokens;
}

const not = (outcome: Outcome): Outcome => (outcome === undefined ? undefined : !outcome);
const truthOf = (text: string | undefined): Outcome => (text === undefined ? undefined : booleanIn(text));

function compare(left: string, operator: string, right: string): Outcome {
  const [one, other] = [numberIn(left), numberIn(right)];
  const difference = one === undefined || other === undefined ? undefined : one - other;
  if (operator === "==" || operator === "!=") {
    const plain = (text: string): boolean | string => booleanIn(text) ?? text.toLowerCase();
    return (difference === 0 || plain(left) === plain(right)) === (operator === "==");
  }
  // As in .NET, 1.1 is lower than 1.1.0.
  const order = difference ?? compareVersions(left, right, -1);
  if (order === undefined) return undefined;
  return order === 0 ? operator.endsWith("=") : order < 0 === operator.startsWith("<");
}
