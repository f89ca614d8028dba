import type { Workspace } from "../workspace/workspace";
import { shown } from "./options";

/** Those of `paths` at or under which no version has any source. */
export function unreadPaths(paths: readonly string[], versions: readonly Workspace[]): string[] {
  return paths.filter(
    (path) =>
      !versions.some(
        (workspace) =>
          workspace.has(path) && workspace.sourceFilesUnder(path).some((file) => workspace.languageOf(file)),
      ),
  );
}

export function unreadNotice(path: string): string {
  return `nothing read: No DBL, schema or PL/B was found in \`${shown(path)}\`. If it has some, see \`extensions\` and \`exclude\` in dbl-layout.json.`;
}

export function passedOverNotices(paths: readonly string[], workspace: Workspace): string[] {
  return workspace
    .passedOverUnder(paths)
    .map(
      (path) =>
        `skipped: \`${shown(path)}\` does not look like source, though most files of its extension do. Add the extension to \`extensions\` in dbl-layout.json, or the file to \`exclude\`.`,
    );
}
