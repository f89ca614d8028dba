// Tells an edit of a routine's code from one that may change a declaration. The first leaves all else as it was checked.
import type { Source, Span } from "./source";
import { changeBetween, type TextChange } from "./text-change";
import type { Scope, Unit } from "./unit";

/** The routines whose text in the main file holds all of `span`, outermost first. */
export function routinesAround({ root, source }: Unit, { start, end }: Span): Scope[] {
  const routines: Scope[] = [];
  const holds = ({ at, last }: Scope): boolean =>
    at.source === source && last.source === source && at.start <= start && end <= last.end;
  for (let scope = root.children.find(holds); scope; scope = scope.children.find(holds))
    if (scope.kind === "routine") routines.push(scope);
  return routines;
}

/** The change from one reading of a file to the next, if it lies within the code of one routine and moves nothing else. */
export function codeEditBetween(before: Unit, after: Unit): TextChange | undefined {
  const [old, now] = [before.source, after.source];
  if (old === now || old.storedAs !== now.storedAs || before.fragment || after.fragment) return undefined;
  const change = now.edit?.from === old.version ? now.edit.change : changeBetween(old.text, now.text);
  const { start, oldEnd, newEnd } = change;
  const was = routinesAround(before, { start, end: oldEnd }).at(-1);
  if (was?.procedure?.source !== old || start <= was.procedure.end || was.last.start < oldEnd) return undefined;
  const is = routinesAround(after, { start, end: newEnd }).at(-1);
  const staysRoutine =
    is?.at.start === was.at.start &&
    is.procedure?.start === was.procedure.start &&
    is.last.start - newEnd === was.last.start - oldEnd;
  const touchesDirective = hasDottedLine(old, start, oldEnd) || hasDottedLine(now, start, newEnd);
  return staysRoutine && !touchesDirective && haveSameDirectives(before, after) ? change : undefined;
}

function hasDottedLine(source: Source, start: number, end: number): boolean {
  const lines = source.text.slice(source.lineStart(source.lineAt(start)), source.lineEnd(source.lineAt(end)));
  return /^[^\w;\r\n]*\./m.test(lines);
}

/** An edit may also reach a directive through its continuation, or through a variable that a conditional tests. */
function haveSameDirectives(before: Unit, after: Unit): boolean {
  const match = <Item>(list: (unit: Unit) => readonly Item[], alike: (old: Item, now: Item) => boolean): boolean =>
    list(before).length === list(after).length &&
    list(before).every((old, index) => alike(old, list(after)[index] as Item));
  return (
    match(
      ({ macros }) => macros,
      (old, now) => old.name === now.name && old.text === now.text,
    ) &&
    match(
      ({ conditionals }) => conditionals,
      (old, now) => old.holds === now.holds,
    ) &&
    // A file that includes itself has the edit in the include too, and so another source there.
    match(
      ({ inclusions }) => inclusions,
      (old, now) =>
        old.target.found?.source === now.target.found?.source &&
        old.at.end - old.at.start === now.at.end - now.at.start,
    )
  );
}

/** Where a span of the old text lies in the new one. */
export function spanAfter({ start, end }: Span, change: TextChange): Span {
  const moved = (index: number): number =>
    index >= change.oldEnd ? index + change.newEnd - change.oldEnd : Math.min(index, change.start);
  return { start: moved(start), end: moved(end) };
}
