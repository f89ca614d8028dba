// Ties each change that only follows from another to that one, so that a report can show a cause once.
import type { EntryChange, Step } from "./changes";
import type { Entry } from "./entries";
import type { Partners } from "./match-members";
import { isHolder, isMereHolder, shiftOf } from "./misreading";

export function linkCauses(steps: readonly Step[], partners: Partners): void {
  const sizeChanges = linkToHolders(steps, partners);
  const byShift = new Map<number, EntryChange>();
  let latest: EntryChange | undefined;
  let latestShift = 0;
  for (const { old, now, changes } of steps) {
    if (old && now) {
      const shift = shiftOf(old, now);
      const moved = changes.find(({ change }) => change === "moved");
      if (moved) {
        const isNew = shift !== latestShift && !now.node.overlay;
        const pusher = isNew ? (latest ?? (now.previous && sizeChanges.get(now.previous))) : undefined;
        const cause = pusher ?? byShift.get(shift) ?? moved;
        byShift.set(shift, cause);
        if (cause !== moved) moved.cause = cause;
        cause.breaking ||= moved.breaking;
      }
      if (!now.node.overlay) [latest, latestShift] = [undefined, shift];
    }
    latest =
      changes.find((each) => takesRoom(each) && !each.cause && (!old || !now || !isHolder(each.entry))) ?? latest;
  }
}

function takesRoom({ change, entry }: EntryChange): boolean {
  return !entry.node.overlay && (change === "added" || change === "removed" || change === "resized");
}

/**
 * Members come and go with their holder, and a holder grows with its members. Returns what changed the size of each
 * entry of the new version.
 */
function linkToHolders(steps: readonly Step[], partners: Partners): Map<Entry, EntryChange> {
  const own = new Map<Entry | undefined, EntryChange>();
  const changes = steps.flatMap((step) => step.changes).filter(({ change }) => change !== "moved");
  for (const each of changes) {
    if (each.change !== "added" && each.change !== "removed") continue;
    const holder = own.get(each.entry.parent);
    if (holder?.change === each.change) each.cause = holder;
    if (each.cause) each.cause.breaking ||= each.breaking;
    own.set(each.entry, each.cause ?? each);
  }
  const sizeChanges = new Map<Entry, EntryChange>();
  for (const each of changes.filter(takesRoom).reverse()) {
    const { old, now } = each;
    if (old && now && isMereHolder(old) && isMereHolder(now)) each.cause = sizeChanges.get(now);
    const cause = each.cause ?? each;
    if (now) sizeChanges.set(now, cause);
    const holder = now ? now.parent : old?.parent && partners.get(old.parent);
    if (holder && !sizeChanges.has(holder)) sizeChanges.set(holder, cause);
  }
  return sizeChanges;
}
