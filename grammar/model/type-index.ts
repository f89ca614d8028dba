// The types of a unit by name. A deferred body is built only when a type in it is asked for.
import type { Declaration } from "./declarations";
import { nameHash } from "./name-hash";
import type { Scope } from "./scope";

/** A structure or enum, or the scope of a class, interface or delegate. */
export type TypeDefinition = Declaration | Scope;

/** Whether it is a type that can be named outside the routine that declares it. */
export function isSharedType(each: Declaration | Scope): boolean {
  if (!("header" in each)) return each.kind === "class" || each.keyword === "delegate";
  return (each.header.kind === "structure" || each.header.kind === "enum") && each.scope.kind !== "routine";
}

export function nameOfType(type: TypeDefinition): string {
  return ("header" in type ? type.header.name : type.name) ?? "";
}

export class TypeIndex {
  private readonly byName = new Map<string, TypeDefinition[]>();
  /** The scopes that were deferred when they were met, by the hash of each type in them. */
  private readonly waiting = new Map<number, Scope[]>();
  private readonly entered = new Set<Scope>();

  constructor(root: Scope) {
    this.enter(root);
  }

  /** `key` is in lower case. Structures and enums come first, and each kind in source order. */
  get(key: string): readonly TypeDefinition[] {
    const hash = nameHash(key);
    for (let scopes = this.waiting.get(hash); scopes; scopes = this.waiting.get(hash)) {
      this.waiting.delete(hash);
      for (const scope of scopes) this.enter(scope);
    }
    const rank = (type: TypeDefinition): number => Number(!("header" in type));
    return this.byName.get(key)?.sort((a, b) => rank(a) - rank(b) || a.order - b.order) ?? [];
  }

  private enter(scope: Scope): void {
    if (this.entered.has(scope)) return;
    this.entered.add(scope);
    for (const declaration of scope.declarationList.direct) this.add(declaration);
    for (const child of scope.children) {
      this.add(child);
      if (child.kind === "routine") continue;
      if (!child.deferredBody) this.enter(child);
      for (const hash of child.deferredBody?.typeHashes ?? []) append(this.waiting, hash, child);
    }
  }

  private add(each: Declaration | Scope): void {
    if (isSharedType(each) && nameOfType(each)) append(this.byName, nameOfType(each).toLowerCase(), each);
  }
}

function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}
