// What is compared as one: whatever a program could read a stored record into.

import type { Declaration } from "../../../grammar/model/declarations";
import { countLeading } from "../../../grammar/model/sorted";
import type { Layouts } from "../../layout/layouts";
import type { LayoutNode } from "../../layout/node";
import { layoutsOf } from "../../layout/tree";
import { addTo } from "../../names/lookup";
import { refuseTooManyMembers } from "../bounds";
import { isArrayReadWhole, isReadWhole } from "./record-uses";
import { isUnnamedVariables } from "./storing";
import type { Version } from "./versions";

/** Lower than for an export, since both versions and their changes are held at once. */
const MOST_REPEATED_MEMBERS = 200_000;

export interface ComparedLayout extends Pick<Version, "unitsMentioning"> {
  readonly node: LayoutNode;
  readonly members: readonly LayoutNode[];
  /** Neighbours in an unnamed record that lie over its bytes. */
  readonly overlays: readonly LayoutNode[];
  /** It holds separate variables or constants, and no record is ever read into it. */
  readonly isLoose: boolean;
  /** The `,X` records that lie over it. */
  readonly overlaidBy?: readonly LayoutNode[];
  readonly layouts: Layouts;
}

export function comparedLayoutsOf(view: Version): ComparedLayout[] {
  const {
    analysis: { layouts },
    unitsMentioning,
  } = view;
  const records = layoutsOf(view).flatMap((node) => {
    if (node.kind !== "global") return node;
    return isReadWhole(node) ? [node, ...node.members] : node.members;
  });
  refuseTooManyMembers(records, MOST_REPEATED_MEMBERS);
  const overlaysOf = new Map<Declaration, LayoutNode[]>();
  for (const node of records) if (node.base) addTo(overlaysOf, node.base.declaration, node);
  return records.flatMap((node) => {
    const [overlaidBy, isLoose] = [overlaysOf.get(node.declaration) ?? [], node.kind === "literal"];
    if (!isLoose && overlaidBy.length === 0 && isUnnamedVariables(node)) return takeApart(node, layouts);
    return { node, members: node.members, overlays: [], isLoose, overlaidBy, layouts, unitsMentioning };
  });
}

/** A variable with members or overlays of its own may still hold a record, and stands alone. So does a stored array. */
function takeApart(record: LayoutNode, layouts: Layouts): ComparedLayout[] {
  const variables = record.members.filter(({ overlay }) => !overlay);
  const overlaysOf = new Map(variables.map((variable): [LayoutNode, LayoutNode[]] => [variable, []]));
  const apart = new Set<LayoutNode>();
  for (const member of record.members) {
    const base = member.overlay ? (member.base ?? lastStartingBy(variables, member.offsetInParent)) : undefined;
    if (base) overlaysOf.get(base)?.push(member);
    if (base) apart.add(base).add(member);
    else if (member.members.length > 0 || isArrayReadWhole(member)) apart.add(member);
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
