import { type ExportFormat, exportPieces, type FileLayouts } from "../data/export/export";
import { layoutsNamed, noSuchName } from "../data/names";
import { layoutsOf } from "../layout/tree";
import { isIsamFile } from "../workspace/files/isam-file";
import { describeIsamFile } from "./isam";
import { openWorkspace, type SharedOptions, shown } from "./options";
import { printAll } from "./output";
import { sourceView } from "./source-view";
import { expandPaths } from "./wildcards";

export async function layout(
  given: readonly string[],
  options: SharedOptions & { readonly format: ExportFormat; readonly name?: string },
): Promise<void> {
  const { format, name } = options;
  const paths = expandPaths(given);
  const workspace = openWorkspace(options, paths);
  let files = paths.map(
    (path): FileLayouts =>
      isIsamFile(path)
        ? { path, layouts: [], stored: describeIsamFile(workspace, path) }
        : { path, layouts: layoutsOf(sourceView(workspace, path)) },
  );
  if (name !== undefined) {
    const all = files.flatMap(({ layouts }) => layouts);
    files = files.map(({ path, layouts }) => ({ path, layouts: layoutsNamed(layouts, name) }));
    if (files.every(({ layouts }) => layouts.length === 0))
      throw noSuchName(all, name, paths.length > 1 ? "these files" : paths.map(shown).join());
    if (format !== "json") files = files.filter(({ layouts }) => layouts.length > 0);
  }
  await printAll(exportPieces(files, format, shown));
}
