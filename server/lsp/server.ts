import type { Connection, InitializeParams } from "vscode-languageserver";
import { version } from "../../package.json";
import { type Overrides, Workspace } from "../workspace/workspace";
import { folding, inlayHints, lenses, semanticTokens } from "./annotations";
import { callHierarchy, signatureHelp } from "./calls";
import { codeActions } from "./code-actions";
import { completion } from "./completion";
import { pathOf } from "./convert";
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

function rootUrisOf({ workspaceFolders, rootUri }: InitializeParams): string[] {
  return workspaceFolders?.length ? workspaceFolders.map(({ uri }) => uri) : rootUri ? [rootUri] : [];
}

export function serve(connection: Connection, overrides: Overrides): void {
  // Node would end the process, and the library leaves some failed sends unhandled.
  process.on("unhandledRejection", (error) => process.stderr.write(`dbl-layout: ${error}\n`));
  connection.onInitialize((params) => {
    const roots = rootUrisOf(params).map(pathOf);
    const trusted = params.initializationOptions?.trusted !== false;
    const disk = new DiskWatcher();
    const workspace = new Workspace({
      files: disk.files,
      onMissing: (path) => disk.files.watchFor(path),
      roots,
      overrides,
      environment: process.env,
      trusted,
      backgroundIndex: true,
    });
    const session = new Session(connection, workspace, params.capabilities, trusted, disk);
    disk.session = session;
    session.edits = params.initializationOptions?.edits;
    session.helpCommand = params.initializationOptions?.helpCommand;
    connection.onInitialized(() => watch(session, new Set(roots)));
    return {
      capabilities: Object.assign({}, ...FEATURES.map((feature) => feature(session))),
      serverInfo: { name: "dbl-layout", version },
    };
  });
  connection.listen();
}

function watch(session: Session, roots: Set<string>): void {
  const { connection, workspace, client } = session;
  session.disk.listenToEditor(session);
  if (client.workspace?.workspaceFolders) {
    connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const { uri } of removed) roots.delete(pathOf(uri));
      for (const { uri } of added) roots.add(pathOf(uri));
      workspace.setRoots([...roots]);
      session.changed("files");
    });
  }
  keepIndexed(session);
}
