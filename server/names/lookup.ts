// Finds the declarations that a dotted path names. A path may leave out leading and middle levels.

import { type Declaration, NONE } from "../../grammar/model/declarations";
import { NameIndex } from "../../grammar/model/find-named";
import type { Scope } from "../../grammar/model/unit";
import { oncePerPart } from "../../grammar/model/unit-memo";

const indexOf = oncePerPart(
  (holder: Holder) => ("header" in holder ? holder.scope : holder).unit,
  (holder) => new NameIndex("header" in holder ? holder.memberList : holder.declarationList),
);

export type Holder = Scope | Declaration;

/** What has this name, in lower case, among the declarations of a scope or the members of a declaration, at any depth. */
export function namedIn(holder: Holder, key: string): readonly Declaration[] {
  return "header" in holder && !holder.hasMembers ? NONE : indexOf(holder).get(key);
}

export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

export function topOf(declaration: Declaration): Declaration {
  let top = declaration;
  while (top.parent) top = top.parent;
  return top;
}

/** The record that holds a member or, outside any record, the global section. */
export function wholeOf(member: Declaration): Declaration {
  let whole = member;
  while (whole.parent && whole.parent.header.kind !== "global") whole = whole.parent;
  return whole;
}

/** "direct" if `keys` spell out every level that a path must or may name, "partial" if they skip one. */
export function matchPath(declaration: Declaration, keys: readonly string[]): "direct" | "partial" | undefined {
  let missing = keys.length - 1;
  let skipped = false;
  for (let owner = declaration.parent; owner; owner = owner.parent) {
    if (missing > 0 && owner.header.name?.toLowerCase() === keys[missing - 1]) missing--;
    else if (owner.header.kind === "group") skipped = true;
  }
  return missing > 0 ? undefined : skipped ? "partial" : "direct";
}

/** The best matches among the members of a declaration: a direct match beats deeper ones. */
export function findPath(holder: Declaration, keys: readonly string[]): Declaration[] {
  const matches = namedIn(holder, keys.at(-1) ?? "").filter((each) => matchPath(each, keys));
  const direct = matches.filter((each) => matchPath(each, keys) === "direct");
  return direct.length > 0 ? direct : matches;
}

/** Whether a match lies in a structure or enum that the path does not name. Data of the same name comes first. */
function isInUnnamedType(declaration: Declaration, keys: readonly string[]): boolean {
  const { kind, name } = topOf(declaration).header;
  return (kind === "structure" || kind === "enum") && name?.toLowerCase() !== keys[0];
}

/** What a path matches in one scope: its best matches among data, and those in types that it does not name. */
interface Matches {
  readonly data: readonly Declaration[];
  readonly inTypes: readonly Declaration[];
}

/** Thousands of routines may ask a file for a name that it has thousands of. */
const knownMatches = oncePerPart(
  ({ unit }: Scope) => unit,
  () => new Map<string, Matches>(),
);

function matchesIn(scope: Scope, keys: readonly string[]): Matches | undefined {
  const namesakes = namedIn(scope, keys.at(-1) ?? "");
  if (namesakes.length === 0) return undefined;
  const known = knownMatches(scope).get(keys.join("."));
  if (known) return known;
  const all = namesakes.filter((each) => matchPath(each, keys));
  const data = all.filter((each) => !isInUnnamedType(each, keys));
  const direct = data.filter((each) => matchPath(each, keys) === "direct");
  const matches = { data: direct.length > 0 ? direct : data, inTypes: data.length > 0 ? NONE : all };
  knownMatches(scope).set(keys.join("."), matches);
  return matches;
}

/** The declarations that `keys` (in lower case) may mean in a scope. Several make the path ambiguous. */
export function resolveInScope(keys: readonly string[], from: Scope): readonly Declaration[] {
  let inTypes: readonly Declaration[] = NONE;
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    const matches = matchesIn(scope, keys);
    if (matches?.data.length) return matches.data;
    if (matches && inTypes.length === 0) inTypes = matches.inTypes;
  }
  return inTypes;
}
