// Turns edits of places into the protocol's edit of a workspace.
import type { TextEdit, WorkspaceEdit } from "vscode-languageserver";
import type { Place } from "../../grammar/source";
import { addTo } from "../layout/paths";
import { rangeOf } from "./convert";
import type { Session } from "./session";

export interface PlaceEdit {
  readonly place: Place;
  readonly text: string;
}

export function workspaceEditOf(edits: readonly PlaceEdit[], session: Session): WorkspaceEdit {
  const changes = new Map<string, TextEdit[]>();
  for (const { place, text } of edits)
    addTo(changes, session.uriOf(place.source.path), { range: rangeOf(place.source, place), newText: text });
  return { changes: Object.fromEntries(changes) };
}
