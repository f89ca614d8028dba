// What is compared as one: whatever a program could read a stored record into.

import { countLeading } from "../../../grammar/model/sorted";
import type { FileView } from "../../layout/analysis";
import type { Layouts } from "../../layout/layouts";
import type { LayoutNode } from "../../layout/node";
import { layoutsOf } from "../../layout/tree";
import { refuseTooManyMembers } from "../bounds";
import { isUnnamedVariables } from "./storing";

/** Lower than for an export, since both versions and their changes are held at once. */
const MOST_REPEATED_MEMBERS = 200_000;

export interface ComparedLayout {
  readonly node: LayoutNode;
  readonly members: readonly LayoutNode[];
  /** Neighbours in an unnamed record that lie over its bytes. */
  readonly overlays: readonly LayoutNode[];
  /** It holds separate variables or constants, and no record is ever read into it. */
  readonly isLoose: boolean;
  /** Another record lies over it. */
  readonly isOverlaid?: boolean;
  readonly layouts: Layouts;
}

export function comparedLayoutsOf(view: FileView): ComparedLayout[] {
  const { layouts } = view.analysis;
  const records = layoutsOf(view).flatMap((node) => (node.kind === "global" ? node.members : node));
  refuseTooManyMembers(records, MOST_REPEATED_MEMBERS);
  const overlaid = new Set(records.map(({ base }) => base?.declaration));
  return records.flatMap((node) => {
    const isOverlaid = overlaid.has(node.declaration);
    const whole = { node, members: node.members, overlays: [], isLoose: node.kind === "literal", isOverlaid, layouts };
    return !whole.isLoose && !isOverlaid && isUnnamedVariables(node) ? takeApart(node, layouts) : whole;
  });
}

/** A variable with members or overlays of its own may still hold a record, and stands alone. */
function takeApart(record: LayoutNode, layouts: Layouts): ComparedLayout[] {
  const variables = record.members.filter(({ overlay }) => !overlay);
  const overlaysOf = new Map(variables.map((variable): [LayoutNode, LayoutNode[]] => [variable, []]));
  const apart = new Set<LayoutNode>();
  for (const member of record.members) {
    const base = member.overlay ? (member.base ?? lastStartingBy(variables, member.offsetInParent)) : undefined;
    if (base) overlaysOf.get(base)?.push(member);
    if (base) apart.add(base).add(member);
    else if (member.members.length > 0) apart.add(member);
  }
  const alone = [...overlaysOf].filter(([node]) => apart.has(node));
  const rest = record.members.filter((member) => !apart.has(member));
  return [
    ...(rest.length > 0 ? [{ node: record, members: rest, overlays: [], isLoose: true, layouts }] : []),
    ...alone.map(([node, overlays]) => ({ node, members: node.members, overlays, isLoose: false, layouts })),
  ];
}

function lastStartingBy(variables: readonly LayoutNode[], offset: number | null): LayoutNode | undefined {
  if (offset === null) return undefined;
  const starting = countLeading(variables, ({ offsetInParent }) => offsetInParent !== null && offsetInParent <= offset);
  return variables[starting - 1];
}
