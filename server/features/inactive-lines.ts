import { forEachDeclaration } from "../../grammar/model/declarations";
import type { Place } from "../../grammar/model/source";
import type { FileView } from "../layout/analysis";

/** The stretches of a file that conditionals leave out. Where it is read more than once, those left out every time. */
export function inactiveStretches({ source, analysis: { unit } }: FileView): Place[] {
  const stretches = unit.inactive.filter((place) => place.source === source);
  const inclusions = unit.inclusions.filter(({ kind, target }) => kind === "file" && target.found?.source === source);
  if (inclusions.length + Number(source === unit.source) < 2) return stretches;

  const read: Place[] = [
    ...unit.code,
    ...unit.macros.flatMap(({ nameAt }) => nameAt ?? []),
    ...unit.inclusions.map(({ at }) => at),
  ];
  forEachDeclaration(unit.declarations, ({ at }) => read.push(at));
  const starts = read.filter((place) => place.source === source).map(({ start }) => start);
  const distinct = new Map(stretches.map((stretch) => [`${stretch.start} ${stretch.end}`, stretch]));
  return [...distinct.values()].filter(({ start, end }) => !starts.some((index) => start <= index && index <= end));
}
