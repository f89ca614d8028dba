import type { Unknown } from "./declarations";
import type { Span } from "./source";

/** A compile-time expression. Its span counts from the start of its statement. */
export type Expression = Span &
  (
    | { readonly kind: "number"; readonly digits: string }
    | { readonly kind: "string"; readonly value: string; readonly bytes: number }
    /** `wholeArray` is `name[]`; `subscripted` is `name[2]` anywhere in the path. */
    | {
        readonly kind: "name";
        readonly path: readonly string[];
        readonly wholeArray: boolean;
        readonly subscripted?: boolean;
      }
    /** `callee` is in lower case, without its `^` or `%`. */
    | { readonly kind: "call"; readonly callee: string; readonly operands: readonly Expression[] }
    | { readonly kind: "unary"; readonly operator: string; readonly operand: Expression }
    | { readonly kind: "binary"; readonly operator: string; readonly left: Expression; readonly right: Expression }
    /** Something only the running program can work out, such as `new Thing()`, or that has no value. */
    | { readonly kind: "opaque"; readonly unknown?: Unknown }
  );

export const NO_SPAN: Span = { start: 0, end: 0 };

export function numberExpression(value: number, { start, end }: Span = NO_SPAN): Expression {
  return { kind: "number", digits: String(value), start, end };
}
