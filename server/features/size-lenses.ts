// The line above each declaration that gives its size.
import type { Declaration } from "../../grammar/model/declarations";
import type { Place } from "../../grammar/model/source";
import { bytes } from "../data/wording";
import type { FileView } from "../layout/analysis";
import { declarationsOf, isLayout, labelOf } from "../layout/tree";
import { firstPlaceIn } from "./layout-at";

export interface SizeLens {
  readonly place: Place;
  readonly title: string;
  readonly isUnknown: boolean;
}

/** `hasByteMap` says that a click on a lens opens the byte map. */
export function* sizeLenses(view: FileView, hasByteMap = true): Generator<void, SizeLens[]> {
  const lenses = new Map<number, SizeLens>();
  for (const layout of declarationsOf(view).filter(isLayout)) {
    for (const each of layout.header.kind === "global" ? [layout, ...layout.members] : [layout]) {
      const place = isBare(each) ? undefined : firstPlaceIn(each, view.source);
      // An include that is read twice declares twice on one line.
      if (place && !lenses.has(place.start))
        lenses.set(place.start, {
          place,
          title: titleOf(each, view, hasByteMap ? " · Show Layout" : ""),
          isUnknown: view.analysis.layouts.of(each).size === null,
        });
    }
    yield;
  }
  return [...lenses.values()];
}

/** A RECORD line that declares nothing, as the one that makes a structure local. */
function isBare({ header, order, lastOrder, headless, unreadAtEnd }: Declaration): boolean {
  return header.name === undefined && lastOrder === order && !headless && !header.type && !unreadAtEnd;
}

/** Unnamed records are many and small, and the records of a section share its map, so those get their size alone. */
function titleOf(whole: Declaration, view: FileView, link: string): string {
  const { size, unconfirmedInRecord } = view.analysis.layouts.of(whole);
  const figure = `${bytes(size)}${unconfirmedInRecord && size !== null ? " (unconfirmed)" : ""}`;
  if (whole.at.source !== view.source) return `${labelOf(whole)}: ${figure}${link}`;
  return whole.parent || (whole.header.name === undefined && !whole.headless) ? figure : figure + link;
}
