// Words for names that nothing read so far declares.
import type { Declaration, Unknown } from "../../grammar/declarations";

export const CIRCULAR: Unknown = {
  reason: "Its size depends on itself.",
  cure: "Break the circle: use a handle (`@`) or a stated size.",
};

/** Points to the missing includes above `user`, if there are any, since one of them most likely declares the name. */
export function unseenName(reason: string, user: Declaration, otherCure: string): Unknown {
  const { unit } = user.scope;
  const missing = unit.inclusions.filter(
    ({ kind, target, order }) => kind === "file" && !target.found && order < user.order,
  );
  const names = [...new Set(missing.map(({ name }) => `\`${name}\``))];
  if (names.length > 0) {
    const list = names.slice(-3).join(" or ");
    return { reason, cure: `It may come from ${list}, which was not found. Name its folder in \`dbl-layout.json\`.` };
  }
  return { reason, cure: unit.fragment ? "Open a folder that also holds a file that includes this one." : otherCure };
}

/** Whether something unread before a declaration could define the names that it uses. */
export function mayUseUnseenNames({ scope: { unit }, order }: Declaration): boolean {
  return unit.fragment || (unit.unreadFrom !== undefined && unit.unreadFrom <= order);
}
