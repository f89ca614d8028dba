// Keeps the workspace in step with the editor's open documents.

import { TextDocumentSyncKind, TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { languageOfEditorId } from "../../grammar/front-ends";
import type { Feature } from "./session";

export const documentSync: Feature = (session) => {
  const { connection } = session;
  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => {
    const { uri, version, languageId } = document;
    void session.guard("didChange", () =>
      session.documents.set(uri, { text: document.getText(), version, language: languageOfEditorId(languageId) }),
    );
    session.changed("edit");
  });
  documents.onDidClose(({ document }) => {
    void session.guard("didClose", () => session.documents.close(document.uri));
    session.changed("files");
  });
  documents.listen(connection);
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
};
