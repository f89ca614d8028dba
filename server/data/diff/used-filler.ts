// Filler is free only if stored records hold blanks there. This finds the filler that holds something else.
import type { LayoutNode } from "../../layout/node";
import type { ComparedLayout } from "./compared-layouts";
import { type Entries, type Entry, entriesOf, hasValue } from "./entries";
import { gridOf, isHolder, type UsedBytes } from "./misreading";
import { constantRangesOf, isFilledByCode } from "./record-uses";

interface Extent {
  readonly start: number;
  readonly end: number;
}

/** The members of a layout, where one that code fills is no filler, whatever its name. */
export function entriesByUse(layout: ComparedLayout): Entries {
  return entriesOf(layout, (member) => isFilledByCode(member, layout));
}

/** The parts of a layout's filler that have a value, or that an overlay or a range in code gives a meaning. */
export function usedFillerOf(layout: ComparedLayout, entries: Entries): UsedBytes[] {
  const [root] = entries;
  const own = entries.filter(({ lane }) => lane === root);
  const unnamed = own.flatMap(({ fillers }) => fillers);
  const spares = own.filter(({ isSpare }) => isSpare).map(({ start, extent }) => ({ start, end: start + extent }));
  const fillers: Extent[] = [...unnamed, ...spares];
  if (fillers.length === 0) return [];

  const hasFields = own.some((entry) => entry.parent && isField(entry));
  // Text over the whole record is a buffer for it, and adds nothing to what it holds.
  const isBuffer = ({ start, end }: Extent): boolean => hasFields && start === 0 && end >= root.extent;
  const overlays = [
    ...entries.filter(({ lane }) => lane !== root),
    ...(layout.overlaidBy ?? []).flatMap((node) => entriesOf({ node, members: node.members, overlays: [] }).slice(1)),
  ];
  const users: UsedBytes[] = [
    ...overlays.filter(isField).map(({ node, start, extent, path }) => {
      return { start, end: start + extent, grid: gridOf(node, start), user: `the overlay ${path}` };
    }),
    ...constantRangesOf(layout.node).map(({ start, end }) => {
      return { start, end, user: `the range ${layout.node.name}(${start + 1},${end})` };
    }),
  ].filter((user) => !isBuffer(user));

  const withValue = ({ node, start, end }: Extent & { node: LayoutNode }): UsedBytes | [] =>
    hasValue(node) ? { start, end, grid: gridOf(node, start), user: "a filler's value" } : [];
  const within = (filler: Extent): UsedBytes[] =>
    users
      .filter(({ start, end }) => start < filler.end && end > filler.start)
      .map((user) => ({ ...user, start: Math.max(user.start, filler.start), end: Math.min(user.end, filler.end) }));
  return [...unnamed.flatMap(withValue), ...fillers.flatMap(within)];
}

function isField(entry: Entry): boolean {
  return !isHolder(entry) && !entry.isSpare && entry.node.name !== undefined;
}
