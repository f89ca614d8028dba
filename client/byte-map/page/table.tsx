// biome-ignore-all lint/a11y/useSemanticElements: the rows of a table element cannot be placed freely, as scrolling needs.
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus, and names its active row.
// biome-ignore-all lint/a11y/useKeyWithClickEvents: the grid takes the keys for all its rows.
import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";
import type { MapMember, MemberValue } from "../../../server/protocol/layout";
import { describe, figure, fitOf, textOf } from "./captions";
import { Scroller } from "./scroller";
import { classes, handleKey, type View } from "./view";

const ROW_HEIGHT = 22;
const PAGE_ROWS = 10;
const DEEPEST_INDENT = 8;

interface Column {
  readonly title: string;
  readonly text: (member: MapMember, value: MemberValue | undefined) => string;
  /** A column without one is as wide as its texts. */
  readonly width?: string;
}

const TYPE: Column = { title: "Type", text: ({ type }) => type };
const POSITIONS: Column = {
  title: "Positions",
  text: ({ positions, size, unconfirmed }) =>
    positions ? positions + (unconfirmed ? " ≈" : "") : size === 0 ? "" : "unknown",
};
const LAYOUT_COLUMNS: readonly Column[] = [
  TYPE,
  POSITIONS,
  { title: "Offset", text: ({ offset }) => String(offset ?? "unknown") },
  { title: "Size", text: ({ size }) => figure(size) },
  {
    title: "Comment",
    text: ({ comment, shape, unknown }) => (shape === "unread" ? unknown?.replaceAll("`", "") : comment) ?? "",
    width: "minmax(0, 1fr)",
  },
];
const VALUE_COLUMNS: readonly Column[] = [
  TYPE,
  POSITIONS,
  { title: "Value", text: (_, value) => (value ? textOf(value) : ""), width: "minmax(12ch, 1fr)" },
  {
    title: "Bytes",
    text: (_, value) => value?.elements.map(({ stored }) => stored).join(" | ") ?? "",
    width: "minmax(0, 1fr)",
  },
];

function indentOf({ depth }: MapMember): number {
  return 1.5 * Math.min(depth, DEEPEST_INDENT);
}

function widthsOf(members: readonly MapMember[], columns: readonly Column[]): string {
  const fit = (least: number, most: number, length: (member: MapMember) => number): number =>
    Math.min(
      most,
      members.reduce((longest, member) => Math.max(longest, length(member)), least),
    );
  const name = fit(8, 36, (member) => indentOf(member) + member.label.length + 3);
  const others = columns.map(
    ({ title, text, width }) => width ?? `${fit(title.length, 18, (member) => text(member, undefined).length)}ch`,
  );
  return [`minmax(10ch, ${name}ch)`, ...others].join(" ");
}

export function MemberTable({ view }: { view: View }): ComponentChildren {
  const { members, matches, values, selected } = view;
  const columns = values ? VALUE_COLUMNS : LAYOUT_COLUMNS;
  const listed = useMemo(() => [...(matches ?? members.keys())], [members, matches]);
  const heights = useMemo(() => listed.map(() => ROW_HEIGHT), [listed]);
  const widths = useMemo(() => widthsOf(members, columns), [members, columns]);
  const current = selected === undefined ? -1 : listed.indexOf(selected);
  const by = (rows: number) => () => listed[Math.max(0, Math.min(listed.length - 1, current + rows))];
  const moves = {
    ArrowDown: by(1),
    ArrowUp: by(-1),
    PageDown: by(PAGE_ROWS),
    PageUp: by(-PAGE_ROWS),
    Home: by(-Infinity),
    End: by(Infinity),
  };

  const row = (place: number, top: number): ComponentChildren => {
    const index = listed[place] ?? 0;
    const member = members[index];
    if (!member) return null;
    const value = values?.get(index);
    return (
      <div
        key={index}
        id={`row-${index}`}
        class={classes(`table-row is-${member.shape} holds-${member.valueKind}`, fitOf(value))}
        style={{ top: `${top}px` }}
        role="row"
        aria-rowindex={place + 2}
        aria-selected={index === selected}
        title={describe(member, value)}
        onClick={(event) => view.goTo(index, event.detail > 1)}
      >
        <span role="gridcell" class="name" style={{ paddingLeft: `${matches ? 0 : indentOf(member)}ch` }}>
          <i class={classes("swatch", member.overlay && "overlay")} />
          {member.label}
        </span>
        {columns.map(({ title, text }) => (
          <span key={title} role="gridcell" class={title.toLowerCase()}>
            {text(member, value)}
          </span>
        ))}
      </div>
    );
  };

  return (
    <div
      class="table"
      style={{ "--columns": widths }}
      role="grid"
      aria-label="Members"
      aria-readonly="true"
      aria-rowcount={listed.length + 1}
      aria-activedescendant={current < 0 ? undefined : `row-${selected}`}
      tabIndex={0}
      onKeyDown={(event) => handleKey(event, view, moves)}
    >
      <div class="table-row heading" role="row" aria-rowindex={1}>
        {["Name", ...columns.map(({ title }) => title)].map((title) => (
          <span key={title} role="columnheader" class={title.toLowerCase()}>
            {title}
          </span>
        ))}
      </div>
      <Scroller heights={heights} current={current < 0 ? undefined : current} revealKey={view.revealKey} row={row} />
    </div>
  );
}
