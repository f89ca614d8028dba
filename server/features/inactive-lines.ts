import type { Declaration } from "../../grammar/model/declarations";
import type { DeferredBlock, LazyList } from "../../grammar/model/deferred";
import type { Place } from "../../grammar/model/source";
import type { FileView } from "../layout/analysis";
import { blocksShownIn } from "./blocks-shown";

/** The stretches of a file that conditionals leave out. Where it is read more than once, those left out every time. */
export function inactiveStretches({ source, analysis: { unit } }: FileView): Place[] {
  const stretches = unit.inactive.filter((place) => place.source === source);
  const inclusions = unit.inclusions.filter(({ kind, target }) => kind === "file" && target.found?.source === source);
  if (inclusions.length + Number(source === unit.source) < 2) return stretches;

  const shown = stretches.map((stretch) => blocksShownIn(unit, stretch));
  const isWanted = (block: DeferredBlock): boolean => shown.some((isShown) => isShown(block));
  const read: Place[] = [
    ...unit.contents.code.select(isWanted),
    ...unit.macros.flatMap(({ nameAt }) => nameAt ?? []),
    ...unit.inclusions.map(({ at }) => at),
  ];
  const addAll = (list: LazyList<Declaration>): void => {
    for (const declaration of list.select(isWanted)) {
      read.push(declaration.at);
      if (declaration.hasMembers) addAll(declaration.memberList);
    }
  };
  addAll(unit.contents.declarations);
  const starts = read.filter((place) => place.source === source).map(({ start }) => start);
  const distinct = new Map(stretches.map((stretch) => [`${stretch.start} ${stretch.end}`, stretch]));
  return [...distinct.values()].filter(({ start, end }) => !starts.some((index) => start <= index && index <= end));
}
