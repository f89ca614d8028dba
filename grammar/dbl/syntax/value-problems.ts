// Initial values may be any expression of the language, so only what no expression can be is a fault.
import type { DeclarationKind } from "../../model/declarations";
import type { Problem } from "./statement";
import type { Mismatch } from "./statement-parser";
import { isBalanced, quoted, spanOf, syntaxProblem, unexpected } from "./syntax-problems";
import * as T from "./tokens";

const LITERAL_PARTS = [T.Digits, T.Literal, T.Comma];
const OPERATORS = [T.Sign, T.Star, T.Operator, T.Negation];
const OPERATOR_WORDS = new Set(["as", "is", "switch", "with"]);

export function missingValue(comma: T.Token): Problem {
  const message = "No value follows this comma. Add one, or remove the comma.";
  return { ...syntaxProblem(spanOf([comma]), message), mayContinue: true };
}

/** What .NET lets follow the digits of a number. */
const NUMBER_SUFFIX = /^(?:_[\d_]+)?(?:e\d*)?(?:[dflmu]|ul|lu)?$|^b[01_]+$|^x[\da-f_]+[lu]*$/;

export function valueProblem(kind: DeclarationKind, tokens: T.Token[], { found }: Mismatch): Problem | undefined {
  const [unclosed, secondHalf] = tokens.filter((token) => token.tokenType === T.UnclosedLiteral);
  // Two unclosed halves may be one literal, with a comment line between them.
  if (unclosed) return secondHalf ? undefined : unexpected(kind, unclosed, false);
  const last = tokens.at(-1) as T.Token;
  if (!isBalanced(tokens)) {
    const message = "The brackets of this value do not pair up. Complete it.";
    return { ...syntaxProblem(spanOf(tokens), message), mayContinue: true };
  }
  if (!found) {
    const endsInOperator = OPERATORS.includes(last.tokenType) && !/^(?:\+\+|--)$/.test(T.spell(tokens.slice(-2)));
    const message = `The value ends in ${quoted(last.image)}. Complete it, or remove the operator.`;
    return endsInOperator ? { ...syntaxProblem(spanOf([last]), message), mayContinue: true } : undefined;
  }
  const isLiteralPart = ({ tokenType }: T.Token): boolean => LITERAL_PARTS.includes(tokenType);
  if (tokens.every(isLiteralPart)) return unexpected(kind, found, false);
  const index = tokens.indexOf(found);
  if (index === 0 && found.tokenType === T.Equals) return unexpected(kind, found, false);
  // A word that touches a number may be its suffix, and one in capitals may be a macro.
  const touchesNumber = tokens[index - 1]?.tokenType === T.Digits && tokens[index - 1]?.end === found.startOffset;
  const isStrayWord =
    T.isWord(found) && !OPERATOR_WORDS.has(found.key) && !(touchesNumber && NUMBER_SUFFIX.test(found.key));
  if (!isStrayWord || !tokens.slice(0, index).every(isLiteralPart)) return undefined;
  return unexpected(kind, found, !touchesNumber && found.image !== found.key);
}
