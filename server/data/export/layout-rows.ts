// A layout as rows for people: its members in order, with the gaps between them and remarks.
import { explained } from "../../../grammar/model/declarations";
import { lineNumberOf } from "../../../grammar/model/source";
import { scopePath } from "../../../grammar/model/unit";
import type { LayoutNode } from "../../layout/node";
import { labelOf } from "../../layout/tree";
import { bytes, kindAndType, positions, typeWithDimensions } from "../wording";

export interface LayoutRow {
  readonly offset: string;
  readonly size: string;
  readonly positions: string;
  readonly depth: number;
  readonly name: string;
  readonly type: string;
  readonly remarks: string;
}

/** What there is to say about one layout. `rows` can be walked more than once, and is made as it is walked. */
export interface LayoutSheet {
  readonly title: string;
  readonly place: string;
  rows(): Generator<LayoutRow>;
  /** Reasons and assumptions, each said once, then the totals. It is complete after a walk of `rows`. */
  footer(): string[];
}

export const HEADINGS = ["Offset", "Size", "Positions", "Name", "Type", "Remarks"] as const;

export function sheetOf(top: LayoutNode, showPath: (path: string) => string): LayoutSheet {
  const notes = new Map<string, number>();
  let [fields, fillers, gaps] = [0, 0, 0];
  const noted = (word: string, text: string): string => {
    const note = `${word}: ${text}`;
    if (!notes.has(note)) notes.set(note, notes.size + 1);
    return `${word} [${notes.get(note)}]`;
  };

  const remarksOf = (node: LayoutNode): string => {
    const { overlay, base, unknown, unconfirmed, dimensions, elementSize } = node;
    const remarks: string[] = [];
    if (overlay) remarks.push(base ? `overlay of ${labelOf(base.declaration)}` : "overlay");
    if (dimensions.length > 0 && elementSize !== null) remarks.push(`${bytes(elementSize)} each`);
    if (unknown) remarks.push(noted("unknown", explained(unknown)));
    if (unconfirmed) remarks.push(noted("unconfirmed", unconfirmed));
    return remarks.join(", ");
  };

  const row = (
    offset: number | null,
    size: number | null,
    depth: number,
    name: string,
    type = "",
    remarks = "",
  ): LayoutRow => ({
    offset: String(offset ?? "unknown"),
    size: String(size ?? "unknown"),
    positions: positions(offset, size) ?? "",
    depth,
    name,
    type,
    remarks,
  });

  /** `repeats` is how often the owner's bytes count towards the totals: never in an overlay. */
  function* rowsIn(owner: LayoutNode, depth: number, repeats: number): Generator<LayoutRow> {
    const each = repeats * owner.dimensions.reduce<number>((all, length) => all * (length ?? 0), 1);
    const gap = (end: number | null, size: number, remark: string): LayoutRow => {
      gaps += size * each;
      return row(end === null ? null : end - size, size, depth, "(gap)", "", remark);
    };
    for (const member of owner.members) {
      const { offset, size, gapBefore, members, name, overlay } = member;
      if (gapBefore > 0) yield gap(offset, gapBefore, "skipped by alignment or a position");
      yield row(offset, size, depth, labelOf(member.declaration), kindAndType(member), remarksOf(member));
      if (members.length > 0) yield* rowsIn(member, depth + 1, overlay ? 0 : each);
      else if (name !== undefined) fields++;
      else if (!overlay) fillers += (size ?? 0) * each;
    }
    const { offset, elementSize, membersSize } = owner;
    if (
      owner.kind === "group" &&
      owner.members.length > 0 &&
      elementSize !== null &&
      membersSize !== null &&
      membersSize < elementSize
    )
      yield gap(
        offset === null ? null : offset + elementSize,
        elementSize - membersSize,
        "the group is larger than its members",
      );
  }

  const { declaration } = top;
  const scope = scopePath(declaration.scope);
  const shape = top.dimensions.length > 0 ? ` ${typeWithDimensions(top)}` : "";
  return {
    title: `${top.kind} ${top.name ?? "(unnamed)"}${shape}${scope ? ` in ${scope}` : ""}`,
    place: `${showPath(declaration.at.source.path)}:${lineNumberOf(declaration.at)}`,
    rows() {
      [fields, fillers, gaps] = [0, 0, 0];
      return rowsIn(top, 0, 1);
    },
    footer() {
      const totals = [
        bytes(top.size),
        `${fields} ${fields === 1 ? "field" : "fields"}`,
        fillers > 0 ? `${bytes(fillers)} of filler` : "",
        gaps > 0 ? `${bytes(gaps)} in gaps` : "",
        remarksOf(top),
      ];
      const lines = [...notes].map(([note, number]) => `[${number}] ${note}`);
      return [...lines, `Total: ${totals.filter(Boolean).join(", ")}`];
    },
  };
}
