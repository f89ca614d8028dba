// What one logical line says, after its macros. Spans count from the line's first character.
import type { Header, Modifier, TypeParameter } from "../../model/declarations";
import type { Span } from "../../model/source";

export interface Problem extends Span {
  readonly code: "syntax" | "limit-exceeded";
  readonly message: string;
  /** Set where the compiler's verdict is unconfirmed. */
  readonly severity?: "warning";
  /** A macro that nothing seen defines could make the line right. */
  readonly macroMayExplain: boolean;
  /** A slip that is plain even among parameters and class members, whose other lines are not ours to judge. */
  readonly slip?: "header" | "proc" | "keyword" | "comma";
  /** The text of its span, and what that was meant to be. */
  readonly respelling?: { readonly typed: string; readonly meant: string };
  /** The line stops short, which is no fault if a directive cut off its continuation. */
  readonly mayContinue?: boolean;
}

export interface ScopeStatement {
  readonly kind: "scope";
  readonly keyword: string;
  readonly name: string;
  readonly nameSpan: Span;
  readonly modifiers: readonly Modifier[];
  readonly base: string | undefined;
  readonly typeParameters: readonly TypeParameter[] | undefined;
}

export type Statement =
  /** With a problem, the header holds what could be saved. */
  | { readonly kind: "declaration"; readonly header: Header; readonly problem: Problem | undefined }
  | ScopeStatement
  /** `closes` is what follows "end": "" for a plain END, "record", "class"… */
  | { readonly kind: "end"; readonly closes: string }
  | { readonly kind: "import"; readonly namespace: string }
  /** An "initializer" is a constructor's call of `parent(…)` or `this(…)`. */
  | { readonly kind: "proc" | "external" | "attribute" | "initializer" | "empty" }
  | { readonly kind: "unreadable"; readonly problem: Problem };

/** An enum's members and a procedure's DATA read unlike other lines. */
export type Division = "declarations" | "enum" | "procedure";
