import type { Declaration, Header } from "../model/declarations";
import { LIMITS } from "../model/limits";
import type { Place } from "../model/source";
import { declare } from "../model/unit";

/** For one schema. Structures that each refer twice to the one before would otherwise double without end. */
const MOST_COPIES = 250_000;

/** How a direct member differs in the copy. */
export type Adapt = (member: Declaration) => { readonly header: Header; readonly at: Place };

/** Copies the members of a structure into a group that refers to it, or into its alias. */
export class Copier {
  private copies = 0;

  constructor(private readonly nextOrder: () => number) {}

  /** Returns the limit that stopped it, if one did. `depth` counts the groups around the new members. */
  copy(from: Declaration, into: Declaration, depth: number, adapt?: Adapt): string | undefined {
    if (depth > LIMITS.nesting) return `Groups are nested more than ${LIMITS.nesting} deep.`;
    for (const member of from.members) {
      if (++this.copies > MOST_COPIES) {
        return `Referenced groups and aliases bring more than ${MOST_COPIES.toLocaleString("en-US")} fields into this schema.`;
      }
      const { header, at } = adapt?.(member) ?? member;
      const copy = declare(header, { at, order: this.nextOrder(), inclusion: undefined }, into.scope, into);
      if (at === member.at) copy.last = member.last;
      copy.ended = member.ended;
      copy.unreadBefore = member.unreadBefore;
      const limit = header.kind === "group" ? this.copy(member, copy, depth + 1) : undefined;
      into.lastOrder = copy.lastOrder;
      if (limit) {
        copy.unreadAtEnd = { reason: limit, cure: "Split the schema, or refer to fewer structures." };
        return limit;
      }
    }
    into.unreadAtEnd ??= from.unreadAtEnd;
    return undefined;
  }
}
