// What the commands that work on the layout at the cursor share.
import { commands, type Disposable, type TextEditor, Uri, window } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Cursor } from "../server/protocol/layout";
import { isServed } from "./languages";

export function cursorOf({ document, selection }: TextEditor, client: LanguageClient): Cursor {
  const { asUri, asPosition } = client.code2ProtocolConverter;
  return { uri: asUri(document.uri), position: asPosition(selection.active) };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A notification turns `[text](address)` into a link, and a file's name may be spelled like that. */
export function withoutLinks(message: string): string {
  return message.replaceAll("](", "]\u200b(").replaceAll("`", "");
}

/** A name may end in `$`, and a quick pick would draw `$(…)` as an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll("$(", "\\$(");
}

/** A code lens passes its own place, a menu the URI of its editor, and the palette nothing. */
export function registerCursorCommand(
  name: string,
  client: LanguageClient,
  run: (cursor: Cursor) => Promise<void>,
): Disposable {
  return commands.registerCommand(name, async (given?: Cursor | Uri) => {
    const isMeant = (editor: TextEditor | undefined): boolean =>
      editor !== undefined &&
      isServed(editor.document) &&
      (!(given instanceof Uri) || editor.document.uri.toString() === given.toString());
    const editor = [window.activeTextEditor, ...window.visibleTextEditors].find(isMeant);
    const cursor = given && "position" in given ? given : editor && cursorOf(editor, client);
    try {
      if (cursor) await run(cursor);
      else void window.showInformationMessage("Open a DBL, Repository schema or PL/B file first.");
    } catch (error) {
      void window.showWarningMessage(withoutLinks(messageOf(error)));
    }
  });
}
