// Reads what follows REPOSITORY on an `.INCLUDE` line.
import type { Dimension, Modifier } from "../../model/declarations";
import { numberExpression } from "../../model/expressions";
import type { Span } from "../../model/source";
import { MODIFIER_WORDS, unabbreviated } from "../syntax/keywords";
import { modifierFrom } from "../syntax/read-declaration";
import { spanOf } from "../syntax/syntax-problems";
import * as T from "../syntax/tokens";

const PRODUCTS = ["record", "structure", "group", "common", "literal", "enum", "norecord"] as const;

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
  /** A word that is not understood, and so may change the layout. */
  unknownOption?: string;
}

export function readRepositoryInclude(
  subject: Pick<RepositoryInclude, "name" | "nameSpan" | "logical">,
  tokens: readonly T.Token[],
): RepositoryInclude {
  const include: RepositoryInclude = { kind: "repository", ...subject, product: "record", modifiers: [] };
  for (let index = 0; index < tokens.length; index++) {
    const option = tokens[index] as T.Token;
    if (option.tokenType === T.Comma) continue;
    const value = tokens[index + 1]?.tokenType === T.Equals ? tokens[index + 2] : undefined;
    if (value) index += 2;
    applyOption(include, option, value);
  }
  return include;
}

function applyOption(include: RepositoryInclude, option: T.Token, value: T.Token | undefined): void {
  const word = unabbreviated(option.key);
  const isQuoted = value?.tokenType === T.Literal;
  const text = value && (isQuoted ? T.literalValue(value.image).trim() : value.image);
  const product = PRODUCTS.find((each) => each === word);
  if (product) {
    include.product = product;
    if (!value || text === undefined) return;
    const [name = "", suffix] = text.split(",").map((part) => part.trim());
    const quoteWidth = Number(isQuoted && value.end - value.startOffset === value.image.length);
    include.productName = { text: name, span: { start: value.startOffset + quoteWidth, end: value.end - quoteWidth } };
    if (suffix?.toLowerCase() === "x") include.overlay = spanOf([value]);
  } else if (MODIFIER_WORDS.has(word)) include.modifiers.push(modifierFrom(option));
  else if (word === "end") include.end = true;
  else if (word === "x") include.overlay = spanOf([option]);
  else if (word === "prefix") include.prefix = text ?? "";
  else if (word.startsWith("nofield")) include.noFields = true;
  else if (word.startsWith("noprec")) include.noPrecision = true;
  else if (word.startsWith("dim") && value && text) include.dimensions = readDimensions(text, spanOf([value]));
  else include.unknownOption = option.image;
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
