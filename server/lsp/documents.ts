// Keeps the workspace in step with the editor's open documents and its settings.

import { TextDocumentSyncKind, TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { languageOfEditorId } from "../../grammar/front-ends";
import type { Feature } from "./session";

export const documentSync: Feature = (session) => {
  const { connection } = session;
  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => {
    void session.guard("didChange", () =>
      session.documents.setText(document.uri, document.getText(), languageOfEditorId(document.languageId)),
    );
    session.changed("edit");
  });
  documents.onDidClose(({ document }) => {
    void session.guard("didClose", () => session.documents.close(document.uri));
    session.changed("files");
  });
  documents.listen(connection);

  connection.onDidChangeConfiguration(({ settings }) => {
    session.settings = { ...session.settings, ...settings?.dblLayout };
    session.editorDrawsLenses = settings?.editor?.codeLens ?? session.editorDrawsLenses;
    session.changed("settings");
  });
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
};
