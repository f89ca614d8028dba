// Turns edits of places into the protocol's edit of a workspace.
import type { TextEdit, WorkspaceEdit } from "vscode-languageserver";
import type { Place } from "../../grammar/model/source";
import { addTo } from "../names/lookup";
import { hasPlainLineEnds } from "../workspace/files/line-ends";
import { UserError } from "../workspace/user-error";
import { rangeOf } from "./convert";
import type { Session } from "./session";

export interface PlaceEdit {
  readonly place: Place;
  readonly text: string;
}

const MOST_FILES_NAMED = 5;

/** Whether VS Code, left to itself, might save the file with more changed than was edited. */
export function needsRouting(path: string, { workspace }: Session): boolean {
  return !workspace.sources.stored(path).survivesAnyEditor;
}

export function pathsOf(edits: readonly PlaceEdit[]): string[] {
  return [...new Set(edits.map(({ place }) => place.source.path))];
}

/** Why a client that says nothing of how it applies edits must not be given these. */
export function hazardOf(edits: readonly PlaceEdit[], { workspace, client }: Session): string | undefined {
  if (client.edits.promise === "exact" || client.edits.promise === "routed") return undefined;
  const atRisk = pathsOf(edits).filter((path) => {
    const [stored, shown] = [workspace.sources.stored(path), workspace.sources.openText(path)];
    return shown === undefined ? !stored.isSelfEvident || !hasPlainLineEnds(stored.text) : stored.isDamagedBy(shown);
  });
  if (atRisk.length === 0) return undefined;
  const named = atRisk.slice(0, MOST_FILES_NAMED).map((path) => `\`${workspace.display(path)}\``);
  const others = atRisk.length > named.length ? ` and ${atRisk.length - named.length} more` : "";
  return (
    `Nothing was changed, because saving could alter the characters or line ends of ${named.join(", ")}${others}. ` +
    "Open each in its own encoding and try again. If your editor keeps such files as they are, set the " +
    'initialization option `edits` to "exact".'
  );
}

export function workspaceEditOf(edits: readonly PlaceEdit[], session: Session): WorkspaceEdit {
  const hazard = hazardOf(edits, session);
  if (hazard) throw new UserError(hazard);
  const changes = new Map<string, TextEdit[]>();
  for (const { place, text } of edits)
    addTo(changes, session.uriOf(place.source.path), { range: rangeOf(place.source, place), newText: text });
  if (!session.client.edits.versioned) return { changes: Object.fromEntries(changes) };
  // With its version, the editor can refuse an edit of a text that has changed since.
  return {
    documentChanges: [...changes].map(([uri, each]) => ({
      textDocument: { uri, version: session.documents.versionOf(uri) ?? null },
      edits: each,
    })),
  };
}

export function creationOf(uri: string, text: string): WorkspaceEdit {
  const start = { line: 0, character: 0 };
  return {
    documentChanges: [
      { kind: "create", uri },
      { textDocument: { uri, version: null }, edits: [{ range: { start, end: start }, newText: text }] },
    ],
  };
}
