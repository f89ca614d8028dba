// Inlay hints are padded into a column, for which the server must know how wide each document's tabs are shown.
import { type ExtensionContext, window, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { TabSize } from "../server/protocol/navigation";
import { isServed } from "./languages";
import { onServerChange } from "./server-changes";

export function registerTabSize(context: ExtensionContext, client: LanguageClient): void {
  function report(): void {
    for (const { document, options } of client.isRunning() ? window.visibleTextEditors : []) {
      if (!isServed(document) || typeof options.tabSize !== "number") continue;
      const message: TabSize = { uri: client.code2ProtocolConverter.asUri(document.uri), tabSize: options.tabSize };
      client
        .sendNotification("dblLayout/tabSize", message)
        .catch((error) => client.error("The tab size was not sent.", error, false));
    }
  }
  context.subscriptions.push(
    onServerChange(client)(report),
    window.onDidChangeVisibleTextEditors(report),
    window.onDidChangeTextEditorOptions(report),
    // A change of language arrives as an opening.
    workspace.onDidOpenTextDocument(report),
  );
}
