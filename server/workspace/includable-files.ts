import type { Area } from "./area";
import { logicalKey } from "./configuration";
import type { Folders } from "./folders";
import { INCLUDE_EXTENSIONS, languageByExtension } from "./languages";
import { childPath, extensionOf } from "./paths";

/** The source files where an include in `main` is looked for; then, unless `logical` is set, all include files. */
export function includableFiles(
  folders: Folders,
  { survey, index }: Area,
  main: string,
  logical: string | undefined,
): string[] {
  const isInclude = (path: string): boolean => INCLUDE_EXTENSIONS.has(extensionOf(path)) || index.mayBeIncluded(path);
  const searched = survey.includes.foldersFor(main, logical ? logicalKey(logical) : undefined);
  const listed = searched.flatMap((folder) =>
    folders.list(folder).flatMap(({ name, kind }) => (kind === "file" ? childPath(folder, name) : [])),
  );
  const near = listed.filter((path) => isInclude(path) || languageByExtension(path));
  return logical && searched.length > 0 ? near : [...near, ...survey.tree.filesWhere(isInclude)];
}
