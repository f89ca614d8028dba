// A half-written line makes the figures around it unknown. Until its grace is over, the last ones shown stay.
import { lineAfter } from "../features/line-edit";
import type { Session } from "./session";
import type { Typing } from "./typing";

/** What a hint or a lens shows on one line. */
export interface Shown<Item> {
  readonly line: number;
  readonly isKnown: boolean;
  readonly item: Item;
}

export class HeldFigures<Item> {
  private readonly typing: Typing;
  private readonly shown = new Map<string, Shown<Item>[]>();
  /** The documents whose last answer was not the truth. */
  private readonly held = new Set<string>();

  /** Without `refresh` the editor cannot be told to ask again, and so nothing is held. */
  constructor(
    session: Session,
    private readonly refresh: (() => void) | undefined,
  ) {
    this.typing = session.typing;
    const release = (uri: string): void => {
      if (this.held.delete(uri)) refresh?.();
    };
    this.typing.onGraceOver(release);
    this.typing.onEdit((uri, edit) => {
      const moved = (this.shown.get(uri) ?? []).flatMap((each) => {
        const line = edit && lineAfter(each.line, edit);
        return line === undefined ? [] : { ...each, line };
      });
      if (edit) this.shown.set(uri, moved);
      else this.shown.delete(uri);
      if (this.typing.lineIn(uri) === undefined) release(uri);
    });
  }

  /** What to show on the lines from `first` to `last`, where `fresh` is the truth. */
  steady(uri: string, fresh: Shown<Item>[], first = 0, last = Number.POSITIVE_INFINITY): Shown<Item>[] {
    const isAsked = ({ line }: Shown<Item>): boolean => first <= line && line <= last;
    const all = this.shown.get(uri) ?? [];
    const typed = this.refresh && this.typing.lineIn(uri);
    const answer = typed === undefined ? fresh : whileTyping(typed, all.filter(isAsked), fresh);
    if (answer !== fresh) this.held.add(uri);
    this.shown.set(uri, [...all.filter((each) => !isAsked(each)), ...answer]);
    return answer;
  }
}

/** Gives `fresh` itself unless it has lost a figure. */
function whileTyping<Item>(typed: number, before: Shown<Item>[], fresh: Shown<Item>[]): Shown<Item>[] {
  const linesOf = (all: Shown<Item>[]): Set<number> => new Set(all.map(({ line }) => line));
  const known = linesOf(fresh.filter(({ isKnown }) => isKnown));
  const isTypedUnknown = ({ line, isKnown }: Shown<Item>): boolean => line === typed && !isKnown;
  const hasLost = before.some(({ line, isKnown }) => isKnown && !known.has(line));
  const shown = linesOf(before);
  if (hasLost)
    return [...before, ...fresh.filter(({ line, isKnown }) => isKnown && !shown.has(line))].sort(
      (one, other) => one.line - other.line,
    );
  return !shown.has(typed) && fresh.some(isTypedUnknown) ? fresh.filter((each) => !isTypedUnknown(each)) : fresh;
}
