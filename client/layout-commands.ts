// Copies the layout at the cursor.
import { type ExtensionContext, env, window } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { CopiedText, CopyFormat, CopyRequest, Cursor } from "../server/protocol/layout";
import { chooseLayout } from "./choose-layout";
import { registerCursorCommand, withoutLinks } from "./cursor";

const STATUS_MS = 5000;

interface Choice {
  readonly label: string;
  readonly description: string;
  readonly format: CopyFormat;
}

const FORMATS: readonly Choice[] = [
  { label: "CSV", description: "For a spreadsheet", format: "csv" },
  { label: "Markdown", description: "A table for a document", format: "markdown" },
  { label: "JSON", description: "As dbl-layout layout --format json gives it", format: "json" },
];
const LABEL_MODES: readonly Choice[] = [
  { label: "With the record's name", description: "RECORD.MEMBER| as in mode 0", format: "qualified-labels" },
  { label: "Member names only", description: "MEMBER| as in mode 1", format: "labels" },
];

export function registerLayoutCommands(context: ExtensionContext, client: LanguageClient): void {
  async function copy(cursor: Cursor, title: string, choices: readonly Choice[]): Promise<void> {
    const layout = await chooseLayout(client, cursor, title);
    const choice = layout && (await window.showQuickPick(choices, { title }));
    if (!choice) return;
    const request: CopyRequest = { ...layout, format: choice.format };
    const { name, text, caveat } = await client.sendRequest<CopiedText>("dblLayout/copy", request);
    await env.clipboard.writeText(text);
    if (caveat) void window.showInformationMessage(withoutLinks(`Copied ${name}. Unconfirmed: ${caveat}`));
    else window.setStatusBarMessage(`Copied ${name}`, STATUS_MS);
  }

  context.subscriptions.push(
    registerCursorCommand("dblLayout.copyAs", client, (cursor) => copy(cursor, "Copy Layout As", FORMATS)),
    registerCursorCommand("dblLayout.copyMemberLabels", client, (cursor) =>
      copy(cursor, "Copy Member Labels", LABEL_MODES),
    ),
  );
}
