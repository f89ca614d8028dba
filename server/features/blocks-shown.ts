import type { DeferredBlock } from "../../grammar/model/deferred";
import type { Place } from "../../grammar/model/source";
import type { Unit } from "../../grammar/model/unit";

/** Tells the deferred blocks that have text in `lines`, or that an include there brings. */
export function blocksShownIn(unit: Unit, lines: Place): (block: DeferredBlock) => boolean {
  const meets = ({ source, start, end }: Place): boolean =>
    source === lines.source && start <= lines.end && end >= lines.start;
  // A block of another file may also hold the very include that brings these lines.
  const inclusions = unit.inclusions.filter(({ at }) => meets(at));
  const entries = unit.inclusions.filter(({ target }) => target.found?.source === lines.source);
  return (block) =>
    meets(block) ||
    inclusions.some(({ order, lastOrder }) => block.lastOrder >= order && block.order <= lastOrder) ||
    (block.source !== lines.source && entries.some(({ order }) => block.order <= order && order < block.lastOrder));
}
