import { window } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Cursor, LayoutChoice, LayoutCursor } from "../server/protocol/layout";
import { withoutIcons } from "./cursor";

/** The layout that a command is to work on. Where the cursor leaves a doubt the user is asked, and may cancel. */
export async function chooseLayout(
  client: LanguageClient,
  cursor: Cursor,
  command: string,
): Promise<LayoutCursor | undefined> {
  const choices = await client.sendRequest<LayoutChoice[]>("dblLayout/layoutChoices", cursor);
  // With no choice at all, the command's own request says what is wrong.
  return choices.length === 0 ? cursor : pickLayout(choices, command);
}

/** The user is asked only if there are several. */
export async function pickLayout(choices: readonly LayoutChoice[], command: string): Promise<LayoutCursor | undefined> {
  if (choices.length <= 1) return choices[0]?.cursor;
  const items = choices.map((each) => ({
    label: withoutIcons(each.name),
    description: withoutIcons(each.detail),
    cursor: each.cursor,
  }));
  return (await window.showQuickPick(items, { title: command, placeHolder: "Which record?" }))?.cursor;
}
