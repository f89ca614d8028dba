// Whether a file could be read into a layout. If not, no change to it can misread anything.
import { textOf } from "../../../grammar/source";
import { enclosing } from "../../../grammar/unit";
import type { LayoutNode } from "../../layout/node";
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
  const { code, macros, unreadFrom } = scope.unit;
  if (name === undefined || unreadFrom !== undefined) return false;
  const whole = new RegExp(String.raw`(\binit[ \t]+)?(?<![\w$])${name.replace(/\W/g, "\\$&")}(?![\w$.])`, "gi");
  const statements = code.filter((range) => enclosing(range.scope, "routine") === scope).map(textOf);
  const uses = [...statements, ...macros.map(({ text }) => text)].flatMap((text) => [...text.matchAll(whole)]);
  return uses.length > 0 && uses.every(([, init]) => init !== undefined);
}
