// The dotted names that statements hold, in one form for all languages.
import type { Span } from "./source";

/**
 * Only "data" and "type" can name a declaration. A "member" belongs to an object that an expression gives, a "binding"
 * is the new variable of a DATA, lambda, FOREACH or CATCH, and an "option" is an I/O qualifier or an open mode.
 */
export type WordRole = "data" | "type" | "member" | "binding" | "routine" | "label" | "option" | "keyword";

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
}
