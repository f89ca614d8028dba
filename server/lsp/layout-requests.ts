// The requests behind the byte map, the size lenses, and the commands that copy and compare layouts.
import type { CodeLens } from "vscode-languageserver";
import { compareFile } from "../data/diff/files";
import { diffReport } from "../data/diff/report";
import { exportLayouts } from "../data/export";
import { labelsOf } from "../data/labels";
import { wholeOf } from "../features/layout-at";
import { lensPlaces, lensTitle } from "../features/size-lenses";
import { labelOf } from "../layout/tree";
import type {
  ByteMapRequest,
  Comparison,
  CopiedText,
  CopyRequest,
  Cursor,
  DecodeRequest,
  MemberRequest,
} from "../protocol-layout";
import { gitRevision } from "../workspace/git-revision";
import { folderOf } from "../workspace/paths";
import { UserError } from "../workspace/user-error";
import { ByteMaps, memberNearCursor } from "./byte-maps";
import { pathOf, rangeOf } from "./convert";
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

function compare({ workspace, trusted }: Session, { uri }: { uri: string }): Comparison {
  // A repository's own configuration can make git run programs.
  if (!trusted)
    throw new UserError("Comparing runs git, which Restricted Mode does not allow. Trust this folder first.");
  const path = pathOf(uri);
  if (!uri.startsWith("file:"))
    throw new UserError("This file has never been saved, so no commit has it. Save it first.");
  const committed = workspace.over(gitRevision(folderOf(path), "HEAD"));
  return { report: diffReport(compareFile(committed, workspace, path), (each) => workspace.display(each)) };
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
  session.onCommand("dblLayout/compare", (request: { uri: string }) => compare(session, request));
  offerLenses(session);
  return { codeLensProvider: { resolveProvider: true } };
};
