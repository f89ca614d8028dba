// The panel that draws how a file's layouts differ from the last commit.
import { posix } from "node:path";
import { type ExtensionContext, ProgressLocation, Uri, type WebviewPanel, window } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Comparison } from "../../server/protocol/layout";
import { messageOf, registerCursorCommand, withoutLinks } from "../cursor";
import type { ToPage, ToPanel } from "./messages";
import { openPage } from "./webview";

export function registerComparison(context: ExtensionContext, client: LanguageClient): void {
  let view: WebviewPanel | undefined;
  let shown: { readonly uri: string; readonly message: ToPage } | undefined;

  function open(): WebviewPanel {
    const opened = openPage("dblLayout.comparison", "Changes", context.extensionUri);
    opened.webview.onDidReceiveMessage(({ type }: ToPanel) => {
      if (type === "ready") void opened.webview.postMessage(shown?.message);
      if (type === "compareAgain" && shown)
        compare(shown.uri).catch((error: unknown) => window.showWarningMessage(withoutLinks(messageOf(error))));
    });
    opened.onDidDispose(() => {
      view = undefined;
    });
    return opened;
  }

  async function compare(uri: string): Promise<void> {
    const fileName = posix.basename(Uri.parse(uri).path);
    const { drawn, report } = await window.withProgress(
      { location: ProgressLocation.Window, title: "Comparing layouts" },
      () => client.sendRequest<Comparison>("dblLayout/compare", { uri }),
    );
    shown = { uri, message: { type: "compared", fileName, drawn, report } };
    view ??= open();
    view.title = `Changes: ${fileName}`;
    void view.webview.postMessage(shown.message);
    if (!view.visible) view.reveal(undefined, true);
  }

  context.subscriptions.push(
    { dispose: () => view?.dispose() },
    registerCursorCommand("dblLayout.compareWithLastCommit", client, ({ uri }) => compare(uri)),
  );
}
