// What can misread a layout's data although its own members are as they were, or are no longer to be seen.
import type { Declaration, Unknown } from "../../../grammar/model/declarations";
import type { Unit } from "../../../grammar/model/unit";
import { labelOf } from "../../layout/tree";
import { addTo } from "../../names/lookup";
import type { ComparedLayout } from "./compared-layouts";
import type { Matches } from "./match-layouts";

/** What became of each record that no longer lies over the same bytes. */
export function movedRecords(matches: Matches): Map<ComparedLayout, string> {
  return new Map([...reorderedInSections(matches), ...movedOverlays(matches)]);
}

/** The records of a global section bind by position, so two that change places get each other's bytes. */
function reorderedInSections({ pairs }: Matches): Map<ComparedLayout, string> {
  const sections = new Map<Declaration, [now: ComparedLayout, old: ComparedLayout][]>();
  const comparedWhole = new Set([...pairs.keys()].map(({ node }) => node.declaration));
  for (const [now, old] of pairs) {
    const [before, after] = [old.node.parent, now.node.parent];
    const isSameSection = after?.kind === "global" && before?.name?.toLowerCase() === after.name?.toLowerCase();
    if (isSameSection && before && !now.node.overlay && !old.node.overlay && !comparedWhole.has(after.declaration))
      addTo(sections, after.declaration, [now, old]);
  }
  const moved = new Map<ComparedLayout, string>();
  const orderOf = ({ node }: ComparedLayout): number => node.declaration.order;
  for (const [section, records] of sections) {
    const formerly = records.toSorted(([, a], [, b]) => orderOf(a) - orderOf(b));
    for (const [index, [now]] of records.toSorted(([a], [b]) => orderOf(a) - orderOf(b)).entries()) {
      const [other = now] = formerly[index] ?? [];
      if (other !== now)
        moved.set(now, `stands where ${labelOf(other.node.declaration)} stood in global section ${labelOf(section)}`);
    }
  }
  return moved;
}

/** For each `,X` record that has left a base that still exists, what became of it. */
function movedOverlays({ pairs }: Matches): Map<ComparedLayout, string> {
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
