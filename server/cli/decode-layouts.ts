// The layouts by which `decode` reads a data file.
import { areToldApart } from "../data/decode/structures";
import { listOf } from "../data/markdown";
import { oneLayout } from "../data/names";
import type { LayoutNode } from "../layout/node";
import { labelOf, layoutsOf } from "../layout/tree";
import { nodeFileSystem } from "../workspace/files/node-file-system";
import { languageByExtension } from "../workspace/languages";
import { UserError } from "../workspace/user-error";
import { openWorkspace, type SharedOptions, shown } from "./options";
import { warn } from "./output";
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

/** Those that the Repository or the configuration gives the file. It says which it took. */
export async function layoutsOfData(data: string, options: Options): Promise<DataLayouts> {
  const usage = "dbl-layout decode FILE DATA";
  if (data === "-") throw new UserError(`Standard input has no name to find its layout by. Write ${usage}.`);
  const path = expandToOne(data);
  if (!nodeFileSystem.kindOf(path)) throw new UserError(`The data file ${shown(path)} does not exist. Check its path.`);
  const workspace = openWorkspace(options, [path]);
  if (languageByExtension(path)) throw new UserError(`${shown(path)} is source, and no data is named. Write ${usage}.`);
  const stored = workspace.storedRecords(path);
  if (!stored.found) {
    throw new UserError(`${stored.unknown.reason} ${stored.unknown.cure} Or name the file that declares it: ${usage}.`);
  }
  const { found, rule, doubt } = stored;
  const byTags = found.length > 1 && areToldApart(found);
  const only = byTags && options.name === undefined ? undefined : oneLayout(found, options.name, shown(path));
  const names = (only ? [only] : found).map(({ declaration }) => `\`${labelOf(declaration)}\``);
  await warn([`${shown(path)} is read as ${listOf(names)}, ${rule}.`, ...(doubt ? [`unconfirmed: ${doubt}`] : [])]);
  return { nodes: only && !byTags ? [only] : found, only, encoding: workspace.encodingFor(path) };
}
