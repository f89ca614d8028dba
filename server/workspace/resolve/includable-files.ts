import { logicalKey } from "../config/configuration";
import type { FileSet } from "../file-set";
import type { Folders } from "../files/folders";
import { childPath, extensionOf } from "../files/paths";
import { INCLUDE_EXTENSIONS, languageByExtension } from "../languages";

/** The source files where an include in `main` is looked for; then, unless `logical` is set, all include files. */
export function includableFiles(
  folders: Folders,
  { model, index }: FileSet,
  main: string,
  logical: string | undefined,
): string[] {
  const isInclude = (path: string): boolean => INCLUDE_EXTENSIONS.has(extensionOf(path)) || index.mayBeIncluded(path);
  const searched = model.includes.foldersFor(main, logical ? logicalKey(logical) : undefined);
  const listed = searched.flatMap((folder) =>
    folders.list(folder).flatMap(({ name, kind }) => (kind === "file" ? childPath(folder, name) : [])),
  );
  const near = listed.filter((path) => isInclude(path) || languageByExtension(path));
  return logical && searched.length > 0 ? near : [...near, ...model.tree.filesWhere(isInclude)];
}
