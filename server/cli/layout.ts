import { type ExportFormat, exportPieces, type FileLayouts } from "../data/export/export";
import { layoutsNamed, noSuchName } from "../data/names";
import { layoutsOf } from "../layout/tree";
import { isIsamFile } from "../workspace/files/isam-file";
import { isMainFile } from "../workspace/repository/binary-repositories";
import type { Workspace } from "../workspace/workspace";
import { describeIsamFile } from "./isam";
import { openWorkspace, type SharedOptions, shown } from "./options";
import { printAll, warn } from "./output";
import { sourceView } from "./source-view";
import { expandPaths } from "./wildcards";

export async function layout(
  given: readonly string[],
  options: SharedOptions & { readonly format: ExportFormat; readonly name?: string },
): Promise<void> {
  const { format, name } = options;
  const paths = expandPaths(given);
  const workspace = openWorkspace(options, paths);
  let files = paths.map((path) => contentsOf(workspace, path));
  if (name !== undefined) {
    const all = files.flatMap(({ layouts }) => layouts);
    files = files.map(({ path, layouts }) => ({ path, layouts: layoutsNamed(layouts, name) }));
    if (files.every(({ layouts }) => layouts.length === 0))
      throw noSuchName(all, name, paths.length > 1 ? "these files" : paths.map(shown).join());
    if (format !== "json") files = files.filter(({ layouts }) => layouts.length > 0);
  }
  await warn(paths.flatMap((path) => workspace.disagreementsWith(path)));
  await printAll(exportPieces(files, format, shown));
}

function contentsOf(workspace: Workspace, path: string): FileLayouts {
  if (isIsamFile(path) && !isMainFile(path)) return { path, layouts: [], stored: describeIsamFile(workspace, path) };
  const view = sourceView(workspace, path);
  const definition = view.analysis.unit.fileDefinition;
  if (!definition) return { path, layouts: layoutsOf(view) };
  const name = definition.name?.trim() || view.source.fileName;
  return { path, layouts: [], stored: { name, definition, records: workspace.storedRecords(path, definition.name) } };
}
