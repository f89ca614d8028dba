// Facts that are worked out from a unit once, and kept with it. A WeakMap would do the same, but V8 then keeps every
// unit until a full collection, which makes a check of many files markedly slower.
import type { Unit } from "./unit";

/** Remembers the result of `derive` for each part of a unit. */
export function oncePerPart<Part, Fact>(
  unitOf: (part: Part) => Unit,
  derive: (part: Part) => Fact,
): (part: Part) => Fact {
  return (part) => {
    const { derived } = unitOf(part);
    const facts = (derived.get(derive) ?? new Map()) as Map<Part, Fact>;
    if (!facts.has(part)) derived.set(derive, facts.set(part, derive(part)));
    return facts.get(part) as Fact;
  };
}

export function oncePerUnit<Fact>(derive: (unit: Unit) => Fact): (unit: Unit) => Fact {
  return oncePerPart((unit) => unit, derive);
}
