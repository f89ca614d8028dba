import { type Connection, type InitializeParams, PositionEncodingKind } from "vscode-languageserver";
import { version } from "../../package.json";
import { type Overrides, Workspace } from "../workspace/workspace";
import { folding, inlayHints, lenses, semanticTokens } from "./annotations";
import { callHierarchy, signatureHelp } from "./calls";
import { describeClient } from "./client";
import { codeActions } from "./code-actions";
import { completion } from "./completion";
import { fileUriOf, pathOf } from "./convert";
import { diagnostics } from "./diagnostics";
import { documentSync } from "./documents";
import { encodingRequests } from "./encoding-requests";
import { fileRequests } from "./file-requests";
import { formatting } from "./formatting";
import { hovers } from "./hover";
import { keepIndexed } from "./indexing";
import { layoutRequests } from "./layout-requests";
import { navigation, rename } from "./navigation";
import { outline } from "./outline";
import { type Feature, Session } from "./session";
import { DiskWatcher } from "./watching";

const FEATURES: readonly Feature[] = [
  documentSync,
  diagnostics,
  codeActions,
  hovers,
  outline,
  navigation,
  callHierarchy,
  signatureHelp,
  rename,
  completion,
  formatting,
  inlayHints,
  lenses,
  semanticTokens,
  folding,
  fileRequests,
  layoutRequests,
  encodingRequests,
];

function rootUrisOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  if (workspaceFolders?.length) return workspaceFolders.map(({ uri }) => uri);
  return rootUri ? [rootUri] : rootPath ? [fileUriOf(rootPath)] : [];
}

export function serve(connection: Connection, overrides: Overrides): void {
  // Node would end the process, and the library leaves some failed sends unhandled.
  process.on("unhandledRejection", (error) => process.stderr.write(`dbl-layout: ${error}\n`));
  connection.onInitialize((params) => {
    const roots = rootUrisOf(params).map(pathOf);
    const client = describeClient(params);
    const disk = new DiskWatcher();
    const workspace = new Workspace({
      files: disk.files,
      onMissing: (path) => disk.files.watchFor(path),
      roots,
      overrides,
      environment: process.env,
      trusted: client.trusted,
      backgroundIndex: true,
    });
    const session = new Session(connection, workspace, client, disk);
    disk.session = session;
    session.settings.listen();
    connection.onInitialized(() => watch(session, new Set(roots)));
    // Every client must have UTF-16, whichever encodings it prefers.
    const basics = { positionEncoding: PositionEncodingKind.UTF16 };
    return {
      capabilities: Object.assign(basics, ...FEATURES.map((feature) => feature(session))),
      serverInfo: { name: "dbl-layout", version },
    };
  });
  connection.listen();
}

function watch(session: Session, roots: Set<string>): void {
  const { connection, workspace, client } = session;
  session.settings.start();
  session.disk.listenToEditor(session);
  if (client.reportsFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const { uri } of removed) roots.delete(pathOf(uri));
      for (const { uri } of added) roots.add(pathOf(uri));
      workspace.setRoots([...roots]);
      session.changed("files");
    });
  }
  keepIndexed(session);
}
