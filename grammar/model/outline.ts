// What a file includes and declares for others, found without parsing it. It may list too much, since what it lists is
// then parsed. It never lists too little: what a parse can find, it lists or marks as depending on a macro.
import type { IncludeRequest } from "./host";

/**
 * A "type" is a structure or an enum, and a "class" also an interface or a delegate. A "common" is a common record or
 * one of its members. A "byref" structure is listed as a type too. A "routine" is a subroutine or a function.
 */
export type OutlineKind = "type" | "class" | "global" | "common" | "byref" | "routine";

/** Stands for names that only a parse can tell, as those of a common whose fields come from an include. */
export const ANY_NAME = "*";

export type IncludeSpelling = Omit<IncludeRequest, "from">;

/** Names and words are in lower case. */
export class Outline {
  readonly includes: IncludeSpelling[] = [];
  /** If a name is a macro, the declaration may have any other. */
  readonly names: { readonly kind: OutlineKind; readonly name: string }[] = [];
  /** The macros that the file defines. */
  readonly macros: string[] = [];
  /** If one of these is a macro, only a parse can tell what the file's includes bring. */
  readonly includeWords: string[] = [];
  /** An include has a word where the name of its file belongs. */
  includesByMacro = false;
}

/** A file that has any "byref" structure lists this name too. */
export const SOME_NAME = "?";
