// The requests behind the byte map, the size lenses, and the commands that copy and compare layouts.
import type { CodeLens } from "vscode-languageserver";
import { exportLayouts } from "../data/export";
import { labelsOf } from "../data/labels";
import { wholeOf } from "../features/layout-at";
import { lensPlaces, lensTitle } from "../features/size-lenses";
import { labelOf } from "../layout/tree";
import type { ByteMapRequest, CopiedText, CopyRequest, Cursor, DecodeRequest, MemberRequest } from "../protocol-layout";
import { ByteMaps, memberNearCursor } from "./byte-maps";
import { rangeOf } from "./convert";
import type { Feature, Session } from "./session";

function copy(session: Session, { format, ...cursor }: CopyRequest): CopiedText {
  const { view, member } = memberNearCursor(session, cursor);
  const node = view.analysis.layouts.of(wholeOf(member));
  const name = labelOf(node.declaration);
  if (format !== "labels" && format !== "qualified-labels")
    return { name, text: exportLayouts([node], format, (path) => session.workspace.display(path)) };
  const { text, unconfirmed } = labelsOf(node, format === "labels" ? 1 : 0, view.analysis.settings);
  return { name, text, caveat: unconfirmed };
}

function offerLenses(session: Session): void {
  const { connection, client } = session;
  connection.onCodeLens(
    session.forDocument("codeLens", async (view, { textDocument: { uri } }, token): Promise<CodeLens[]> => {
      const places = session.settings.codeLens ? await session.inSlices(lensPlaces(view), token) : [];
      return places.map((place) => ({ range: rangeOf(view.source, place), data: uri }));
    }),
  );
  connection.onCodeLensResolve(async (lens) => {
    const cursor: Cursor = { uri: lens.data, position: lens.range.start };
    const title = await session.guard("codeLens/resolve", () => {
      const view = session.view(cursor.uri);
      return lensTitle(view, view.source.indexAt(cursor.position));
    });
    return {
      ...lens,
      command: { title: title ?? "Show Layout", command: "dblLayout.showLayout", arguments: [cursor] },
    };
  });
  if (!client.workspace?.codeLens?.refreshSupport) return;
  session.onChange((change) => {
    // An edit to an include changes the sizes in the other open files too.
    if (change !== "edit" || session.openUris.size > 1)
      connection.sendRequest("workspace/codeLens/refresh").catch(() => {});
  });
}

export const layoutRequests: Feature = (session) => {
  const maps = new ByteMaps(session);
  session.onCommand("dblLayout/byteMap", (request: ByteMapRequest) => maps.follow(request));
  session.onCommand("dblLayout/memberLocation", (request: MemberRequest) => maps.locate(request));
  session.onCommand("dblLayout/decode", (request: DecodeRequest) => maps.decode(request));
  session.onCommand("dblLayout/copy", (request: CopyRequest) => copy(session, request));
  offerLenses(session);
  return { codeLensProvider: { resolveProvider: true } };
};
