// Whether a file could be read into a layout. If not, no change to it can misread anything.
import { textOf } from "../../../grammar/source";
import { enclosing, type Scope, type Unit } from "../../../grammar/unit";
import type { LayoutNode } from "../../layout/node";
import { remember } from "../../workspace/collections";
import type { Entries } from "./entries";
import type { Subject } from "./subjects";

export function mayBeStored({ node, isLoose, isOverlaid }: Subject, entries: Entries): boolean {
  if (isLoose) return false;
  if (node.declaration.scope.unit.language !== "dbl") return true;
  // DBL lets no record that holds an object be read or written.
  if (entries.some((entry) => entry.node.format.kind === "handle")) return false;
  return isOverlaid || !isPrivateAndFlat(node) || !isOnlyInitialised(node);
}

function isPrivateAndFlat({ kind, parent, overlay, declaration, members }: LayoutNode): boolean {
  const isPlain = (member: LayoutNode): boolean =>
    !member.declaration.inclusion && !member.overlay && member.members.length === 0;
  return kind === "record" && !parent && !overlay && declaration.scope.kind === "routine" && members.every(isPlain);
}

/** Routines often name their variables' record just to reset it with INIT. Any other use of the whole may be a READ. */
function isOnlyInitialised({ name, declaration: { scope } }: LayoutNode): boolean {
  if (name === undefined || scope.unit.unreadFrom !== undefined) return false;
  const uses = remember(knownUses, scope.unit, () => usesIn(scope.unit));
  const key = name.toLowerCase();
  return uses.get(scope)?.get(key) === "init" && uses.get(undefined)?.get(key) !== "other";
}

/** How each routine uses each name that no dot follows. The text of macros stands under `undefined`. */
type Uses = Map<Scope | undefined, Map<string, "init" | "other">>;

const knownUses = new WeakMap<Unit, Uses>();
const WHOLE_NAME = /(\binit[ \t]+)?([\w$]+)(\.?)/g;

function usesIn({ code, macros }: Unit): Uses {
  const uses: Uses = new Map();
  const note = (routine: Scope | undefined, text: string): void => {
    const names = remember(uses, routine, () => new Map());
    for (const [, init, name = "", dot] of text.toLowerCase().matchAll(WHOLE_NAME))
      if (!dot && names.get(name) !== "other") names.set(name, init ? "init" : "other");
  };
  for (const range of code) note(enclosing(range.scope, "routine"), textOf(range));
  for (const { text } of macros) note(undefined, text);
  return uses;
}
