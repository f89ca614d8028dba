// The routines that call a routine, and those that it calls.
import { frontEndOf } from "../../../grammar/front-ends";
import type { Place } from "../../../grammar/model/source";
import { enclosing, type Scope, scopePath } from "../../../grammar/model/unit";
import type { FileView } from "../../layout/analysis";
import { calleesOf, routinesMeantBy } from "../../names/callees";
import { mentionAt, mentionsIn } from "../../names/mentions";
import { scopeAround } from "../../names/sites";
import type { WorkspaceView } from "../../workspace/workspace";
import { distinctPlaces, keyOfPlace } from "../navigation/identity";
import { type Callers, callersOf } from "./callers";

export interface CallEdge {
  /** The routine at the other end. */
  readonly routine: Scope;
  readonly calls: readonly Place[];
}

/** What the word at `index` calls or declares; failing that, the routine around it. */
export function hierarchyRootsAt(view: FileView, index: number): Scope[] {
  if (!frontEndOf(view.analysis.unit.language).calls) return [];
  const mention = mentionAt(view, index);
  const meant = mention ? routinesMeantBy(mention, view.analysis) : [];
  const around = routineAround(view, index);
  return meant.length > 0 || !around || mention?.role === "routine" ? meant : [around];
}

export function routineAround({ source, analysis }: FileView, index: number): Scope | undefined {
  return enclosing(scopeAround(analysis.unit, { source, start: index, end: index }), "routine");
}

export function titleOf(routine: Scope): { name: string; detail: string } {
  const { name, keyword, parent, at } = routine;
  return {
    name: parent?.keyword === "property" ? `${parent.name}.${name}` : name || keyword,
    detail: [parent && scopePath(parent), at.source.fileName].filter(Boolean).join(" · "),
  };
}

export function* incomingCalls(
  routine: Scope | undefined,
  workspace: WorkspaceView,
): Generator<void, Omit<Callers, "calls"> & { edges: CallEdge[] }> {
  const { calls, ...caveats } = yield* callersOf(routine?.name ? [routine] : [], workspace);
  // A field's initial value may call a routine too.
  const callerOf = (scope: Scope): Scope => enclosing(scope, "routine") ?? scope;
  return { ...caveats, edges: edgesOf(calls.map(({ site, place }) => [callerOf(site.scope), place])) };
}

export function* outgoingCalls(routine: Scope | undefined, { analysis }: FileView): Generator<void, CallEdge[]> {
  const found: [Scope, Place][] = [];
  const isOwn = (scope: Scope): boolean => enclosing(scope, "routine") === routine;
  for (const code of routine ? analysis.unit.code.filter(({ scope }) => isOwn(scope)) : []) {
    for (const mention of mentionsIn({ source: code.source, analysis }, code)) {
      if (isOwn(mention.site.scope))
        for (const callee of calleesOf(mention, analysis)) found.push([callee, mention.place]);
      yield;
    }
  }
  return edgesOf(found);
}

function edgesOf(calls: readonly (readonly [Scope, Place])[]): CallEdge[] {
  const edges = new Map<string, { routine: Scope; calls: Place[] }>();
  for (const [routine, place] of calls) {
    const edge = edges.get(keyOfPlace(routine.nameAt)) ?? { routine, calls: [] };
    edge.calls.push(place);
    edges.set(keyOfPlace(routine.nameAt), edge);
  }
  return [...edges.values()].map(({ routine, calls: places }) => ({ routine, calls: distinctPlaces(places) }));
}
