// What a dotted DBL path means where it stands: through scopes, classes, other files and fields of structure type.
import { type Declaration, type DeclaredType, hasModifier, namePlace } from "../../grammar/model/declarations";
import type { Place } from "../../grammar/model/source";
import { enclosing, type Scope } from "../../grammar/model/unit";
import { type Analysis, oncePerAnalysisPart } from "../layout/analysis";
import { isBuiltInType } from "../layout/built-in-types";
import { classLevels } from "./class-members";
import { type Holder, matchPath, namedIn, topOf } from "./lookup";
import { findType, partsOf } from "./type-lookup";

/** A scope here is a class, or a method or property of one. */
export type Named = Declaration | Scope;

/** What each name of a path stands for, as far as the path can be followed. A namespace and `this` are undefined. */
export type Meaning = readonly (Named | undefined)[];

export interface PathName {
  /** In lower case. */
  readonly key: string;
  /** Square brackets follow it. */
  readonly indexed?: boolean;
}

/**
 * "code" sees a structure's members only through its name. "constant", for `^SIZE` and the operands of declarations,
 * sees them when no data has the name, and "mapped", for `^M`, sees them first.
 */
export type PathContext = "code" | "constant" | "mapped" | "type";

export interface Viewpoint {
  readonly scope: Scope;
  readonly context: PathContext;
  /** The declaration in which the path stands. It cannot mean itself. */
  readonly user?: Declaration | undefined;
}

export function isDeclaration(named: object | undefined): named is Declaration {
  return named !== undefined && "header" in named;
}

export function placeOfName(named: Named): Place {
  return isDeclaration(named) ? namePlace(named) : named.nameAt;
}

export function isType({ header: { kind } }: Declaration): boolean {
  return kind === "structure" || kind === "enum";
}

/** Code repeats its names, and a name may have thousands of namesakes to choose among. */
const resolvedIn = oncePerAnalysisPart((_: Scope) => new Map<string, readonly Meaning[]>());

/** The meanings that follow the path furthest. Several make it ambiguous. */
export function resolveNames(names: readonly PathName[], from: Viewpoint, analysis: Analysis): readonly Meaning[] {
  if (from.user) return new Resolver(analysis, from.user).resolve(names, from);
  const byPath = resolvedIn(analysis, from.scope);
  const path = `${from.context} ${names.map(({ key, indexed }) => (indexed ? `${key}[]` : key)).join(".")}`;
  const meanings = byPath.get(path) ?? new Resolver(analysis).resolve(names, from);
  byPath.set(path, meanings);
  return meanings;
}

/** The same, among the members of one declaration. */
export function resolveAmong(names: readonly PathName[], among: Declaration, analysis: Analysis): Meaning[] {
  return new Resolver(analysis).among([among], names, () => true);
}

/** The structures, enums and classes whose members may follow a name and a dot. */
export function typesBehind(named: Named, indexed: boolean, analysis: Analysis): readonly Named[] {
  if (!isDeclaration(named)) return named.kind === "class" ? [named] : [];
  if (isType(named)) return [named];
  let type: DeclaredType | undefined = named.header.type;
  if (type?.kind === "like") return type.sizeOnly ? [] : [type.model];
  const model = type?.kind === "named" ? analysis.layouts.modelOf(named) : undefined;
  if (model) return [model];
  // Brackets take an element of a dynamic array. After anything else they call an indexer, whose type is not known.
  const isDynamicArray = type?.kind === "handle" && type.isArray;
  if (indexed !== isDynamicArray && named.header.dimensions.length === 0) return [];
  if (type?.kind === "handle") type = type.of;
  if (type?.kind === "handle" && !type.isArray) type = type.of;
  if (type?.kind !== "named" || isBuiltInType(type.path)) return [];
  return distinctTypes(type.path, named.scope, analysis);
}

/** What holds the members of a structure or enum: several for a PARTIAL one. */
export function partsOfType(type: Declaration, analysis: Analysis): readonly Declaration[] {
  return hasModifier(type, "partial") ? partsOf(type, analysis).parts : [type];
}

/** An include file gives its types to each includer, and they are still one type. So are the parts of a PARTIAL one. */
function distinctTypes(path: readonly string[], from: Scope, analysis: Analysis): Named[] {
  const distinct = new Map<string, Named>();
  for (const type of findType(path, from, analysis).found) {
    const { source, start } = placeOfName(type);
    const isPart = (isDeclaration(type) ? type.header : type).modifiers.some(({ word }) => word === "partial");
    const key = isPart ? "partial" : `${start} ${source.path}`;
    if (!distinct.has(key)) distinct.set(key, type);
  }
  return [...distinct.values()];
}

function furthest(meanings: Meaning[]): Meaning[] {
  const length = meanings.reduce((most, meaning) => Math.max(most, meaning.length), 0);
  return meanings.filter((meaning) => meaning.length === length);
}

/** The levels of a match that `keys` spell out, outermost first. */
function levelsNamed(match: Declaration, keys: readonly string[]): Declaration[] {
  const levels = [match];
  for (let owner = match.parent; owner && levels.length < keys.length; owner = owner.parent) {
    if (owner.header.name?.toLowerCase() === keys[keys.length - levels.length - 1]) levels.unshift(owner);
  }
  return levels;
}

type Filter = (outermost: Declaration) => boolean;
const IS_DATA: Filter = (outermost) => !isType(topOf(outermost));
const IS_IN_TYPE: Filter = (outermost) => isType(topOf(outermost));

/** No real path is longer, and each further name costs a search. */
const MOST_NAMES = 128;

class Resolver {
  constructor(
    private readonly analysis: Analysis,
    private readonly user?: Declaration,
  ) {}

  resolve(path: readonly PathName[], { scope, context }: Viewpoint): Meaning[] {
    const names = path.slice(0, MOST_NAMES);
    const owner = enclosing(scope, "class");
    const first = names[0]?.key;
    if (owner && (first === "this" || first === "parent")) {
      const members = names.length > 1 ? this.inClass(owner, names.slice(1), IS_DATA, Number(first === "parent")) : [];
      if (members.length > 0 || first === "this") return members.map((meaning) => [undefined, ...meaning]);
    }
    const dataOrType: Filter[] = [IS_DATA, isType];
    const searches: Record<PathContext, (Filter[] | "types")[]> = {
      code: [dataOrType, "types"],
      constant: [dataOrType, "types", [IS_IN_TYPE]],
      mapped: [[isType, IS_IN_TYPE], "types", [IS_DATA]],
      type: ["types"],
    };
    let best: Meaning[] = [];
    for (const search of searches[context]) {
      const found = search === "types" ? this.fromType(names, scope) : this.inScopes(names, scope, search);
      if (found.length > 0 && (context === "code" || found[0]?.length === names.length)) return found;
      if (best.length === 0) best = found;
    }
    return best;
  }

  /** A direct match beats deeper ones. */
  among(holders: readonly Holder[], names: readonly PathName[], accepts: Filter): Meaning[] {
    const allKeys = names.map(({ key }) => key);
    for (let length = names.length; length > 0; length--) {
      const keys = allKeys.slice(0, length);
      const matches = holders
        .flatMap((holder) => namedIn(holder, keys[length - 1] ?? ""))
        .filter((each) => each !== this.user && matchPath(each, keys) && accepts(levelsNamed(each, keys)[0] ?? each));
      const meanings = furthest(matches.flatMap((each) => this.onwards(levelsNamed(each, keys), names)));
      const direct = meanings.filter((meaning) => matchPath(meaning[length - 1] as Declaration, keys) === "direct");
      if (meanings.length > 0) return direct.length > 0 ? direct : meanings;
    }
    return [];
  }

  private inScopes(names: readonly PathName[], from: Scope, filters: readonly Filter[]): Meaning[] {
    for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
      const found: Meaning[] = [];
      for (const accepts of filters) {
        if (found[0]?.length === names.length) break;
        const more = scope.kind === "class" ? this.inClass(scope, names, accepts) : this.among([scope], names, accepts);
        if ((more[0]?.length ?? 0) > (found[0]?.length ?? 0)) found.splice(0, found.length, ...more);
      }
      if (found.length > 0) return found;
    }
    return [];
  }

  private inClass(owner: Scope, names: readonly PathName[], accepts: Filter, levelsToSkip = 0): Meaning[] {
    let level = 0;
    for (const parts of classLevels(owner, this.analysis)) {
      if (level++ < levelsToSkip) continue;
      const found = this.among(parts, names, accepts);
      if (found.length > 0) return found;
      const isNamed = ({ name }: Scope): boolean => name.toLowerCase() === names[0]?.key && name !== owner.name;
      const child = accepts === IS_DATA ? parts.flatMap(({ children }) => children).find(isNamed) : undefined;
      if (child) return this.onwards([child], names);
    }
    return [];
  }

  private fromType(names: readonly PathName[], from: Scope): Meaning[] {
    const keys = names.map(({ key }) => key);
    for (let length = 1; length <= names.length; length++) {
      const types = distinctTypes(keys.slice(0, length), from, this.analysis);
      const namespaces = keys.slice(1, length).map(() => undefined);
      if (types.length > 0) return furthest(types.flatMap((type) => this.onwards([...namespaces, type], names)));
    }
    return [];
  }

  /** Follows the rest of a path into the type of what it has reached. */
  private onwards(start: Meaning, names: readonly PathName[]): Meaning[] {
    const [last, rest] = [start.at(-1), names.slice(start.length)];
    if (!last || rest.length === 0) return [start];
    const inner = typesBehind(last, names[start.length - 1]?.indexed ?? false, this.analysis).flatMap((type) => {
      if (isDeclaration(type)) return this.among(partsOfType(type, this.analysis), rest, (each) => !isType(each));
      const members = this.inClass(type, rest, IS_DATA);
      return members.length > 0 ? members : this.inClass(type, rest, isType);
    });
    return inner.length > 0 ? furthest(inner).map((meaning) => [...start, ...meaning]) : [start];
  }
}
