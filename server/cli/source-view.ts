import type { FileView } from "../layout/analysis";
import { UserError } from "../workspace/user-error";
import type { Workspace } from "../workspace/workspace";
import { shown } from "./options";

/** A file that the user named. An empty result for one that is too large, or no source at all, would mislead. */
export function sourceView(workspace: Workspace, path: string): FileView {
  const { text } = workspace.source(path);
  const view = workspace.view(path);
  const isForeign =
    view.analysis.unit.contents.declarations.parts.length === 0 && text.trim() !== "" && !workspace.languageOf(path);
  if (isForeign) throw new UserError(`${shown(path)} is not DBL, a schema or PL/B. Name a file that declares records.`);
  return view;
}
