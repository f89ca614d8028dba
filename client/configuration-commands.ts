// Commands that write dbl-layout.json. The server works out the text, so its comments and order survive.

import { commands, type ExtensionContext, Range, Uri, WorkspaceEdit, window, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { ConfigurationChange, ConfigurationEdit } from "../server/protocol/files";
import { messageOf } from "./cursor";

const TARGET_CHOICES = [
  { label: "auto", description: "Take the target from the .synproj that compiles the file" },
  { label: "windows64", description: "Traditional Synergy, 64-bit Windows" },
  { label: "windows32", description: "Traditional Synergy, 32-bit Windows" },
  { label: "unix64", description: "Traditional Synergy, 64-bit Linux or UNIX" },
  { label: "unix32", description: "Traditional Synergy, 32-bit Linux or UNIX" },
  { label: "openvms", description: "Traditional Synergy, OpenVMS" },
  { label: "dotnet", description: "Synergy .NET" },
];

export function registerConfigurationCommands(context: ExtensionContext, client: LanguageClient): void {
  context.subscriptions.push(
    commands.registerCommand("dblLayout.selectTarget", () => selectTarget(client)),
    commands.registerCommand("dblLayout.pickIncludeFolder", (uri: string, logical: string | null) =>
      pickIncludeFolder(client, uri, logical),
    ),
    commands.registerCommand("dblLayout.quietenLogical", (uri: string, quietLogical: string) =>
      configure(client, uri, { quietLogical }),
    ),
  );
}

async function selectTarget(client: LanguageClient): Promise<void> {
  const document = window.activeTextEditor?.document;
  if (!document) {
    void window.showInformationMessage(
      "Open a DBL file first: the target is saved in the dbl-layout.json that serves it.",
    );
    return;
  }
  const choice = await window.showQuickPick(TARGET_CHOICES, {
    title: "Select Target",
    placeHolder: "The platform that sizes and conditionals follow; saved in dbl-layout.json",
    matchOnDescription: true,
  });
  if (choice) await configure(client, client.code2ProtocolConverter.asUri(document.uri), { target: choice.label });
}

async function pickIncludeFolder(client: LanguageClient, uri: string, logical: string | null): Promise<void> {
  const source = Uri.parse(uri);
  const picked = await window.showOpenDialog({
    title: logical ? `Folder that ${logical}: stands for` : "Folder that holds the include file",
    openLabel: "Use This Folder",
    canSelectFiles: false,
    canSelectFolders: true,
    defaultUri: workspace.getWorkspaceFolder(source)?.uri,
  });
  if (!picked?.[0]) return;
  const folder = client.code2ProtocolConverter.asUri(picked[0]);
  await configure(client, uri, logical ? { logical, folder } : { includePath: folder });
}

async function configure(client: LanguageClient, uri: string, change: ConfigurationChange): Promise<void> {
  try {
    const edit = await client.sendRequest<ConfigurationEdit>("dblLayout/configurationEdit", { uri, change });
    await replaceAndSave(Uri.parse(edit.uri), edit.text);
  } catch (error) {
    void window.showErrorMessage(`The configuration was not changed. ${messageOf(error)}`);
  }
}

async function replaceAndSave(uri: Uri, text: string): Promise<void> {
  const name = workspace.asRelativePath(uri);
  const creation = new WorkspaceEdit();
  creation.createFile(uri, { ignoreIfExists: true });
  if (!(await workspace.applyEdit(creation))) throw new Error(`${name} could not be created.`);
  const document = await workspace.openTextDocument(uri);
  // The new text was made from the file on disk, so it would undo these edits.
  if (document.isDirty) throw new Error(`${name} has unsaved edits. Save it and try again.`);
  const replacement = new WorkspaceEdit();
  replacement.replace(uri, new Range(0, 0, document.lineCount, 0), text);
  const applied = await workspace.applyEdit(replacement);
  if (!applied || (document.isDirty && !(await document.save()))) throw new Error(`${name} could not be saved.`);
}
