// The requests behind the byte map, and the commands that copy and compare layouts.

import { compareFile } from "../data/diff/files";
import { diffReport } from "../data/diff/report";
import { exportLayouts } from "../data/export/export";
import { labelsOf } from "../data/export/labels";
import { drawnComparison } from "../features/byte-map/drawn-comparison";
import { labelOf } from "../layout/tree";
import { wholeOf } from "../names/lookup";
import type {
  ByteMapRequest,
  Comparison,
  CopiedText,
  CopyRequest,
  Cursor,
  DecodeRequest,
  MemberRequest,
} from "../protocol/layout";
import { folderOf } from "../workspace/files/paths";
import { gitRevision } from "../workspace/git/git-revision";
import { UserError } from "../workspace/user-error";
import { ByteMaps, choicesAtCursor, memberNearCursor } from "./byte-maps";
import { pathOf } from "./convert";
import { dataLayouts } from "./data-files";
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

function compare({ workspace, client }: Session, { uri }: { uri: string }): Comparison {
  // A repository's own configuration can make git run programs.
  if (!client.trusted)
    throw new UserError("Comparing runs git, which Restricted Mode does not allow. Trust this folder first.");
  const path = pathOf(uri);
  if (!uri.startsWith("file:"))
    throw new UserError("This file has never been saved, so no commit has it. Save it first.");
  const committed = workspace.over(gitRevision(folderOf(path), "HEAD"));
  const comparison = compareFile(committed, workspace, path);
  const showPath = (each: string): string => workspace.display(each);
  return { report: diffReport(comparison, showPath), drawn: drawnComparison(comparison, showPath) };
}

export const layoutRequests: Feature = (session) => {
  const maps = new ByteMaps(session);
  session.onCommand("dblLayout/byteMap", (request: ByteMapRequest) => maps.follow(request));
  session.onCommand("dblLayout/layoutChoices", (cursor: Cursor) => choicesAtCursor(session, cursor));
  session.onCommand("dblLayout/memberLocation", (request: MemberRequest) => maps.locate(request));
  session.onCommand("dblLayout/decode", (request: DecodeRequest) => maps.decode(request));
  session.onCommand("dblLayout/dataLayouts", ({ uri }: { uri: string }) => dataLayouts(session, uri));
  session.onCommand("dblLayout/copy", (request: CopyRequest) => copy(session, request));
  session.onCommand("dblLayout/compare", (request: { uri: string }) => compare(session, request));
  return {};
};
