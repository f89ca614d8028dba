// The layouts by which `decode` reads a data file.
import { oneLayout } from "../data/names";
import type { LayoutNode } from "../layout/node";
import { layoutsOf } from "../layout/tree";
import { openWorkspace, type SharedOptions, shown } from "./options";
import { sourceView } from "./source-view";
import { expandToOne } from "./wildcards";

type Options = SharedOptions & { readonly name?: string };

export interface DataLayouts {
  /** Several, if tags tell them apart. */
  readonly nodes: readonly LayoutNode[];
  /** Of several, the one whose records are wanted. */
  readonly only?: LayoutNode | undefined;
  readonly encoding: string | undefined;
}

export function layoutsInSource(file: string, options: Options): DataLayouts {
  const path = expandToOne(file);
  const workspace = openWorkspace(options, [path]);
  const node = oneLayout(layoutsOf(sourceView(workspace, path)), options.name, shown(path));
  return { nodes: [node], encoding: workspace.encodingFor(path) };
}
