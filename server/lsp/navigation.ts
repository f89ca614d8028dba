// Definitions, references, symbols, rename and Go to Byte.
import type { Location, LocationLink } from "vscode-languageserver";
import { type Place, textOf } from "../../grammar/model/source";
import { bytes } from "../data/wording";
import { layoutByKey } from "../features/byte-map/layout-key";
import { holdersOfByte, whyIncomplete, whyNoHolder } from "../features/bytes-at";
import { memberNear } from "../features/layout-at";
import { definitionAt, isCallAt, type Jump, typeDefinitionAt } from "../features/navigation/definition";
import { highlightsAt, type References, referencesAt } from "../features/navigation/references";
import { workspaceSymbols } from "../features/navigation/workspace-symbols";
import { placesToRename, renameTargetAt } from "../features/rename/rename";
import { labelOf } from "../layout/tree";
import { wholeOf } from "../names/lookup";
import type { ByteRequest, FieldsAtByte } from "../protocol/navigation";
import { UserError } from "../workspace/user-error";
import { isSnapshot, rangeOf } from "./convert";
import { symbolKindOf } from "./kinds";
import { oncePerFile } from "./linked-programs";
import { areCurrent, restarting, searchWorkspace, warnOfCaveats } from "./search";
import { asFailure, type Feature } from "./session";
import { workspaceEditOf } from "./workspace-edit";

export const navigation: Feature = (session) => {
  const { connection, workspace, client } = session;
  const answer = (jump: Jump | undefined, asLinks: boolean): Location[] | LocationLink[] | null => {
    const locations = jump?.to.map((place) => session.locationOf(place));
    if (!jump || !locations || !asLinks) return locations ?? null;
    const originSelectionRange = rangeOf(jump.from.source, jump.from);
    return locations.map(({ uri, range }) => ({
      originSelectionRange,
      targetUri: uri,
      targetRange: range,
      targetSelectionRange: range,
    }));
  };
  connection.onDefinition(
    session.forDocument("definition", async (view, { position }) => {
      const index = view.source.indexAt(position);
      const jump = definitionAt(view, index);
      // Only the index knows the routines of other files. An empty answer is worked out again once it is complete.
      if (!jump && isCallAt(view, index)) await session.indexed;
      return answer(jump, client.links.definition);
    }),
  );
  connection.onTypeDefinition(
    session.forDocument("typeDefinition", (view, { position }) =>
      answer(typeDefinitionAt(view, view.source.indexAt(position)), client.links.typeDefinition),
    ),
  );
  connection.onDocumentHighlight(
    session.forDocument("documentHighlight", async (view, { position }, token) => {
      const places = await session.inSlices(highlightsAt(view, view.source.indexAt(position)), token);
      return places.map((place) => ({ range: rangeOf(view.source, place) }));
    }),
  );
  connection.onReferences(({ textDocument: { uri }, position, context }, token) =>
    session.guard("references", async () => {
      function* steps(): Generator<void, References> {
        const view = session.view(uri);
        return yield* referencesAt(view, view.source.indexAt(position), workspace, context.includeDeclaration);
      }
      const { places, ...caveats } = await searchWorkspace(session, { uri, token, steps });
      warnOfCaveats(session, "references", caveats);
      return places.map((place) => session.locationOf(place));
    }),
  );
  connection.onWorkspaceSymbol(({ query }, token) =>
    session.guard("workspaceSymbol", async () => {
      // It is asked at every key, so it does not look at the disk first.
      await session.indexed;
      const symbols = await restarting(session, { token, steps: () => workspaceSymbols(query, workspace) });
      return symbols.map(({ name, kind, container, place }) => ({
        name,
        kind: symbolKindOf(kind, client.symbols.workspaceKinds),
        containerName: container,
        location: session.locationOf(place),
      }));
    }),
  );
  connection.onRequest(
    "dblLayout/fieldsAtByte",
    session.forDocument(
      "fieldsAtByte",
      (view, { position, offset, length = 1, key }: ByteRequest): FieldsAtByte | null => {
        const member = key ? layoutByKey(view, key) : memberNear(view, view.source.indexAt(position));
        if (!member) return null;
        const { layouts } = view.analysis;
        const whole = layouts.of(wholeOf(member));
        const holders = holdersOfByte(whole, offset, layouts, length);
        return {
          record: `${labelOf(whole.declaration)}, ${bytes(whole.size)}`,
          fields: holders.map(({ path, detail, place }) => ({ path, detail, location: session.locationOf(place) })),
          problem: holders.length > 0 ? undefined : whyNoHolder(whole),
          note: whyIncomplete(whole, offset, length, holders),
        };
      },
    ),
  );
  return {
    definitionProvider: true,
    typeDefinitionProvider: true,
    documentHighlightProvider: true,
    referencesProvider: true,
    workspaceSymbolProvider: true,
  };
};

/** Its uses need not be those of the files that a rename would change. */
function refuseSnapshot(uri: string): void {
  if (isSnapshot(uri))
    throw new UserError("This document is a copy of a file, such as an earlier revision. Rename in the file itself.");
}

export const rename: Feature = (session) => {
  const { connection, workspace, client } = session;
  connection.onPrepareRename(
    session.forDocument("prepareRename", (view, { textDocument, position }) => {
      try {
        refuseSnapshot(textDocument.uri);
        const { place } = renameTargetAt(view, view.source.indexAt(position));
        return { range: rangeOf(place.source, place), placeholder: textOf(place) };
      } catch (error) {
        throw asFailure(error);
      }
    }),
  );
  connection.onRenameRequest(({ textDocument: { uri }, position, newName }, token) =>
    session.guard("rename", async () => {
      function* steps(): Generator<void, Place[]> {
        const view = session.view(uri);
        return yield* placesToRename(view, view.source.indexAt(position), newName, workspace);
      }
      const catchUp = (): boolean => session.disk.catchUp();
      const holds = (places: Place[]): boolean => areCurrent(places, session);
      try {
        refuseSnapshot(uri);
        const places = oncePerFile(await searchWorkspace(session, { uri, token, steps, catchUp, holds }), session);
        return workspaceEditOf(
          places.map((place) => ({ place, text: newName })),
          session,
        );
      } catch (error) {
        throw asFailure(error);
      }
    }),
  );
  return { renameProvider: client.preparesRename ? { prepareProvider: true } : true };
};
