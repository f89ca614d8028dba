// What can misread a layout's data although its own members are as they were, or are no longer to be seen.
import type { Declaration, Unknown } from "../../../grammar/model/declarations";
import type { Unit } from "../../../grammar/model/unit";
import { labelOf } from "../../layout/tree";
import type { ComparedLayout } from "./compared-layouts";
import type { Matches } from "./match-layouts";

/** For each `,X` record that has left a base that still exists, what became of it. */
export function movedOverlays({ pairs }: Matches): Map<ComparedLayout, string> {
  const successors = new Map<Declaration | undefined, Declaration>(
    [...pairs].map(([now, old]) => [old.node.declaration, now.node.declaration]),
  );
  const moved = new Map<ComparedLayout, string>();
  for (const [now, old] of pairs) {
    const [formerBase, base] = [successors.get(old.node.base?.declaration), now.node.base?.declaration];
    if (!formerBase || formerBase === base) continue;
    moved.set(now, `no longer overlays ${labelOf(formerBase)}${base ? `, but ${labelOf(base)}` : ""}`);
  }
  return moved;
}

/** A layout that seems gone may stand in an include that only the new version fails to find. */
export function newlyMissingInclude(old: Unit, now: Unit): Unknown | undefined {
  const missed = new Set(old.inclusions.flatMap(({ name, target }) => (target.found ? [] : name.toLowerCase())));
  for (const { name, target } of now.inclusions)
    if (target.found === undefined && !missed.has(name.toLowerCase())) return target.unknown;
  return undefined;
}
