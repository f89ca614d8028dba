// One source file with all that it includes, as a front end read it.
import { Declaration, type Header, type Role, type Unknown } from "./declarations";
import { Contents } from "./deferred";
import type { Fault } from "./faults";
import type { FileDefinition } from "./keys";
import { Scope } from "./scope";
import type { Place, Source } from "./source";

export { Scope };

/** "none" is a file in no language that is known here. */
export type Language = "dbl" | "dbl-schema" | "dbl-xdl" | "plb" | "none";

export class Unit {
  readonly root: Scope;
  readonly contents = new Contents();
  readonly inclusions: Inclusion[] = [];
  readonly conditionals: Conditional[] = [];
  /** Those that have a `doubt`. */
  readonly doubtful: Conditional[] = [];
  /** For a block, the doubtful conditionals that may add members to it, end it or align it. */
  readonly omissions = new Map<Declaration, readonly Omission[]>();
  /** The names, in lower case, of the records and structures that they left out. */
  readonly rivalled = new Set<string>();
  /** Lines that conditionals left out. A file that is read twice may also be active there. */
  readonly inactive: Place[] = [];
  readonly macros: Macro[] = [];
  /** Imported namespaces, in lower case. */
  readonly imports: string[] = [];
  /** It looks made to be included, so what stands before and after it is not known. */
  fragment = false;
  /** The `order` of the first thing that could not be read and may declare anything, such as a missing include. */
  unreadFrom: number | undefined = undefined;
  /** Of an XDL or FDL file, which declares nothing else. */
  fileDefinition: FileDefinition | undefined = undefined;
  /** Belongs to `unit-memo.ts`. */
  readonly memo = new Map<object, Map<unknown, unknown>>();

  constructor(
    readonly language: Language,
    readonly source: Source,
  ) {
    const at = { source, start: 0, end: 0 };
    this.root = new Scope(
      { kind: "file", keyword: "", name: "", nameAt: at, modifiers: [] },
      at,
      undefined,
      undefined,
      this,
    );
    this.root.last = { source, start: source.text.length, end: source.text.length };
  }

  /** Those without a parent, of every scope. Like `faults` and `code`, it builds the blocks that were deferred. */
  get declarations(): readonly Declaration[] {
    return this.contents.declarations.all;
  }

  get faults(): readonly Fault[] {
    return this.contents.faults.all;
  }

  get code(): readonly CodeRange[] {
    return this.contents.code.all;
  }
}

/** The outcome of looking for an included file or a Repository structure. `rule` completes "Found …". */
export type Lookup<Found> = Hit<Found> | NotFound;

interface Hit<Found> {
  readonly found: Found;
  readonly rule: string;
  /** Why the real build may find another, as a sentence. */
  readonly doubt?: string | undefined;
}

export interface NotFound {
  readonly found?: undefined;
  /** The reason says where it was looked for. */
  readonly unknown: Unknown;
  /** The file is there, but over the size limit. */
  readonly tooLarge?: boolean;
  /** It belongs to a Synergy installation. */
  readonly isVendors?: boolean;
  /** Of an include that is nowhere to be found, in upper case. */
  readonly logical?: string | undefined;
}

export interface Inclusion {
  readonly kind: "file" | "repository";
  /** As written, without quotes: `INC:stock.def`, or the name of a structure. */
  readonly name: string;
  /** The whole directive. */
  readonly at: Place;
  readonly nameAt: Place;
  /** The start of the included file, or the name of the structure in its schema. */
  readonly target: Lookup<Place>;
  readonly parent: Inclusion | undefined;
  /** What it brought has an `order` above this one, and up to `lastOrder`. */
  readonly order: number;
  lastOrder: number;
}

export interface Conditional {
  /** The opening directive. */
  readonly at: Place;
  /** The closing one; undefined when it is missing. */
  end: Place | undefined;
  /** Undefined when the condition could not be worked out. */
  readonly holds: boolean | undefined;
  /** It tests a macro that only some targets define. */
  readonly testsTarget: boolean;
  /** Why the real build may decide it otherwise, as a sentence. */
  readonly doubt?: string | undefined;
  /** It is doubtful, and a branch that it left out has an `.INCLUDE`. */
  hidesInclude?: boolean;
  readonly order: number;
  lastOrder: number;
}

/** A `.DEFINE`, or PL/B's DEFINE, EQU or CONST. It is in force from `order` to `lastOrder`. */
export interface Macro {
  readonly name: string;
  readonly parameters: readonly string[] | undefined;
  readonly text: string;
  /** Undefined when the target or the configuration defines it. */
  readonly nameAt: Place | undefined;
  /** Why the real build may give it another text, as a sentence. */
  doubt?: string | undefined;
  readonly order: number;
  lastOrder: number;
}

/** Whole lines of active procedure code whose names are looked up in one scope. */
export interface CodeRange extends Place {
  readonly scope: Scope;
  readonly order: number;
  readonly inclusion?: Inclusion | undefined;
}

/** Where and when a front end met a statement. */
export interface Site {
  readonly at: Place;
  readonly order: number;
  readonly inclusion: Inclusion | undefined;
}

/** Adds a declaration to its parent or, without one, to its scope and to the unit or block that is being built. */
export function declare(
  header: Header,
  site: Site,
  scope: Scope,
  within: Declaration | Role,
  contents = scope.unit.contents,
): Declaration {
  const declaration = new Declaration(header, site, scope, within);
  if (declaration.parent) {
    declaration.parent.memberList.push(declaration);
  } else {
    scope.declarationList.push(declaration);
    contents.declarations.push(declaration);
  }
  return declaration;
}

/** A statement as the file that `viewer` brought sees it: itself, or the `.INCLUDE` that leads to it. */
export function placeSeenFrom(viewer: Inclusion | undefined, site: Omit<Site, "order">): Place | undefined {
  let { at, inclusion } = site;
  while (inclusion !== viewer) {
    if (!inclusion) return undefined;
    ({ at, parent: inclusion } = inclusion);
  }
  return at;
}

/** Among an inclusion and those that led to it, the nearest whose `.INCLUDE` line stands in `viewer`. */
export function inclusionSeenIn(viewer: Source, inclusion: Inclusion | undefined): Inclusion | undefined {
  let each = inclusion;
  while (each && each.at.source !== viewer) each = each.parent;
  return each;
}

/** Where a declaration or a scope stands in `viewer`: its own statement, or the `.INCLUDE` that leads to it. */
export function placeSeenIn(viewer: Source, { at, inclusion }: Omit<Site, "order">): Place | undefined {
  return at.source === viewer ? at : inclusionSeenIn(viewer, inclusion)?.at;
}

/** Records that a statement belongs to a block, which now reaches at least that far. */
export function extendTo(block: Declaration, site: Site): void {
  block.lastOrder = site.order;
  block.last = placeSeenFrom(block.inclusion, site) ?? block.last;
}

/** The enclosing namespace, class and routine, dotted; "" if there are none. */
export function scopePath(scope: Scope): string {
  const names: string[] = [];
  for (let each: Scope | undefined = scope; each; each = each.parent) if (each.name) names.unshift(each.name);
  return names.join(".");
}

export function enclosing(scope: Scope, kind: Scope["kind"]): Scope | undefined {
  let each: Scope | undefined = scope;
  while (each && each.kind !== kind) each = each.parent;
  return each;
}

export interface Omission {
  readonly conditional: Conditional;
  /** If given, the conditional matters only if this block has members after it. */
  readonly continued?: Declaration | undefined;
}
