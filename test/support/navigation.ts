// Helpers for features that answer with places.
import { lineNumberOf, textOf } from "../../grammar/model/source";

/** Runs a feature that works in steps to its end. */
export function finish(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

/** `stock.def:3 bin` */
export function spell(place) {
  return `${place.source.fileName}:${lineNumberOf(place)} ${textOf(place)}`.trim();
}

export function wholeOf({ source }) {
  return { start: 0, end: source.text.length };
}
