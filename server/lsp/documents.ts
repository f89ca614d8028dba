// Keeps the workspace in step with the editor's open documents and its settings.
import { TextDocumentSyncKind, TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Language } from "../../grammar/unit";
import { pathOf } from "./convert";
import type { Feature } from "./session";

const LANGUAGES = new Map<string, Language>([
  ["dbl", "dbl"],
  ["Synergy DBL", "dbl"],
  ["dbl-schema", "dbl-schema"],
  ["plb", "plb"],
]);

export const documentSync: Feature = (session) => {
  const { connection, workspace } = session;
  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => {
    const path = pathOf(document.uri);
    session.openUris.set(path, document.uri);
    void session.guard("didChange", () =>
      workspace.setOpenText(path, document.getText(), LANGUAGES.get(document.languageId)),
    );
    session.changed("edit");
  });
  documents.onDidClose(({ document }) => {
    session.openUris.delete(pathOf(document.uri));
    void session.guard("didClose", () => workspace.closeText(pathOf(document.uri)));
    session.changed("files");
  });
  documents.listen(connection);

  connection.onDidChangeConfiguration(({ settings }) => {
    session.settings = { ...session.settings, ...settings?.dblLayout };
    session.changed("settings");
  });
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
};
