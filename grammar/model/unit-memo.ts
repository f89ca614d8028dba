// Facts that are worked out from a unit once, and kept with it. A WeakMap would do the same, but V8 then keeps every
// unit until a full collection, which makes a check of many files markedly slower.
import type { Unit } from "./unit";

/** Remembers the result of `compute` for each part of a unit. */
export function oncePerPart<Part, Fact>(
  unitOf: (part: Part) => Unit,
  compute: (part: Part) => Fact,
): (part: Part) => Fact {
  return (part) => {
    const { memo } = unitOf(part);
    const facts = (memo.get(compute) ?? new Map()) as Map<Part, Fact>;
    if (!facts.has(part)) memo.set(compute, facts.set(part, compute(part)));
    return facts.get(part) as Fact;
  };
}

export function oncePerUnit<Fact>(compute: (unit: Unit) => Fact): (unit: Unit) => Fact {
  return oncePerPart((unit) => unit, compute);
}
