// Names a layout so that it can be found again after an edit.

import type { Declaration } from "../../../grammar/model/declarations";
import { findNamed } from "../../../grammar/model/find-named";
import { type Scope, scopePath } from "../../../grammar/model/unit";
import type { FileView } from "../../layout/analysis";
import { isLayout, labelOf } from "../../layout/tree";

function nameOf(layout: Declaration): string {
  return `${scopePath(layout.scope)} ${labelOf(layout)}`.toLowerCase();
}

/** Only the scopes on the way to it are built. */
function layoutsNamed({ analysis }: FileView, name: string): Declaration[] {
  const label = name.slice(name.indexOf(" ") + 1);
  const within = (scope: Scope): Declaration[] => {
    const path = scopePath(scope).toLowerCase();
    if (!name.startsWith(path) || (path !== "" && !/[ .]/.test(name.charAt(path.length)))) return [];
    const own = label.startsWith("(") ? scope.declarations : findNamed(scope.declarationList, label);
    return [...own, ...scope.children.flatMap(within)];
  };
  const layouts = within(analysis.unit.root).filter((each) => isLayout(each) && nameOf(each) === name);
  return layouts.sort((first, second) => first.order - second.order);
}

/** Unnamed records and namesakes are told apart by their number. */
export function keyOf(view: FileView, layout: Declaration): string {
  const name = nameOf(layout);
  return `${layoutsNamed(view, name).indexOf(layout)} ${name}`;
}

export function layoutByKey(view: FileView, key: string): Declaration | undefined {
  return layoutsNamed(view, key.slice(key.indexOf(" ") + 1))[Number.parseInt(key, 10)];
}
