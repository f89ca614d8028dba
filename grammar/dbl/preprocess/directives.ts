// Reads the lines that start with a dot. Spans count from that dot.
import type { Expression } from "../../model/expressions";
import type { Span } from "../../model/source";
import { likelyMeant } from "../../model/spelling";
import type { Problem } from "../syntax/statement";
import { Mismatch, parseWith } from "../syntax/statement-parser";
import {
  mismatchProblem,
  misspeltKeyword,
  nestingProblem,
  quoted,
  spanOf,
  syntaxProblem,
} from "../syntax/syntax-problems";
import * as T from "../syntax/tokens";
import type { MacroBody } from "./macros";
import { isRepositoryOption, type RepositoryInclude, readRepositoryInclude } from "./repository-options";

export type Directive =
  | { readonly kind: "define"; readonly name: string; readonly nameSpan: Span; readonly body: MacroBody }
  | { readonly kind: "undefine"; readonly keys: readonly string[] }
  | { readonly kind: "ifdef"; readonly path: readonly string[]; readonly negated: boolean }
  | { readonly kind: "if"; readonly condition: Expression }
  | { readonly kind: "align"; readonly boundary: Expression | undefined }
  | { readonly kind: "include"; readonly name: string; readonly nameSpan: Span; readonly library: string | undefined }
  | RepositoryInclude
  | { readonly kind: "malformed"; readonly problem: Problem };

/** Directives that have no bearing on layout. */
const IGNORED = new Set(
  (
    "array ident list nolist nodebug debug noproto proto nullable page region endregion start title subtitle " +
    "unicode nounicode pragma"
  ).split(" "),
);

export function isIgnoredDirective(word: string): boolean {
  return IGNORED.has(word);
}

export interface DirectiveLine {
  /** The directive's name in lower case. */
  readonly word: string;
  readonly text: string;
  /** All of them, from the dot on. */
  readonly tokens: readonly T.Token[];
  expand(tokens: readonly T.Token[]): T.Token[];
}

export function readDirective(line: DirectiveLine): Directive {
  const operands = line.tokens.slice(2);
  const malformed = (message: string): Directive => ({
    kind: "malformed",
    problem: syntaxProblem(spanOf(line.tokens), message),
  });
  const needsName = (): Directive => malformed(`\`.${line.word.toUpperCase()}\` needs a name after it.`);
  switch (line.word) {
    case "define":
      return T.isWord(operands[0]) ? readDefine(operands[0], operands.slice(1), line.text) : needsName();
    case "undefine":
      return T.isWord(operands[0])
        ? { kind: "undefine", keys: operands.filter(T.isWord).map(({ key }) => key) }
        : needsName();
    case "ifdef":
    case "ifndef": {
      const path = /^\(?([^\s,()]+)/.exec(T.spell(operands))?.[1]?.toLowerCase().split(".");
      return path ? { kind: "ifdef", path, negated: line.word === "ifndef" } : needsName();
    }
    case "if":
      return readExpression(expandOutsideDefined(operands, line), line, (condition) => ({ kind: "if", condition }));
    case "align":
      if (operands.length === 0) return { kind: "align", boundary: undefined };
      return readExpression(line.expand(operands), line, (boundary) => ({ kind: "align", boundary }));
    case "include":
      return (
        readInclude(operands, line) ?? malformed('`.INCLUDE` needs the name of a file, as in `.include "stock.def"`.')
      );
    case "endif":
      return malformed("`.endif` is no directive. A conditional ends with `.ENDC`.");
    default:
      return malformed(`${quoted(`.${line.word}`)} is no directive. Correct its spelling, or remove the line.`);
  }
}

function readDefine(name: T.Token, after: readonly T.Token[], text: string): Directive {
  const close = after[0]?.tokenType === T.OpenParen ? after.findIndex((token) => token.tokenType === T.CloseParen) : -1;
  const inside = after.slice(1, Math.max(close, 0));
  const isList =
    inside.length > 0 && inside.every((token, index) => (index % 2 ? token.tokenType === T.Comma : T.isWord(token)));
  const touches = after[0]?.tokenType === T.OpenParen && after[0].startOffset === name.end;
  const holdsOnlyNames = inside.every((token) => token.tokenType === T.Comma || T.isWord(token));
  if (touches && !isList && holdsOnlyNames) {
    const fault = close < 0 ? "has no closing `)`" : inside.length === 0 ? "is empty" : "lacks a name or a comma";
    const message = `The parameter list of ${quoted(name.image)} ${fault}. A macro reads like \`.define NAME text\` or \`.define NAME(a, b) text\`.`;
    const list = close < 0 ? after : after.slice(0, close + 1);
    return { kind: "malformed", problem: syntaxProblem(spanOf(list), message) };
  }
  // `.define WIDTH (COLS)` has no parameters: a list touches the name, or has a text after it.
  const following = after[close + 1];
  const hasParameters = isList && (touches || (following !== undefined && !tokenContinues(following)));
  let tokens = hasParameters ? after.slice(close + 1) : after;
  if (tokens[0]?.tokenType === T.Comma) tokens = tokens.slice(1);
  const { start, end } = spanOf(tokens);
  const parameters = hasParameters ? inside.filter(T.isWord).map((token) => token.image) : undefined;
  const body = {
    parameters,
    tokens,
    text: text
      .slice(start, end)
      .replace(/[\r\n]\s*&/g, " ")
      .replace(/\r/g, ""),
  };
  return { kind: "define", name: name.image, nameSpan: spanOf([name]), body };
}

function tokenContinues(token: T.Token): boolean {
  return token.tokenType.CATEGORIES?.includes(T.Infix) ?? false;
}

/** The name in `^DEFINED(name)` must reach the test as it is. */
function expandOutsideDefined(tokens: readonly T.Token[], line: DirectiveLine): T.Token[] {
  const guarded = tokens.map((token, index): T.Token => {
    const isTested = tokens[index - 2]?.key === "defined" && tokens[index - 1]?.tokenType === T.OpenParen;
    return isTested ? { ...token, key: "" } : token;
  });
  return line.expand(guarded);
}

function readExpression(
  tokens: T.Token[],
  line: DirectiveLine,
  make: (expression: Expression) => Directive,
): Directive {
  const tooDeep = nestingProblem(tokens);
  if (tooDeep) return { kind: "malformed", problem: tooDeep };
  const expression = parseWith(tokens, (parser) => parser.expression());
  if (!(expression instanceof Mismatch)) return make(expression);
  return { kind: "malformed", problem: mismatchProblem("condition", expression, line.tokens) };
}

const ORIGINS = ["repository", "dictionary", "library"];

function originProblem(origin: T.Token): Problem | undefined {
  if (!T.isWord(origin) || ORIGINS.some((word) => word.startsWith(origin.key))) return undefined;
  const span = spanOf([origin]);
  const meant = likelyMeant(origin.key, ORIGINS) ?? (origin.key.startsWith("rep") ? "repository" : undefined);
  if (meant) return misspeltKeyword([origin], meant);
  if (!isRepositoryOption(origin.key)) return undefined;
  return syntaxProblem(span, `${quoted(origin.image)} belongs to a Repository include. Put REPOSITORY after the name.`);
}

function readInclude(operands: readonly T.Token[], line: DirectiveLine): Directive | undefined {
  const [written] = operands;
  if (!written || written.tokenType === T.UnclosedLiteral) return undefined;
  const expanded = line.expand(operands);
  const quotedCount = expanded.findIndex((token) => token.tokenType !== T.Literal);
  const literals = quotedCount < 0 ? expanded : expanded.slice(0, quotedCount);
  const bare = /^[^\s;,]+/.exec(line.text.slice(written.startOffset))?.[0] ?? "";
  const name =
    literals.length > 0
      ? literals
          .map((token) => T.literalValue(token.image))
          .join("")
          .trim()
      : bare;
  const nameSpan =
    literals.length > 0 ? spanOf(literals) : { start: written.startOffset, end: written.startOffset + bare.length };
  if (!name) return undefined;

  const after = expanded.filter((token) => token.startOffset >= nameSpan.end);
  const [origin, ...rest] = after[0]?.tokenType === T.Comma ? after.slice(1) : after;
  const logical = rest[0]?.tokenType === T.Literal ? T.literalValue(rest[0].image) : undefined;
  if (origin && /^(rep|dict)/.test(origin.key) && ORIGINS.some((word) => word.startsWith(origin.key))) {
    return readRepositoryInclude({ name, nameSpan, logical }, logical === undefined ? rest : rest.slice(1));
  }
  const problem = origin && originProblem(origin);
  if (problem) return { kind: "malformed", problem };
  return { kind: "include", name, nameSpan, library: origin?.key.startsWith("lib") ? logical : undefined };
}
