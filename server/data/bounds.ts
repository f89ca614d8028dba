// A field whose type is a structure repeats that structure's members, and nesting can double them at each level.
import type { Declaration } from "../../grammar/model/declarations";
import type { LayoutNode } from "../layout/node";
import { labelOf } from "../layout/tree";
import { UserError } from "../workspace/user-error";
import { count } from "./wording";

const MOST_REPEATED_MEMBERS = 1_000_000;

/** Call it before walking all `members`. It looks into each structure once, so it is quick however many there are. */
export function refuseTooManyMembers(nodes: readonly LayoutNode[], most = MOST_REPEATED_MEMBERS): void {
  const sizes = new Map<Declaration, number>();
  const broughtBy = (node: LayoutNode, isRepeated: boolean): number => {
    const { model } = node;
    let total = model && sizes.get(model);
    if (total !== undefined) return total;
    const repeats = isRepeated || model !== undefined;
    total = 0;
    for (const member of node.members) total += broughtBy(member, repeats) + (repeats ? 1 : 0);
    if (model) sizes.set(model, total);
    return total;
  };
  let repeated = 0;
  for (const node of nodes) {
    repeated += broughtBy(node, false);
    if (repeated <= most) continue;
    throw new UserError(
      `With \`${labelOf(node.declaration)}\`, fields whose type is a structure bring more than ` +
        `${count(most)} members, which is the limit. Ask for a smaller record or file.`,
    );
  }
}
