// Tells an edit within one routine from one that others could see. The first leaves all else as it was checked.
import type { Source, Span } from "./source";
import { changeBetween, type TextChange } from "./text-change";
import type { Inclusion, Scope, Unit } from "./unit";

/** A stretch of whichever version of a file is current. */
export interface FileSpan extends Span {
  readonly path: string;
}

export interface RoutineEdit extends TextChange {
  readonly path: string;
}

/** The outermost routine whose text holds all of a span. In a file that is read twice, it is that of the first time. */
export function routineAround(within: Scope, span: FileSpan): Scope | undefined {
  for (const scope of within.children) {
    const { at, last, kind, deferredBody } = scope;
    const isInFile = at.source.path === span.path;
    if (isInFile ? span.start < at.start || last.end < span.end : deferredBody || kind === "routine") continue;
    const routine = kind === "routine" ? scope : routineAround(scope, span);
    if (routine) return routine;
  }
  return undefined;
}

/** The change from one reading of a unit to the next, if it lies within one routine and moves nothing else. */
export function routineEditBetween(before: Unit, after: Unit): RoutineEdit | undefined {
  const [old, now] = onlyChangedFile(before, after) ?? [];
  if (!old || !now || old.storedAs !== now.storedAs || before.fragment || after.fragment) return undefined;
  const { path } = now;
  const change = now.edit?.from === old.version ? now.edit.change : changeBetween(old.text, now.text);
  const { start, oldEnd, newEnd } = change;
  if (hasDottedLine(old, start, oldEnd) || hasDottedLine(now, start, newEnd)) return undefined;
  const is = routineAround(after.root, { path, start, end: newEnd });
  if (!is || start <= is.at.end || is.last.start < newEnd) return undefined;
  const was = routineAround(before.root, { path, start, end: oldEnd });
  const staysRoutine =
    was?.at.start === is.at.start && was.at.end === is.at.end && was.last.start - oldEnd === is.last.start - newEnd;
  if (!staysRoutine || endsInInclude(is) || !haveSameDirectives(before, after)) return undefined;
  const isInCode = ({ procedure }: Scope): boolean => procedure?.source.path === path && procedure.end < start;
  return [was, is].every(isInCode) || [was, is].every(keepsToItself) ? { ...change, path } : undefined;
}

/** Its two versions, if just one file has changed, and that is read just once. */
function onlyChangedFile(before: Unit, after: Unit): readonly [Source, Source] | undefined {
  const sourcesOf = ({ source, inclusions }: Unit) => [source, ...inclusions.map(({ target }) => target.found?.source)];
  const [olds, nows] = [sourcesOf(before), sourcesOf(after)];
  const [changed, more] = nows.flatMap((now, index) => (now === olds[index] ? [] : [[olds[index], now] as const]));
  const [old, now] = changed ?? [];
  return olds.length === nows.length && !more && old && now?.path === old.path ? [old, now] : undefined;
}

/** Its `last` is then the `.INCLUDE` line, which does not show where in that file it ends. */
function endsInInclude({ last, unit }: Scope): boolean {
  return unit.inclusions.some(({ at }) => at.source === last.source && at.start === last.start);
}

/** The linker shows a routine's global sections and commons to others, so with those only an edit of code counts. */
function keepsToItself({ declarations, children }: Scope): boolean {
  return (
    declarations.every(({ header: { kind } }) => kind !== "global" && kind !== "common") &&
    children.every(keepsToItself)
  );
}

function hasDottedLine(source: Source, start: number, end: number): boolean {
  const lines = source.text.slice(source.lineStart(source.lineAt(start)), source.lineEnd(source.lineAt(end)));
  return /^[^\w;\r\n]*\./m.test(lines);
}

/** An edit may also reach a directive through its continuation, or through a name that a conditional tests. */
function haveSameDirectives(before: Unit, after: Unit): boolean {
  const match = <Item>(list: (unit: Unit) => readonly Item[], key: (item: Item) => unknown): boolean =>
    list(before).length === list(after).length &&
    list(before).every((old, index) => key(old) === key(list(after)[index] as Item));
  return (
    (before.unreadFrom === undefined) === (after.unreadFrom === undefined) &&
    match(
      ({ macros }) => macros,
      ({ name }) => name,
    ) &&
    match(
      ({ macros }) => macros,
      ({ text }) => text,
    ) &&
    match(
      ({ imports }) => imports,
      (name) => name,
    ) &&
    match(
      ({ conditionals }) => conditionals,
      ({ holds }) => holds,
    ) &&
    match(
      ({ inclusions }) => inclusions,
      ({ at }: Inclusion) => at.end - at.start,
    )
  );
}

/** Where a span of the old text lies in the new one. */
export function spanAfter(span: FileSpan, edit: RoutineEdit): FileSpan {
  const moved = (index: number): number =>
    index >= edit.oldEnd ? index + edit.newEnd - edit.oldEnd : Math.min(index, edit.start);
  return span.path === edit.path ? { path: span.path, start: moved(span.start), end: moved(span.end) } : span;
}
