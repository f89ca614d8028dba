// Names a layout so that it can be found again after an edit.
import type { Declaration } from "../../../grammar/model/declarations";
import { scopePath } from "../../../grammar/model/unit";
import type { FileView } from "../../layout/analysis";
import { isLayout, labelOf } from "../../layout/tree";

function nameOf(layout: Declaration): string {
  return `${scopePath(layout.scope)} ${labelOf(layout)}`.toLowerCase();
}

function layoutsNamed({ analysis }: FileView, name: string): Declaration[] {
  return analysis.unit.declarations.filter((each) => isLayout(each) && nameOf(each) === name);
}

/** Unnamed records and namesakes are told apart by their number. */
export function keyOf(view: FileView, layout: Declaration): string {
  const name = nameOf(layout);
  return `${layoutsNamed(view, name).indexOf(layout)} ${name}`;
}

export function layoutByKey(view: FileView, key: string): Declaration | undefined {
  return layoutsNamed(view, key.slice(key.indexOf(" ") + 1))[Number.parseInt(key, 10)];
}
