import { type Declaration, declarationsIn, type LaterMembers } from "../../model/declarations";
import type { Scope } from "../../model/unit";

/** The names declared so far, for `.IFDEF`. They are indexed only when a conditional asks. */
export class DeclaredNames {
  private readonly unindexed: (Declaration | LaterMembers)[] = [];
  private readonly byScope = new Map<Scope, Map<string, Declaration[]>>();

  add(declaration: Declaration | LaterMembers): void {
    this.unindexed.push(declaration);
  }

  /** `path` is in lower case, and may leave out levels. */
  find(path: readonly string[], from: Scope): Declaration | undefined {
    this.index();
    const key = path.at(-1) ?? "";
    for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
      const found = this.byScope
        .get(scope)
        ?.get(key)
        ?.find((candidate) => liesUnder(candidate, path));
      if (found) return found;
    }
    return undefined;
  }

  /** For declarations that have moved to another scope. */
  forget(scope: Scope): void {
    for (const declarations of this.byScope.get(scope)?.values() ?? []) for (const each of declarations) this.add(each);
    this.byScope.delete(scope);
  }

  private index(): void {
    for (const declaration of declarationsIn(this.unindexed)) {
      const { name, kind } = declaration.header;
      if (name === undefined || kind === "enum-member") continue;
      const names = this.byScope.get(declaration.scope) ?? new Map<string, Declaration[]>();
      this.byScope.set(declaration.scope, names);
      const namesakes = names.get(name.toLowerCase());
      if (namesakes) namesakes.push(declaration);
      else names.set(name.toLowerCase(), [declaration]);
    }
    this.unindexed.length = 0;
  }
}

function liesUnder(declaration: Declaration, path: readonly string[]): boolean {
  let missing = path.length - 1;
  for (let owner = declaration.parent; owner && missing > 0; owner = owner.parent) {
    if (owner.header.name?.toLowerCase() === path[missing - 1]) missing--;
  }
  return missing === 0;
}
