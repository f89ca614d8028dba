import type { ExtensionContext } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { ByteMapAnswer, ByteMapRequest } from "../../server/protocol/layout";
import { chooseLayout } from "../choose-layout";
import { registerCursorCommand } from "../cursor";
import { ByteMapPanel } from "./panel";

export function registerByteMap(context: ExtensionContext, client: LanguageClient): void {
  let panel: ByteMapPanel | undefined;
  context.subscriptions.push(
    { dispose: () => panel?.view.dispose() },
    registerCursorCommand("dblLayout.showLayout", client, async (given) => {
      const cursor = await chooseLayout(client, given, "Show Layout");
      if (!cursor) return;
      const request: ByteMapRequest = { cursor };
      const answer = await client.sendRequest<ByteMapAnswer>("dblLayout/byteMap", request);
      if (panel) return panel.reveal(answer);
      panel = new ByteMapPanel(client, context.extensionUri, answer);
      panel.view.onDidDispose(() => {
        panel = undefined;
      });
    }),
  );
}
