import { code, plain, table } from "../../data/markdown";
import { count, positions, typeWithDimensions } from "../../data/wording";
import type { LayoutNode } from "../../layout/node";
import { labelOf } from "../../layout/tree";

const MOST_ROWS = 12;

/** The direct members, with positions in the record or, for a global section, in the section. */
export function memberTable(node: LayoutNode): string[] {
  const { members } = node;
  if (members.length === 0) return [];
  const rows = members.slice(0, MOST_ROWS).map((member) => {
    const offset = node.kind === "global" ? member.offset : member.offsetInRecord;
    const label = labelOf(member.declaration);
    return [
      (member.name === undefined ? plain(label) : code(label)) + (member.overlay ? " (overlay)" : ""),
      member.kind === "record" && !member.model ? "record" : code(typeWithDimensions(member)),
      positions(offset, member.size) ?? (offset === null ? "unknown" : `from ${offset + 1}`),
      String(member.size ?? "unknown"),
    ];
  });
  const rest = members.length > MOST_ROWS ? [`… and ${count(members.length - MOST_ROWS)} more`] : [];
  return [table(["Member", "Type", "Positions", "Size"], rows, ["Positions", "Size"]), ...rest];
}
