import type { Declaration } from "../../model/declarations";
import { DeferredBlock } from "../../model/deferred";
import { findNamed } from "../../model/find-named";
import { nameHash } from "../../model/name-hash";
import type { Scope } from "../../model/unit";

/** The names declared so far, for `.IFDEF`. Most conditionals test a name that nothing declares, and build nothing. */
export class DeclaredNames {
  private readonly unindexed: (Declaration | DeferredBlock)[] = [];
  private readonly hashes = new Set<number>();

  add(declared: Declaration | DeferredBlock): void {
    this.unindexed.push(declared);
  }

  /** `path` is in lower case, and may leave out levels. */
  find(path: readonly string[], from: Scope): Declaration | undefined {
    for (const each of this.unindexed.splice(0)) {
      if (each instanceof DeferredBlock) for (const hash of each.nameHashes) this.hashes.add(hash);
      else this.hashes.add(nameHash(each.header.name ?? ""));
    }
    const key = path.at(-1) ?? "";
    if (!this.hashes.has(nameHash(key))) return undefined;
    for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
      const namesakes = findNamed(scope.declarationList, key);
      const found = namesakes.find((each) => each.header.kind !== "enum-member" && liesUnder(each, path));
      if (found) return found;
    }
    return undefined;
  }
}

function liesUnder(declaration: Declaration, path: readonly string[]): boolean {
  let missing = path.length - 1;
  for (let owner = declaration.parent; owner && missing > 0; owner = owner.parent) {
    if (owner.header.name?.toLowerCase() === path[missing - 1]) missing--;
  }
  return missing === 0;
}
