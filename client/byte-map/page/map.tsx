import type { ComponentChildren } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { captionOf, describe, fitOf } from "./captions";
import { arrange, type Box, boxBeside, type Row } from "./geometry";
import { PROBE, Scroller, useSize } from "./scroller";
import { classes, handleKey, type View } from "./view";

/** The margins of a row and the scroll bar, as in the style sheet. */
const BESIDE_ROWS = 28;

export function BlockMap({ view }: { view: View }): ComponentChildren {
  const { members, selected } = view;
  const element = useRef<HTMLDivElement>(null);
  const probe = useRef<HTMLSpanElement>(null);
  const { width } = useSize(element);
  const characterWidth = useSize(probe).width / PROBE.length;
  const { rows, heights, boxes, drawn } = useMemo(() => {
    const rows = width > BESIDE_ROWS && characterWidth ? arrange(members, width - BESIDE_ROWS, characterWidth) : [];
    const boxes = new Map(rows.flatMap((row) => row.boxes.filter(isMain).map((box) => [box.piece.member, box])));
    return { rows, heights: rows.map(({ height }) => height), boxes, drawn: [...boxes.keys()].sort((a, b) => a - b) };
  }, [members, width, characterWidth]);

  const box = selected === undefined ? undefined : boxes.get(selected);
  const vertically = (direction: 1 | -1) => () => (box ? boxBeside(rows, box, direction)?.piece.member : drawn[0]);
  const moves = {
    ArrowRight: () => drawn.find((member) => member > (selected ?? -1)),
    ArrowLeft: () => drawn.findLast((member) => member < (selected ?? 0)),
    ArrowDown: vertically(1),
    ArrowUp: vertically(-1),
    Home: () => drawn[0],
    End: () => drawn.at(-1),
  };
  return (
    <div
      class="map"
      ref={element}
      role="listbox"
      aria-label="Byte map"
      aria-orientation="horizontal"
      aria-activedescendant={box && `block-${selected}`}
      tabIndex={0}
      onKeyDown={(event) => handleKey(event, view, moves)}
    >
      <span class="probe" ref={probe} aria-hidden="true">
        {PROBE}
      </span>
      <Scroller
        heights={heights}
        current={box?.row ?? (selected === 0 ? 0 : undefined)}
        revealKey={`${view.revealKey} ${width}`}
        row={(index, top) => rows[index] && <MapRow key={index} row={rows[index]} top={top} view={view} />}
      />
    </div>
  );
}

/** The one box that stands for its member. */
function isMain({ piece, continued }: Box): boolean {
  return !continued && piece.kind !== "rest";
}

function MapRow({ row, top, view }: { row: Row; top: number; view: View }): ComponentChildren {
  return (
    <div class="map-row" style={{ top: `${top}px` }}>
      {row.ticks.map(({ left, width, first, last }) => (
        <div key={left} class="tick" aria-hidden="true" style={{ left: `${left}px`, width: `${width}px` }}>
          <span>{first}</span>
          <span>{last}</span>
        </div>
      ))}
      {row.boxes.map((box) => (
        <MapBox key={`${box.piece.member} ${box.piece.kind}`} box={box} view={view} />
      ))}
    </div>
  );
}

function MapBox({ box, view }: { box: Box; view: View }): ComponentChildren {
  const { piece, left, top, width, height } = box;
  const member = view.members[piece.member];
  if (!member) return null;
  const value = view.values?.get(piece.member);
  const shownValue = piece.kind === "block" && member.shape === "field" ? value?.elements[0]?.text : undefined;
  const [name, detail] = captionOf(piece, member);
  const description = describe(member, value);
  const isSelected = piece.member === view.selected;
  return (
    <div
      id={isMain(box) ? `block-${piece.member}` : undefined}
      class={classes(
        `box ${piece.kind} is-${member.shape} holds-${member.valueKind}`,
        member.overlay && "overlay",
        member.offset === null && "unplaced",
        (piece.kind === "rest" ? member.size : member.elementSize) === null && "unsized",
        box.continued && "continued",
        box.continues && "continues",
        view.matches && !view.matches.has(piece.member) && "dimmed",
        fitOf(value),
      )}
      style={{ left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` }}
      role="option"
      tabIndex={-1}
      aria-hidden={!isMain(box)}
      aria-selected={isSelected}
      aria-label={description}
      title={description}
      onFocus={(event) => event.currentTarget.closest<HTMLElement>(".map")?.focus()}
      onClick={(event) => view.goTo(piece.member, event.detail > 1)}
    >
      <span class="name">{name}</span>
      <span class={shownValue === undefined ? "detail" : "value"}>{shownValue ?? detail}</span>
    </div>
  );
}
