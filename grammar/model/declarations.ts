// What the three front ends produce for each declared name. Nothing here has been measured yet.
import { LazyList } from "./deferred";
import type { Expression } from "./expressions";
import type { StructureKeys } from "./keys";
import { type Place, placeWithin, type Span } from "./source";
import type { Inclusion, Macro, Scope, Site } from "./unit";

/** Why a figure cannot be given. Both are whole sentences; names stand in backticks. */
export interface Unknown {
  readonly reason: string;
  readonly cure: string;
}

export function explained({ reason, cure }: Unknown): string {
  return `${reason} ${cure}`;
}

/** How the bytes of a field spell its value. */
export type ValueFormat =
  | { readonly kind: "alpha" }
  | { readonly kind: "decimal" | "packed"; readonly places: number }
  | { readonly kind: "integer"; readonly signed: boolean }
  | { readonly kind: "boolean" | "float" }
  /** Digits with their sign and point as text, like PL/B's FORM. */
  | { readonly kind: "number-text"; readonly places: number }
  | { readonly kind: "handle" | "opaque" };

/** `text` is the type as users see it: `d7.2`, `@string`, `FORM 3.2`. */
export type DeclaredType = Span & { readonly text: string } & (
    | {
        readonly kind: "sized";
        readonly letter: "a" | "d" | "i" | "p" | "n";
        readonly size: Expression | "*" | undefined;
        readonly places: Expression | undefined;
      }
    /** A built-in type, a structure, an enum or a class, still to be looked up. */
    | { readonly kind: "named"; readonly path: readonly string[]; readonly typeArguments: readonly DeclaredType[] }
    /** `@class`, a boxed value or a dynamic array. `of` is what it refers to. */
    | { readonly kind: "handle"; readonly of: DeclaredType | undefined; readonly isArray: boolean }
    /** The front end knows the bytes of one element. */
    | { readonly kind: "fixed"; readonly bytes: number; readonly format: ValueFormat; readonly unconfirmed?: string }
    /** One element has the members of another declaration or, with `sizeOnly`, is an alpha of its size. */
    | { readonly kind: "like"; readonly model: Declaration; readonly sizeOnly?: boolean }
    | { readonly kind: "unknown"; readonly unknown: Unknown }
  );

export type LayoutKind = "record" | "structure" | "common" | "literal" | "global" | "group" | "field" | "list";
export type DeclarationKind = LayoutKind | "enum" | "enum-member";

/** `word` is in lower case. */
export interface Modifier extends Span {
  readonly word: string;
}

/** `*` is the open dimension of a parameter. */
export type Dimension = Expression | "*";

export interface TypeParameter extends Span {
  readonly name: string;
  readonly constraints: readonly string[];
}

/**
 * What the opening statement of a declaration says. Its spans count from the start of that statement, so one header
 * serves every analysis in which the line is unchanged.
 */
export interface Header {
  readonly kind: DeclarationKind;
  /** As written. Fillers and unnamed records have none. */
  readonly name: string | undefined;
  /** The name; without one, the keyword or the type. */
  readonly nameSpan: Span;
  /** Words before the keyword or the name, and `init` and `nosuffix` after it. */
  readonly modifiers: readonly Modifier[];
  readonly type: DeclaredType | undefined;
  readonly dimensions: readonly Dimension[];
  /** Declared as `3d2` rather than `[3]d2`. */
  readonly pseudoArray?: boolean;
  /** Where `,X` stands. */
  readonly overlay?: Span | undefined;
  /** What follows `@`: a number counted from 1, or a member's name plus or minus a count of bytes. */
  readonly position?: Expression | undefined;
  readonly values: readonly Expression[];
  readonly typeParameters?: readonly TypeParameter[];
  /** The trailing comment, or a Repository description. */
  readonly comment: string | undefined;
  /** What the digits of a Repository date or time stand for, as `YYMMDD`. */
  readonly storedAs?: string | undefined;
  /** Repository `Language Noview`: DBL gets the bytes but not the name. */
  readonly hiddenFromDbl?: boolean;
  /** The name that such a field has in its schema. Only the positions of its neighbours may use it. */
  readonly hiddenName?: string | undefined;
  /** For a member of a PL/B VARLIST, which only names a variable that is declared elsewhere. */
  readonly listed?: { readonly variable: Declaration | undefined };
  /** For a PL/B pointer to a record: the record after its LIKEPTR, if it has one. */
  readonly recordPointer?: { readonly model: Declaration | undefined } | undefined;
  /** A PL/B list whose members are such names. */
  readonly isVarlist?: boolean;
  /** What PL/B's `%RECORDLABELS` generates. */
  readonly labels?: { readonly text: string; readonly unconfirmed: string | undefined };
}

/** An `.ALIGN` that stands before a declaration. */
export interface Alignment {
  /** Bytes; "native" when the directive has no argument. */
  readonly boundary: number | "native" | Unknown;
  /** It is given as a word, such as QUAD. */
  readonly isNamed: boolean;
  readonly at: Place;
}

/**
 * What a declaration without a parent is for. A "layout" is a record, structure, common, literal, global section or
 * list; a "variable" is a DATA variable, a loose class field or a PL/B variable.
 */
export type Role = "layout" | "parameter" | "variable" | "enum" | "member";

export class Declaration {
  /** The opening statement, from its first character, without its comment. */
  readonly at: Place;
  readonly role: Role;
  readonly parent: Declaration | undefined;
  /** The include that brought it, if any. */
  readonly inclusion: Inclusion | undefined;
  /** Counts statements as the compiler meets them, through includes. */
  readonly order: number;
  /** The `order` of the last statement that belongs to it. */
  lastOrder: number;
  /** The last statement that belongs to it, or the `.INCLUDE` that brought that statement. */
  last: Place;
  /** Whether an end keyword closed it. */
  ended = false;
  /** The macros that its opening statement uses. */
  macros: readonly Macro[] | undefined;
  alignment: Alignment | undefined;
  /** Something that could not be read stands between it and the declaration before. */
  unreadBefore: Unknown | undefined;
  /** Something that could not be read follows its last member, and may belong to it. */
  unreadAtEnd: Unknown | undefined;
  /** A record made up to hold fields whose header is elsewhere. */
  headless = false;
  /** Of a Repository structure that has keys or tags. */
  declare keyed?: StructureKeys;
  /** Of a record or structure that a Repository include opens: its model, and the prefix of its members' names. */
  declare copied?: { readonly structure: Declaration; readonly prefix: string };
  private ownMembers: LazyList<Declaration> | undefined;

  constructor(
    readonly header: Header,
    site: Site,
    public scope: Scope,
    within: Declaration | Role,
  ) {
    this.at = site.at;
    this.role = typeof within === "string" ? within : "member";
    this.parent = typeof within === "string" ? undefined : within;
    this.inclusion = site.inclusion;
    this.order = site.order;
    this.lastOrder = site.order;
    this.last = site.at;
  }

  /** It builds those that were deferred. */
  get members(): readonly Declaration[] {
    return this.ownMembers?.all ?? NONE;
  }

  get hasMembers(): boolean {
    return this.ownMembers !== undefined && this.ownMembers.parts.length > 0;
  }

  get memberList(): LazyList<Declaration> {
    this.ownMembers ??= new LazyList("declarations");
    return this.ownMembers;
  }
}

/** Opens a type's path that `^GLOBAL.` ties to the outermost namespace. */
export const GLOBAL_NAMESPACE = "^global";

export const NONE: readonly never[] = [];

export function namePlace(declaration: Declaration): Place {
  return placeWithin(declaration.at, declaration.header.nameSpan);
}

export function findModifier(owner: { readonly modifiers: readonly Modifier[] }, word: string): Modifier | undefined {
  return owner.modifiers.find((modifier) => modifier.word === word);
}

export function hasModifier(declaration: Declaration, word: string): boolean {
  return findModifier(declaration.header, word) !== undefined;
}

/** Calls `visit` on each declaration and on all that it holds, in source order. */
export function forEachDeclaration(declarations: readonly Declaration[], visit: (each: Declaration) => void): void {
  for (const declaration of declarations) {
    visit(declaration);
    if (declaration.members.length > 0) forEachDeclaration(declaration.members, visit);
  }
}
