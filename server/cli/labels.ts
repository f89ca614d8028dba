import { traitsOf } from "../../grammar/front-ends";
import { labelsOf } from "../data/export/labels";
import { oneLayout } from "../data/names";
import { layoutsOf } from "../layout/tree";
import { openWorkspace, type SharedOptions, shown } from "./options";
import { print, warn } from "./output";
import { sourceView } from "./source-view";
import { expandToOne } from "./wildcards";

export async function labels(
  file: string,
  options: SharedOptions & { readonly name?: string; readonly mode: "0" | "1" },
): Promise<void> {
  const path = expandToOne(file);
  const view = sourceView(openWorkspace(options, [path]), path);
  const node = oneLayout(layoutsOf(view), options.name, shown(path));
  const { text, unconfirmed } = labelsOf(node, options.mode === "1" ? 1 : 0, view.analysis.settings);
  await print(`${text}\n`);
  if (unconfirmed && traitsOf(node.declaration.scope.unit).hasRecordLabels) await warn([`unconfirmed: ${unconfirmed}`]);
}
