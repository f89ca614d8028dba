// A change of dbl-layout.json as an edit that any editor can apply. It counts once the file is saved.
import type { WorkspaceEdit } from "vscode-languageserver";
import { changeBetween } from "../../grammar/model/text-change";
import { UserError } from "../workspace/user-error";
import type { ConfigurationChange } from "../workspace/workspace";
import { pathOf } from "./convert";
import type { Session } from "./session";
import { creationOf, workspaceEditOf } from "./workspace-edit";

export function configurationFix(uri: string, change: ConfigurationChange, session: Session): WorkspaceEdit {
  const { workspace, client } = session;
  const { path, text } = workspace.editConfiguration(pathOf(uri), change);
  const source = workspace.sources.readable(path);
  if (source) {
    const { start, oldEnd, newEnd } = changeBetween(source.text, text);
    // No position lies between the two characters of a line end.
    const from = source.text[start - 1] === "\r" ? start - 1 : start;
    const more = Number(source.text[oldEnd - 1] === "\r" && source.text[oldEnd] === "\n");
    const place = { source, start: from, end: oldEnd + more };
    return workspaceEditOf([{ place, text: text.slice(from, newEnd + more) }], session);
  }
  if (client.edits.createsFiles) return creationOf(session.uriOf(path), text);
  throw new UserError(`This editor cannot create a file. Make an empty \`${workspace.display(path)}\` and try again.`);
}
