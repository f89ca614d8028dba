// The wording of `syntax` and of the limits that one statement can exceed.
import type { DeclarationKind } from "../../model/declarations";
import { LIMITS } from "../../model/limits";
import type { Span } from "../../model/source";
import { BLOCK_KEYWORDS, keywordMeantBy, modifierMeantBy } from "./keywords";
import type { Problem } from "./statement";
import type { Mismatch } from "./statement-parser";
import * as T from "./tokens";

const FORMS = new Map<string, string>([
  ["field", "A field reads like `name ,a10`, `name ,[3]d5.2` or `name ,a2 @other+4`."],
  ["group", "A group reads like `group name ,a` or `group name ,[3]a20 ,x`."],
  ["record", "A record reads like `record`, `record name` or `record name ,x`."],
  ["common", "A common reads like `common name` or `common name ,x`."],
  ["literal", "A literal block reads like `literal name` or `literal name ,x`."],
  ["structure", "A structure reads like `structure name`."],
  ["global", "A global section reads like `global data section name ,init`."],
  ["enum", "An enum reads like `enum name`."],
  ["enum-member", "A member of an enum reads like `name` or `name ,3`."],
  ["condition", "A condition reads like `.if WIDTH > 80`."],
]);

const EXPECTED = new Map([
  ["Word", "a name"],
  ["Comma", "a comma"],
  ["CloseParen", "`)`"],
  ["CloseBracket", "`]`"],
  ["Greater", "`>`"],
  ["type", "a type"],
  ["handleType", "a type"],
  ["shape", "a dimension"],
  ["operand", "a number or a name"],
]);

export type Construct = DeclarationKind | "condition";

export function spanOf(tokens: readonly T.Token[]): Span {
  return { start: tokens[0]?.startOffset ?? 0, end: tokens.at(-1)?.end ?? 0 };
}

/** A user's word inside a message. */
export function quoted(text: string): string {
  return `\`${text.length > 40 ? `${text.slice(0, 40)}…` : text}\``;
}

export function syntaxProblem(span: Span, message: string, macroMayExplain = false): Problem {
  return { code: "syntax", message, start: span.start, end: span.end, macroMayExplain };
}

export function limitProblem(span: Span, message: string): Problem {
  return { code: "limit-exceeded", message, start: span.start, end: span.end, macroMayExplain: false };
}

export function unexpected(subject: Construct, token: T.Token, macroMayExplain: boolean): Problem {
  const message =
    token.tokenType === T.UnclosedLiteral
      ? `This literal has no closing ${token.image.charAt(0)}. Add it on the same line.`
      : `${quoted(token.image)} cannot stand here. ${FORMS.get(subject)}`;
  return syntaxProblem(spanOf([token]), message, macroMayExplain);
}

export function mismatchProblem(subject: Construct, mismatch: Mismatch, line: readonly T.Token[]): Problem {
  const afterComma = line.slice(line.findIndex((token) => token.tokenType === T.Comma) + 1);
  const macroMayExplain =
    isBalanced(line) && afterComma.some((token) => token.tokenType === T.Word && /^[A-Z]\w+$/.test(token.image));
  if (mismatch.found) return unexpected(subject, mismatch.found, macroMayExplain && !isBeyondMacros(afterComma));
  const expected = EXPECTED.get(mismatch.expected) ?? EXPECTED.get(mismatch.rule) ?? "more";
  return syntaxProblem(spanOf(line), `The line ends where ${expected} is due. ${FORMS.get(subject)}`, macroMayExplain);
}

/** A second comma, or prose: a word in lower case after two others. */
function isBeyondMacros(afterComma: readonly T.Token[]): boolean {
  const third = afterComma[2];
  const isProse = T.isWord(afterComma[1]) && T.isWord(third) && third.image === third.key;
  return afterComma[0]?.tokenType === T.Comma || isProse;
}

export function lacksName(subject: Construct, span: Span): Problem {
  return syntaxProblem(span, `This ${subject === "global" ? "section" : subject} has no name. ${FORMS.get(subject)}`);
}

/** Whether brackets and quotes pair up. No macro is needed for that. */
export function isBalanced(tokens: readonly T.Token[]): boolean {
  const count = (type: T.Token["tokenType"]): number => tokens.filter(({ tokenType }) => tokenType === type).length;
  const bracketsPair = count(T.OpenParen) === count(T.CloseParen) && count(T.OpenBracket) === count(T.CloseBracket);
  return bracketsPair && count(T.UnclosedLiteral) !== 1;
}

/** `tokens` were meant to be the keyword `meant`. */
export function misspeltKeyword(tokens: readonly T.Token[], meant: string): Problem {
  const typed = T.spell(tokens);
  const message = `${quoted(typed)} is no keyword. Did you mean ${meant.toUpperCase()}?`;
  // `GLOBALS` is a likely name for a macro.
  const macroMayExplain = typed.toLowerCase() === `${meant}s` && !meant.startsWith("end");
  return {
    ...syntaxProblem(spanOf(tokens), message, macroMayExplain),
    slip: BLOCK_KEYWORDS.has(meant) ? "header" : meant === "proc" ? "proc" : "keyword",
    respelling: { typed, meant: typed === typed.toUpperCase() ? meant.toUpperCase() : meant },
  };
}

/** A comment that is the rest of a field, as in `name ;a10`. */
const TYPE_AS_COMMENT = /^(?:\[[^\]]*\]\s*|\d+)?[adi]\d+(?:\.\d+)?\s*(?:$|[,;@])/i;
const AFTER_NO_MACRO = [T.TypeWord, T.OpenBracket, T.Dot, T.At];

export function notADeclaration(line: readonly T.Token[], comment?: string): Problem {
  const [first, second] = line;
  const image = first?.image ?? "";
  if (!T.isWord(first)) return syntaxProblem(spanOf(line), `This line is no declaration. ${FORMS.get("field")}`);
  if (!second && TYPE_AS_COMMENT.test(comment ?? "")) {
    const message = `The semicolon after ${quoted(image)} makes its type a comment. Write a comma instead.`;
    return { ...syntaxProblem(spanOf(line), message), slip: "comma" };
  }
  const lacksComma = /^[adi]\d+$/.test(second?.key ?? "");
  const mayBeKeyword = !second || (T.isWord(second) && !lacksComma);
  const meant = mayBeKeyword ? (modifierMeantBy(first.key, second?.key ?? "") ?? keywordMeantBy(first.key)) : undefined;
  if (meant && (meant !== "proc" || !second)) return misspeltKeyword([first], meant);
  const isInCapitals = image === image.toUpperCase();
  const macroMayExplain =
    isBalanced(line) &&
    (!second || second.tokenType === T.OpenParen || (isInCapitals && !AFTER_NO_MACRO.includes(second.tokenType)));
  const message = `${quoted(image)} is no keyword, and no comma follows it. ${FORMS.get("field")}`;
  const problem = syntaxProblem(spanOf(line), message, macroMayExplain);
  return lacksComma ? { ...problem, slip: "comma" } : problem;
}

const OPENERS = [T.OpenParen, T.OpenBracket, T.Less];
const CLOSERS = [T.CloseParen, T.CloseBracket, T.Greater];

/** The parser recurses, so depth is checked before it runs. */
export function nestingProblem(line: readonly T.Token[]): Problem | undefined {
  if (line.length <= LIMITS.nesting) return undefined;
  const depths = [0, 0, 0];
  for (const token of line) {
    const opened = OPENERS.indexOf(token.tokenType);
    const closed = CLOSERS.indexOf(token.tokenType);
    if (closed >= 0) depths[closed] = Math.max(0, (depths[closed] ?? 0) - 1);
    if (opened < 0) continue;
    depths[opened] = (depths[opened] ?? 0) + 1;
    if (depths.reduce((sum, depth) => sum + depth) > LIMITS.nesting) {
      const message = `Parentheses nest more than ${LIMITS.nesting} deep, which is the limit. Simplify the expression.`;
      return limitProblem(spanOf([token]), message);
    }
  }
  return undefined;
}
