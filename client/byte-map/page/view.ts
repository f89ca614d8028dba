import type { MapMember, MemberValue } from "../../../server/protocol/layout";

/** What the map and the table both show and do. */
export interface View {
  readonly members: readonly MapMember[];
  /** By member; undefined while no record is decoded. */
  readonly values: ReadonlyMap<number, MemberValue> | undefined;
  /** The members that pass the filter; undefined without one. */
  readonly matches: ReadonlySet<number> | undefined;
  readonly selected: number | undefined;
  /** Changes when the selection should be scrolled into sight. An edit that only renumbers members leaves it. */
  readonly revealKey: string;
  readonly select: (member: number) => void;
  readonly goTo: (member: number, takeFocus: boolean) => void;
}

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(" ");
}

/** Every word must be part of the name, type or comment. A number also finds the members that hold that position. */
export function matching(members: readonly MapMember[], filter: string): Set<number> | undefined {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  if (words.length === 0) return undefined;
  const passes = ({ path, label, type, comment = "", offset, size }: MapMember): boolean => {
    const text = `${path} ${label} ${type} ${comment}`.toLowerCase();
    const holds = (position: number): boolean =>
      offset !== null && offset < position && position <= offset + (size ?? 0);
    return words.every((word) => text.includes(word) || holds(Number(word)));
  };
  return new Set(members.flatMap((member, index) => (passes(member) ? [index] : [])));
}

/** Enter and Space go to the declaration; `moves` says what other keys select. */
export function handleKey(event: KeyboardEvent, view: View, moves: Record<string, () => number | undefined>): void {
  if (event.altKey || event.ctrlKey || event.metaKey) return;
  const move = moves[event.key];
  const goes = event.key === "Enter" || event.key === " ";
  if (!move && !goes) return;
  event.preventDefault();
  const next = move?.();
  if (next !== undefined) view.select(next);
  else if (goes && view.selected !== undefined) view.goTo(view.selected, event.key === "Enter");
}
