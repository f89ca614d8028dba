// Structures that contain themselves. Each circle is reported once, on a field that closes it.
import type { Declaration } from "../../grammar/model/declarations";
import { type Checker, pointTo } from "./checker";
import { capitalNamed, named } from "./wording";

interface Visit {
  readonly structure: Declaration;
  readonly fields: readonly Declaration[];
  /** The index of the field that is being followed. */
  current: number;
}

export function* checkCircularStructures(checker: Checker): Generator<void> {
  const { types } = checker;
  const finished = new Set<Declaration>();
  const depths = new Map<Declaration, number>();
  const path: Visit[] = [];
  const enter = (structure: Declaration): void => {
    if (finished.has(structure)) return;
    depths.set(structure, path.length);
    path.push({ structure, fields: types.fieldsOf(structure), current: -1 });
  };
  for (const declaration of checker.tops) {
    if (declaration.header.kind !== "structure" || checker.selfContained.has(declaration)) continue;
    enter(types.partsOf(declaration)[0] ?? declaration);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const field = visit.fields[++visit.current];
      if (!field) {
        finished.add(visit.structure);
        depths.delete(visit.structure);
        path.pop();
        yield;
        continue;
      }
      const inner = types.of(field.header.type, field);
      const depth = inner && depths.get(inner);
      if (depth !== undefined) reportCircle(path, depth, checker);
      else if (inner) enter(inner);
    }
  }
}

/** The circle is the path from `depth` on. It may pass through other files, so its last field in this unit is taken. */
function reportCircle(path: readonly Visit[], depth: number, checker: Checker): void {
  const index = path.findLastIndex(({ fields, current }) => fields[current]?.scope.unit === checker.analysis.unit);
  const visit = path[index];
  const field = visit?.fields[visit.current];
  if (index < depth || !visit || !field || field.inclusion?.kind === "repository") return;
  const { type } = field.header;
  const inner = path[index + 1] ?? path[depth] ?? visit;
  const leadsBack = inner === visit ? undefined : inner.fields[inner.current];
  const message = `${capitalNamed(visit.structure)} contains itself through ${named(field)}${leadsBack ? ` and ${named(inner.structure)}` : ""}, so it has no size. Make the field a handle, \`@${type?.text}\`, or remove it.`;
  checker.report("circular-structure", field, message, {
    span: type,
    ...(leadsBack && { related: pointTo(leadsBack, `This field leads back to ${named(visit.structure)}.`) }),
  });
}
