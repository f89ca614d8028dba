import type { Declaration, Modifier, TypeParameter } from "./declarations";
import { type DeferredBlock, LazyList } from "./deferred";
import type { Place } from "./source";
import type { Inclusion, Unit } from "./unit";

/** What the statement that opens a scope says. */
export interface ScopeHeader {
  readonly kind: "file" | "namespace" | "class" | "routine" | "block";
  /** What opened it, in lower case: `subroutine`, `function`, `method`, `main`, `property`, `interface`… */
  readonly keyword: string;
  /** As written, dotted for a namespace; "" for a file, a block and a main routine without a name. */
  readonly name: string;
  readonly nameAt: Place;
  /** Words before the keyword and options after the name. Their spans count from `at`. */
  readonly modifiers: readonly Modifier[];
  /** What a class extends, as written. */
  readonly base?: string | undefined;
  readonly typeParameters?: readonly TypeParameter[] | undefined;
  /** A main routine without MAIN. */
  readonly implicit?: boolean;
}

export interface DeferredBody extends DeferredBlock {
  /** The `nameHash` of each type within it that can be named from outside. */
  readonly typeHashes: readonly number[];
}

export class Scope implements ScopeHeader {
  readonly kind: ScopeHeader["kind"];
  readonly keyword: string;
  readonly name: string;
  readonly nameAt: Place;
  readonly modifiers: readonly Modifier[];
  readonly base: string | undefined;
  readonly typeParameters: readonly TypeParameter[] | undefined;
  readonly implicit: boolean;
  /** As in a declaration. */
  last: Place;
  /** All that follows the header, while that has not been built. It holds no global section or common. */
  deferredBody: DeferredBody | undefined = undefined;
  private ownDeclarations: LazyList<Declaration> | undefined = undefined;
  private ownChildren: Scope[] | undefined = undefined;
  private ownProcedure: Place | undefined = undefined;

  constructor(
    header: ScopeHeader,
    readonly at: Place,
    readonly parent: Scope | undefined,
    readonly inclusion: Inclusion | undefined,
    readonly unit: Unit,
    /** Of its header, where a front end has types that are scopes. */
    readonly order = 0,
  ) {
    this.kind = header.kind;
    this.keyword = header.keyword;
    this.name = header.name;
    this.nameAt = header.nameAt;
    this.modifiers = header.modifiers;
    this.base = header.base;
    this.typeParameters = header.typeParameters;
    this.implicit = header.implicit ?? false;
    this.last = at;
  }

  get declarationList(): LazyList<Declaration> {
    this.buildBody();
    this.ownDeclarations ??= new LazyList("declarations");
    return this.ownDeclarations;
  }

  get declarations(): readonly Declaration[] {
    return this.declarationList.all;
  }

  get children(): Scope[] {
    this.buildBody();
    this.ownChildren ??= [];
    return this.ownChildren;
  }

  /** A routine's PROC. */
  get procedure(): Place | undefined {
    this.buildBody();
    return this.ownProcedure;
  }

  set procedure(place: Place | undefined) {
    this.ownProcedure = place;
  }

  private buildBody(): void {
    void this.deferredBody?.contents;
  }
}
