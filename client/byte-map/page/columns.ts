// The table's columns, and which of them a narrow panel has room for.
import type { MapMember, MemberValue } from "../../../server/protocol/layout";
import { figure, keyNumbersOf, textOf } from "./captions";

const DEEPEST_INDENT = 8;
/** In characters, as in the style sheet. */
const GAP = 1.5;
const NARROW = 50;

export interface Column {
  readonly title: string;
  readonly text: (member: MapMember, value: MemberValue | undefined) => string;
  /** It shares the room that is left, and needs this many characters. Other columns are as wide as their texts. */
  readonly least?: number;
  /** Where room is short, the column with the highest goes first. One with 0 stays. */
  readonly spare: number;
}

const TYPE: Column = { title: "Type", text: ({ type }) => type, spare: 2 };
const POSITIONS: Column = {
  title: "Positions",
  text: ({ positions, size, unconfirmed }) =>
    positions ? positions + (unconfirmed ? " ≈" : "") : size === 0 ? "" : "unknown",
  spare: 0,
};
/** Shown only for a record that has keys. */
const KEYS: Column = { title: "Keys", text: keyNumbersOf, spare: 2.5 };
const LAYOUT_COLUMNS: readonly Column[] = [
  TYPE,
  POSITIONS,
  { title: "Offset", text: ({ offset }) => String(offset ?? "unknown"), spare: 4 },
  { title: "Size", text: ({ size }) => figure(size), spare: 3 },
  KEYS,
  {
    title: "Comment",
    text: ({ comment, shape, unknown }) => (shape === "unread" ? unknown?.replaceAll("`", "") : comment) ?? "",
    least: 8,
    spare: 5,
  },
];
const VALUE_COLUMNS: readonly Column[] = [
  TYPE,
  { ...POSITIONS, spare: 1 },
  { title: "Value", text: (_, value) => (value ? textOf(value) : ""), least: 12, spare: 0 },
  {
    title: "Bytes",
    text: (_, value) => value?.elements.map(({ stored }) => stored).join(" | ") ?? "",
    least: 8,
    spare: 3,
  },
];

export function indentOf({ depth }: MapMember): number {
  return 1.5 * Math.min(depth, DEEPEST_INDENT);
}

/** The columns after the name that fit in `room` characters, and the grid's template. Names are the last to be cut. */
export function fitColumns(
  members: readonly MapMember[],
  hasValues: boolean,
  room: number,
): { columns: readonly Column[]; template: string } {
  const fit = (least: number, most: number, length: (member: MapMember) => number): number =>
    Math.min(
      most,
      members.reduce((longest, member) => Math.max(longest, length(member)), least),
    );
  const name = fit(8, 44, (member) => indentOf(member) + member.label.length + 2.5);
  // In a narrow panel, the word `structure` alone must not cost the fields their types.
  const isMeasured = (column: Column, { parent }: MapMember): boolean =>
    column !== TYPE || parent !== undefined || room >= NARROW;
  const hasKeys = members.some(({ keys }) => keys);
  const wanted = hasValues ? VALUE_COLUMNS : LAYOUT_COLUMNS.filter((column) => hasKeys || column !== KEYS);
  let kept = wanted.map((column) => {
    const { title, text, least } = column;
    // A title is set in a narrower font than the texts.
    const width =
      least ??
      fit(Math.ceil(title.length * 0.85), 18, (member) =>
        isMeasured(column, member) ? text(member, undefined).length : 0,
      );
    return { ...column, width };
  });
  for (const { title, spare } of kept.toSorted((a, b) => b.spare - a.spare)) {
    const needed = kept.reduce((sum, { width }) => sum + GAP + width, name);
    if (spare > 0 && needed > room) kept = kept.filter((column) => column.title !== title);
  }
  const others = kept.map(({ least, width }) => (least ? `minmax(${least}ch, 1fr)` : `${width}ch`));
  return { columns: kept, template: [`minmax(10ch, ${name}ch)`, ...others].join(" ") };
}
