export interface ConditionHost {
  /** Replaces each `$(Name)`. */
  expand(text: string): string;
  exists(path: string): boolean;
}

const TOKEN = /'[^']*'|\$\([^)]*\)|[=!<>]=|[\w.]+|\S/g;
/** Real conditions have a few dozen. The bound keeps the recursion shallow. */
const MOST_TOKENS = 1000;

/** Works out an MSBuild `Condition`. One that cannot be read is false. */
export function conditionHolds(condition: string, host: ConditionHost): boolean {
  const tokens = condition.match(TOKEN) ?? [];
  if (tokens.length === 0) return true;
  let next = 0;

  const accept = (word: string): boolean => {
    const found = tokens[next]?.toLowerCase() === word;
    if (found) next++;
    return found;
  };
  const value = (): string => host.expand((tokens[next++] ?? "").replace(/^'|'$/g, ""));
  const inParentheses = <Result>(read: () => Result): Result => {
    accept("(");
    const result = read();
    accept(")");
    return result;
  };
  const comparison = (): boolean => {
    if (accept("!")) return !comparison();
    if (tokens[next] === "(") return inParentheses(alternatives);
    if (accept("exists")) return host.exists(inParentheses(value));
    if (accept("hastrailingslash")) return /[\\/]$/.test(inParentheses(value));
    const left = value().toLowerCase();
    if (accept("==")) return left === value().toLowerCase();
    return accept("!=") ? left !== value().toLowerCase() : left === "true";
  };
  const requirements = (): boolean => {
    let holds = comparison();
    while (accept("and")) holds = comparison() && holds;
    return holds;
  };
  const alternatives = (): boolean => {
    let holds = requirements();
    while (accept("or")) holds = requirements() || holds;
    return holds;
  };

  return tokens.length <= MOST_TOKENS && alternatives() && next === tokens.length;
}
