// Which record a `,X` record, common or literal overlays: the latest of its kind that is no overlay itself.

import { type Declaration, hasModifier, type Unknown } from "../../grammar/model/declarations";
import type { Scope } from "../../grammar/model/unit";
import { oncePerPart } from "../../grammar/model/unit-memo";

/** An Unknown where something unread stands between, and undefined where there is nothing to overlay. */
export type OverlayBase = Declaration | Unknown | undefined;

const basesIn = oncePerPart(({ unit }: Scope) => unit, findBases);

/** A common without GLOBAL is external, except in a main routine. Its fields bind by name. */
export function isExternal(declaration: Declaration): boolean {
  if (hasModifier(declaration, "external")) return true;
  const { kind, keyword } = declaration.scope;
  return (
    declaration.header.kind === "common" &&
    !hasModifier(declaration, "global") &&
    kind === "routine" &&
    keyword !== "main"
  );
}

/** `,X` on an external common is ignored. */
export function isOverlay(declaration: Declaration): boolean {
  return declaration.header.overlay !== undefined && !isExternal(declaration);
}

export function overlayBaseOf(declaration: Declaration): OverlayBase {
  return basesIn(declaration.scope).get(declaration);
}

function findBases({ declarations }: Scope): Map<Declaration, OverlayBase> {
  const bases = new Map<Declaration, OverlayBase>();
  const latest = new Map<string, OverlayBase>();
  const forget = (unread: Unknown | undefined): void => {
    if (unread) for (const family of ["record", "literal", "structure"]) latest.set(family, unread);
  };
  for (const declaration of declarations.flatMap((each) =>
    each.header.kind === "global" ? [each, ...each.members] : [each],
  )) {
    const { kind, type } = declaration.header;
    const family = kind === "common" ? "record" : kind;
    forget(declaration.unreadBefore);
    if (isOverlay(declaration)) bases.set(declaration, latest.get(family));
    else latest.set(family, type?.kind === "unknown" ? type.unknown : declaration);
    if (kind !== "global") forget(declaration.unreadAtEnd);
  }
  return bases;
}
