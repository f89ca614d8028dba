// Whether a file could be read into a layout. If not, no change to it can misread anything. In doubt, it could.
import { traitsOf } from "../../../grammar/front-ends";
import type { LayoutNode } from "../../layout/node";
import type { ComparedLayout } from "./compared-layouts";
import type { Entries } from "./entries";
import { isArrayReadWhole, isOnlyInitialised, isReadPastItsEnd } from "./record-uses";

export function mayBeStored({ node, isLoose, overlaidBy = [] }: ComparedLayout, entries: Entries): boolean {
  if (isLoose) return false;
  if (!traitsOf(node.declaration.scope.unit).showsRecordUses) return true;
  if (entries.some((entry) => isArrayReadWhole(entry.node))) return true;
  // DBL lets no record that holds an object be read or written, though a part of it may be.
  if (entries.some((entry) => entry.node.format.kind === "handle"))
    return entries.some((entry) => entry.node.kind === "group" || entry.node.overlay);
  return overlaidBy.length > 0 || !isOnlyReset(node);
}

/** DBL cannot read into a record without a name, except by way of an overlay, which is for the caller to rule out. */
export function isUnnamedVariables(node: LayoutNode): boolean {
  return node.name === undefined && isSeenWhole(node);
}

/** Routines often name their variables' record just to reset it with INIT. */
function isOnlyReset(node: LayoutNode): boolean {
  const isFlat = node.members.every(({ overlay, members }) => !overlay && members.length === 0);
  const isOfRoutine = node.kind === "record" && node.declaration.scope.kind === "routine";
  return isOfRoutine && isFlat && isSeenWhole(node) && isOnlyInitialised(node);
}

/** No other file can name or overlay its bytes, and no statement reaches them through one of its fields. */
function isSeenWhole({ declaration, parent, overlay, members }: LayoutNode): boolean {
  const { headless, inclusion, scope } = declaration;
  const isInProgram = traitsOf(scope.unit).showsRecordUses && (scope.kind === "class" || scope.procedure !== undefined);
  if (!isInProgram || headless || inclusion || parent || overlay) return false;
  const isSharedField = (member: LayoutNode): boolean =>
    member.declaration.inclusion !== undefined && member.members.length === 0;
  return !members.some((member) => isSharedField(member) || isReadPastItsEnd(member));
}
