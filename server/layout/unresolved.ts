// Words for names that nothing read so far declares.
import type { Declaration, Unknown } from "../../grammar/model/declarations";
import type { Inclusion } from "../../grammar/model/unit";

export const CIRCULAR: Unknown = {
  reason: "Its size depends on itself.",
  cure: "Break the circle: use a handle (`@`) or a stated size.",
};

export function missingIncludesBefore({ scope, order }: Declaration): Inclusion[] {
  return scope.unit.inclusions.filter((each) => each.kind === "file" && !each.target.found && each.order < order);
}

/** Points to the missing includes above `user`, if there are any, since one of them most likely declares the name. */
export function unresolvedName(reason: string, user: Declaration, otherCure: string): Unknown {
  const { unit } = user.scope;
  const names = [...new Set(missingIncludesBefore(user).map(({ name }) => `\`${name}\``))];
  if (names.length > 0) {
    const list = names.slice(-3).join(" or ");
    return { reason, cure: `It may come from ${list}, which was not found. Name its folder in \`dbl-layout.json\`.` };
  }
  return { reason, cure: unit.fragment ? "Open a folder that also holds a file that includes this one." : otherCure };
}

/** Whether something unread before a declaration could define the names that it uses. */
export function mayUseUnreadNames({ scope: { unit }, order }: Declaration): boolean {
  return unit.fragment || (unit.unreadFrom !== undefined && unit.unreadFrom <= order);
}
