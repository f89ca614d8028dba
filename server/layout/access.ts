// Who may see a member of a class, and where that comes from.
import type { Declaration, Modifier } from "../../grammar/model/declarations";

export type Access = "public" | "protected internal" | "protected" | "internal" | "private";

export interface AccessInEffect {
  readonly level: Access;
  /** The declaration that states it: this one, or one that holds it. Undefined for the default. */
  readonly statedOn: Declaration | undefined;
}

const LEVELS: readonly string[] = ["public", "protected", "internal", "private"];

export function accessModifiers({ header }: Declaration): Modifier[] {
  return header.modifiers.filter(({ word }) => LEVELS.includes(word));
}

/** Of two levels that conflict, the first counts. */
export function statedAccess(declaration: Declaration): Access | undefined {
  const words = accessModifiers(declaration).map(({ word }) => word);
  return words.includes("protected") && words.includes("internal")
    ? "protected internal"
    : (words[0] as Access | undefined);
}

/** Undefined outside a class, where access has no meaning. */
export function accessOf(declaration: Declaration): AccessInEffect | undefined {
  if (declaration.scope.kind !== "class") return undefined;
  let top = declaration;
  for (let owner: Declaration | undefined = declaration; owner; owner = owner.parent) {
    const level = statedAccess(owner);
    if (level) return { level, statedOn: owner };
    top = owner;
  }
  return { level: top.header.kind === "structure" ? "public" : "private", statedOn: undefined };
}

/** PROTECTED and INTERNAL each let in someone whom the other keeps out. */
export function widens(inner: Access, outer: Access): boolean {
  if (inner === outer || inner === "private" || outer === "public") return false;
  return inner === "public" || outer !== "protected internal";
}
