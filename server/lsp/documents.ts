// Keeps the workspace in step with the editor's open documents and its settings.
import { TextDocumentSyncKind, TextDocuments } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Language } from "../../grammar/model/unit";
import type { Feature } from "./session";

const LANGUAGES = new Map<string, Language>([
  ["dbl", "dbl"],
  ["Synergy DBL", "dbl"],
  ["dbl-schema", "dbl-schema"],
  ["plb", "plb"],
]);

export const documentSync: Feature = (session) => {
  const { connection } = session;
  const documents = new TextDocuments(TextDocument);
  documents.onDidChangeContent(({ document }) => {
    void session.guard("didChange", () =>
      session.documents.setText(document.uri, document.getText(), LANGUAGES.get(document.languageId)),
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
    session.changed("settings");
  });
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
  };
};
