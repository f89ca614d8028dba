// Reads what follows REPOSITORY on an `.INCLUDE` line.
import type { Dimension, Modifier } from "../../model/declarations";
import { numberExpression } from "../../model/expressions";
import type { Span } from "../../model/source";
import { likelyMeant } from "../../model/spelling";
import { MODIFIER_WORDS, unabbreviated } from "../syntax/keywords";
import { modifierFrom } from "../syntax/read-declaration";
import type { Problem } from "../syntax/statement";
import { misspeltKeyword, quoted, spanOf, syntaxProblem } from "../syntax/syntax-problems";
import * as T from "../syntax/tokens";

const PRODUCTS = ["record", "structure", "group", "common", "literal", "enum", "norecord"] as const;
const QUALIFIERS = ["end", "prefix", "nofields", "noprecision", "dimension"];
const OPTIONS: readonly string[] = [...PRODUCTS, ...QUALIFIERS];

export function isRepositoryOption(word: string): boolean {
  return OPTIONS.includes(word);
}

export interface RepositoryInclude {
  readonly kind: "repository";
  readonly name: string;
  readonly nameSpan: Span;
  readonly logical: string | undefined;
  product: (typeof PRODUCTS)[number];
  /** The name after `=`. An empty one leaves a record unnamed. */
  productName?: { readonly text: string; readonly span: Span };
  readonly modifiers: Modifier[];
  overlay?: Span;
  end?: boolean;
  prefix?: string;
  noFields?: boolean;
  noPrecision?: boolean;
  dimensions?: Dimension[];
  /** The words that name the kind of block. */
  readonly productWords: T.Token[];
  /** The first thing that is not understood, and so may change the layout. */
  problem?: Problem;
}

export function readRepositoryInclude(
  subject: Pick<RepositoryInclude, "name" | "nameSpan" | "logical">,
  tokens: readonly T.Token[],
): RepositoryInclude {
  const include: RepositoryInclude = {
    kind: "repository",
    ...subject,
    product: "record",
    modifiers: [],
    productWords: [],
  };
  for (let index = 0; index < tokens.length; index++) {
    const option = tokens[index] as T.Token;
    if (option.tokenType === T.Comma) continue;
    const value = tokens[index + 1]?.tokenType === T.Equals ? tokens[index + 2] : undefined;
    if (value) index += 2;
    const problem = valueProblem(option, value) ?? applyOption(include, option, value);
    if (problem) include.problem ??= problem;
  }
  const [first, second] = include.productWords;
  if (first && second && first.key !== second.key) {
    const message = `An include makes one kind of block, but this one says both ${first.key.toUpperCase()} and ${second.key.toUpperCase()}. Remove one.`;
    include.problem ??= syntaxProblem(spanOf([second]), message);
  }
  const dimension = include.product === "group" ? undefined : include.dimensions?.splice(0);
  if (dimension) {
    const option = tokens.filter(({ key }) => key.startsWith("dim")).slice(-1);
    include.problem ??= syntaxProblem(spanOf(option), "DIMENSION is for a GROUP only. Remove it, or include a group.");
  }
  return include;
}

function valueProblem(option: T.Token, value: T.Token | undefined): Problem | undefined {
  if (value?.tokenType === T.UnclosedLiteral)
    return syntaxProblem(spanOf([value]), `This literal has no closing ${value.image.charAt(0)}. Add it.`);
  const lacksValue = value ? value.tokenType === T.Comma : option.key === "prefix" || option.key === "dimension";
  if (!lacksValue) return undefined;
  return syntaxProblem(spanOf([option]), `${quoted(option.image)} needs \`=\` and a value in quotes after it.`);
}

function unknownOption(option: T.Token): Problem {
  const abbreviated = option.key.length > 2 ? OPTIONS.find((word) => word.startsWith(option.key)) : undefined;
  const meant = abbreviated ?? likelyMeant(option.key, [...OPTIONS, ...MODIFIER_WORDS]);
  const cure = meant
    ? `Did you mean ${meant.toUpperCase()}?`
    : `Name a kind of block, as in \`record="name"\`, or one of ${QUALIFIERS.join(", ").toUpperCase()}.`;
  const message = `${quoted(option.image)} is no option of a Repository include. ${cure}`;
  const problem = meant
    ? { ...misspeltKeyword([option], meant), message }
    : syntaxProblem(spanOf([option]), message, T.isWord(option));
  // Which abbreviations the compiler takes is not documented.
  return abbreviated ? { ...problem, severity: "warning" } : problem;
}

function applyOption(include: RepositoryInclude, option: T.Token, value: T.Token | undefined): Problem | undefined {
  const abbreviates = (whole: string, shortest: number): boolean =>
    option.key.length >= shortest && whole.startsWith(option.key);
  const word = unabbreviated(option.key);
  const isQuoted = value?.tokenType === T.Literal;
  const text = value && (isQuoted ? T.literalValue(value.image).trim() : value.image);
  const product = PRODUCTS.find((each) => each === word);
  if (product) {
    include.product = product;
    include.productWords.push(option);
    if (!value || text === undefined) return undefined;
    const [name = "", suffix] = text.split(",").map((part) => part.trim());
    const quoteWidth = Number(isQuoted && value.end - value.startOffset === value.image.length);
    include.productName = { text: name, span: { start: value.startOffset + quoteWidth, end: value.end - quoteWidth } };
    if (suffix?.toLowerCase() === "x") include.overlay = spanOf([value]);
  } else if (MODIFIER_WORDS.has(word)) include.modifiers.push(modifierFrom(option));
  else if (word === "end") include.end = true;
  else if (word === "x") include.overlay = spanOf([option]);
  else if (word === "prefix") include.prefix = text ?? "";
  else if (abbreviates("nofields", 7)) include.noFields = true;
  else if (abbreviates("noprecision", 6)) include.noPrecision = true;
  else if (abbreviates("dimensions", 3) && value && text) include.dimensions = readDimensions(text, spanOf([value]));
  else return unknownOption(option);
  return undefined;
}

function readDimensions(text: string, span: Span): Dimension[] {
  const counts = text.replace(/[[\]\s]/g, "").split(",");
  return counts.map((count) => {
    if (count === "*") return "*";
    return /^\d+$/.test(count)
      ? numberExpression(Number(count), span)
      : { kind: "name", path: [count], wholeArray: false, ...span };
  });
}
