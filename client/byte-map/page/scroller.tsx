// A scrolling list that holds only the rows in sight, so that thousands of them cost no more than fifty.
import type { ComponentChildren, RefObject } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

const MARGIN = 300;
/** The text whose width tells that of one character. */
export const PROBE = "0".repeat(20);

/** The inner size of an element, kept up to date. */
export function useSize(element: RefObject<HTMLElement | null>): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      // A hidden panel has no size, and would lose its place if it were laid out for that.
      if (entry?.contentRect.width) setSize({ width: entry.contentRect.width, height: entry.contentRect.height });
    });
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

interface Props {
  readonly heights: readonly number[];
  /** This row is always held, since it may have the keyboard's focus. */
  readonly current: number | undefined;
  /** `current` is scrolled into sight whenever this changes. */
  readonly revealKey: string;
  readonly row: (index: number, top: number) => ComponentChildren;
}

export function Scroller({ heights, current, revealKey, row }: Props): ComponentChildren {
  const element = useRef<HTMLDivElement>(null);
  const revealed = useRef<{ key: string; height: number; scrollTop: number } | undefined>(undefined);
  const [scrollTop, setScrollTop] = useState(0);
  const { height } = useSize(element);
  const tops = useMemo(() => {
    const sums = [0];
    for (const each of heights) sums.push((sums.at(-1) ?? 0) + each);
    return sums;
  }, [heights]);

  useLayoutEffect(() => {
    const view = element.current;
    if (!view || heights.length === 0 || current === undefined) return;
    const last = revealed.current;
    // The parts above and below take their room a moment later, which must not push the row out of sight again.
    const isSqueezed = last?.height !== height && last?.scrollTop === view.scrollTop;
    if (last?.key === revealKey && !isSqueezed) return;
    const [top = 0, bottom = 0] = tops.slice(current, current + 2);
    const nearest = Math.min(top, Math.max(view.scrollTop, bottom - view.clientHeight));
    // A step to the next row scrolls by that row. After a jump, what lies on both sides is of interest.
    const isJump = Math.abs(nearest - view.scrollTop) > bottom - top;
    view.scrollTop = isJump ? Math.min(top, (top + bottom - view.clientHeight) / 2) : nearest;
    revealed.current = { key: revealKey, height, scrollTop: view.scrollTop };
    setScrollTop(view.scrollTop);
  });

  const isHeld = (index: number): boolean =>
    index === current ||
    ((tops[index + 1] ?? 0) > scrollTop - MARGIN && (tops[index] ?? 0) < scrollTop + height + MARGIN);
  return (
    <div class="scroller" ref={element} tabIndex={-1} onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}>
      <div class="rows" style={{ height: `${tops.at(-1)}px` }}>
        {heights.flatMap((_, index) => (isHeld(index) ? [row(index, tops[index] ?? 0)] : []))}
      </div>
    </div>
  );
}
