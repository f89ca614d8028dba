import { commands, type ExtensionContext, type Uri, window } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { ByteMapAnswer, ByteMapRequest, DataLayouts, LayoutCursor } from "../../server/protocol/layout";
import { chooseLayout, pickLayout } from "../choose-layout";
import { messageOf, registerCursorCommand, withoutIcons, withoutLinks } from "../cursor";
import { ByteMapPanel } from "./panel";

const ORIGIN_MILLISECONDS = 15_000;

export function registerByteMap(context: ExtensionContext, client: LanguageClient): void {
  let panel: ByteMapPanel | undefined;
  const show = async (cursor: LayoutCursor): Promise<ByteMapPanel> => {
    const request: ByteMapRequest = { cursor };
    const answer = await client.sendRequest<ByteMapAnswer>("dblLayout/byteMap", request);
    if (panel) panel.reveal(answer);
    else {
      panel = new ByteMapPanel(client, context.extensionUri, answer);
      panel.view.onDidDispose(() => {
        panel = undefined;
      });
    }
    return panel;
  };

  /** A menu passes the file, and the palette nothing. */
  const openAsRecords = async (given?: Uri): Promise<void> => {
    const file = given ?? (await window.showOpenDialog({ title: "Data file to open as records" }))?.[0];
    if (!file) return;
    const uri = client.code2ProtocolConverter.asUri(file);
    const { choices, origin, doubt } = await client.sendRequest<DataLayouts>("dblLayout/dataLayouts", { uri });
    const cursor = await pickLayout(choices, "Open as Records");
    if (!cursor) return;
    window.setStatusBarMessage(withoutIcons(origin.replaceAll("`", "")), ORIGIN_MILLISECONDS);
    if (doubt) void window.showWarningMessage(withoutLinks(doubt));
    await (await show(cursor)).openData(file);
  };

  context.subscriptions.push(
    { dispose: () => panel?.view.dispose() },
    registerCursorCommand("dblLayout.showLayout", client, async (given) => {
      const cursor = await chooseLayout(client, given, "Show Layout");
      if (cursor) await show(cursor);
    }),
    commands.registerCommand("dblLayout.openAsRecords", (file?: Uri) =>
      openAsRecords(file).catch((error: unknown) => void window.showWarningMessage(withoutLinks(messageOf(error)))),
    ),
  );
}
