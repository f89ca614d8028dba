// The dotted names that statements hold, in one form for all languages.
import type { Span } from "./source";

/**
 * Only "data" and "type" can name a declaration. A "member" belongs to an object that an expression gives, a "binding"
 * is the new variable of a DATA, lambda, FOREACH or CATCH, and an "option" is a statement's own word: a qualifier,
 * a mode or a switch. An "argument" is the name of a named argument. An "unsure" word may be a keyword or a variable.
 */
export type WordRole =
  "data" | "type" | "member" | "binding" | "routine" | "label" | "option" | "keyword" | "argument" | "unsure";

/** `[i,j]`, `(i)`, `(start,end)` or `(start:length)`; after a routine's name, its arguments. */
export interface Suffix extends Span {
  readonly bracket: "[" | "(";
  readonly operands: readonly Span[];
  readonly hasColon: boolean;
}

/** Its span is that of the name alone. */
export interface PathSegment extends Span {
  readonly name: string;
  /** In lower case. */
  readonly key: string;
  readonly suffixes: readonly Suffix[];
}

/** `order.lines[n].code(1:3)`. Spans count from the start of the file. */
export interface UsedPath extends Span {
  readonly segments: readonly PathSegment[];
  readonly role: WordRole;
  /** The `^` or `%` function whose first argument starts with this path, in lower case: `m`, `size`. */
  readonly firstArgumentOf: string | undefined;
  /** For `width` in `fit(width: 3)`, where `fit` starts. What that is tells a range from a named argument. */
  readonly rangeOrArgumentOf?: number | undefined;
}
