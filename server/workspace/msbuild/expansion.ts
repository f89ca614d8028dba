// Replaces `$(Name)`, `$(Name.Method(…))` and `$([Type]::Function(…))` in a text.
import {
  callMethod,
  callStatic,
  type FunctionHost,
  LONGEST_VALUE,
  textOfValue,
  type Value,
} from "./property-functions";
import { closingOf, markIn, opensBracket, unescaped } from "./values";

export interface ExpansionHost extends FunctionHost {
  /** Still escaped. `name` is in lower case. */
  property(name: string): string;
  /** The mark that stands for an expression that cannot be worked out. */
  unknown(expression: string): string;
}

const DEEPEST = 32;

export function expand(text: string, host: ExpansionHost, depth = 0): string {
  let result = "";
  let done = 0;
  for (let start = text.indexOf("$("); start >= 0; start = text.indexOf("$(", done)) {
    const end = closingOf(text, start + 1);
    // MSBuild takes what does not close for plain text.
    if (end < 0) break;
    const value = depth < DEEPEST ? evaluate(text.slice(start + 2, end).trim(), host, depth + 1) : undefined;
    result += text.slice(done, start) + (value ?? host.unknown(text.slice(start, end + 1)));
    if (result.length > LONGEST_VALUE) return host.unknown(text);
    done = end + 1;
  }
  return result + text.slice(done);
}

function evaluate(expression: string, host: ExpansionHost, depth: number): string | undefined {
  const [head, type, name = ""] = /^(?:\[([\w.]+)\]::\s*)?([\w-]+)/.exec(expression) ?? [];
  if (head === undefined) return expression === "" ? "" : undefined;
  if (head === expression && !type) return host.property(name.toLowerCase());
  let rest = expression.slice(head.length);

  const withArguments = (call: (args: string[]) => Value | undefined): Value | undefined => {
    rest = rest.trimStart();
    if (!rest.startsWith("(")) return call([]);
    const end = closingOf(rest, 0);
    if (end < 0) return undefined;
    const args = argumentsIn(rest.slice(1, end)).map((each) => unescaped(expand(each, host, depth)));
    rest = rest.slice(end + 1);
    return args.some(markIn) ? undefined : call(args);
  };

  let value = type
    ? withArguments((args) => callStatic(type, name, args, host))
    : unescaped(host.property(name.toLowerCase()));
  while (value !== undefined && rest.trim() !== "") {
    const subject: Value = value;
    const [step, method, index] = /^\s*(?:\.(\w+)|\[(\d+)\])/.exec(rest) ?? [];
    const text = textOfValue(subject);
    if (step === undefined || markIn(text) || text.length > LONGEST_VALUE) return undefined;
    rest = rest.slice(step.length);
    if (method) value = withArguments((args) => callMethod(subject, method, args));
    else value = (typeof subject === "object" ? subject : text)[Number(index)];
  }
  return value === undefined ? undefined : textOfValue(value);
}

/** Without their quotes. */
function argumentsIn(list: string): string[] {
  if (list.trim() === "") return [];
  const args: string[] = [];
  let start = 0;
  for (let index = 0; index <= list.length; index++) {
    if (opensBracket(list.charAt(index))) index = Math.max(index, closingOf(list, index));
    else if (index === list.length || list[index] === ",") {
      args.push(list.slice(start, index).trim());
      start = index + 1;
    }
  }
  return args.map((each) => each.replace(/^(['"`])(.*)\1$/s, "$2"));
}
