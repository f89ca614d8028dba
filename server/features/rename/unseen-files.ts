// The reasons why a file that the search did not reach could hold a use. Each gives a sentence, or undefined.
import { calleeOf } from "../../../grammar/dbl/references/named-arguments";
import { codeTokens } from "../../../grammar/dbl/syntax/code-tokens";
import type { Declaration } from "../../../grammar/model/declarations";
import type { Place } from "../../../grammar/model/source";
import { enclosing } from "../../../grammar/model/unit";
import type { Target } from "../../names/mentions";
import type { WorkspaceView } from "../../workspace/workspace";
import { placeOfTarget } from "../navigation/identity";
import { linesWith } from "../navigation/lines";
import { isLocal } from "../navigation/search";
import { where } from "./refusal";

export function unreadableFile(target: Target, workspace: WorkspaceView): string | undefined {
  const home = placeOfTarget(target)?.source.path ?? "";
  const path = workspace
    .unreadablePaths()
    .find((each) => !isLocal(target) || workspace.mainsReading(each).includes(home));
  return path && `${workspace.display(path)} could not be read, and may use it.`;
}

/** A hard link changes with its file, and a copy that an include could equally mean does not. */
export function twinFile(places: readonly Place[], workspace: WorkspaceView): string | undefined {
  const paths = new Set(places.map(({ source }) => source.path));
  for (const path of paths) {
    const shown = workspace.display(path);
    const link = workspace
      .hardLinksOf(path)
      .find((each) => paths.size > 1 || workspace.mainsReading(each).some((main) => main !== each));
    if (link)
      return `${workspace.display(link)} is a hard link to ${shown}, and other programs may read it by that name.`;
    const includer = paths.size > 1 ? workspace.includersUnsureOf(path)[0] : undefined;
    if (includer)
      return `An include in ${workspace.display(includer)} could equally mean ${shown} or another file of that name.`;
  }
  return undefined;
}

/** Overloads are not told apart, so any call of that name counts, in active code or not. */
export function namedArgument({ role, header, scope }: Declaration, workspace: WorkspaceView): string | undefined {
  if (role !== "parameter" || !header.name) return undefined;
  const key = header.name.toLowerCase();
  const routine = (enclosing(scope, "routine") ?? scope).name.toLowerCase();
  const isConstructor = enclosing(scope, "class")?.name.toLowerCase() === routine;
  const callees = [routine, ">", ...(isConstructor ? ["this", "parent"] : [])];
  for (const file of workspace.filesMentioning(key)) {
    for (const line of linesWith(key, workspace.source(file))) {
      const tokens = codeTokens(line.source, line);
      const word = tokens.find(
        (token, index) => token.key === key && callees.includes(calleeOf(tokens, index)?.key ?? ""),
      );
      if (word) return `A call on ${where({ ...line, start: word.start })} may pass it by name.`;
    }
  }
  return undefined;
}
