// biome-ignore-all lint/a11y/useSemanticElements: the rows of a table element cannot be placed freely, as scrolling needs.
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus, and names its active row.
// biome-ignore-all lint/a11y/useKeyWithClickEvents: the grid takes the keys for all its rows.
import type { ComponentChildren } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { describe, fitOf } from "./captions";
import { fitColumns, indentOf } from "./columns";
import { PROBE, Scroller, useSize } from "./scroller";
import { classes, handleKey, type View } from "./view";

const ROW_HEIGHT = 22;
const PAGE_ROWS = 10;
/** The padding of a row and the scroll bar, as in the style sheet. */
const BESIDE_COLUMNS = 28;

export function MemberTable({ view }: { view: View }): ComponentChildren {
  const { members, matches, values, selected } = view;
  const element = useRef<HTMLDivElement>(null);
  const probe = useRef<HTMLSpanElement>(null);
  const { width } = useSize(element);
  const characterWidth = useSize(probe).width / PROBE.length;
  const room = width && characterWidth ? (width - BESIDE_COLUMNS) / characterWidth : Infinity;
  const hasValues = values !== undefined;
  const { columns, template } = useMemo(() => fitColumns(members, hasValues, room), [members, hasValues, room]);
  const listed = useMemo(() => [...(matches ?? members.keys())], [members, matches]);
  const heights = useMemo(() => listed.map(() => ROW_HEIGHT), [listed]);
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
      ref={element}
      style={{ "--columns": template }}
      role="grid"
      aria-label="Members"
      aria-readonly="true"
      aria-rowcount={listed.length + 1}
      aria-activedescendant={current < 0 ? undefined : `row-${selected}`}
      tabIndex={0}
      onKeyDown={(event) => handleKey(event, view, moves)}
    >
      <span class="probe" ref={probe} aria-hidden="true">
        {PROBE}
      </span>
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
