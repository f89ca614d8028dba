// Warns of a file that VS Code could not decode, and reopens it in its own encoding.
import {
  ConfigurationTarget,
  commands,
  type ExtensionContext,
  Range,
  type TextDocument,
  type Uri,
  WorkspaceEdit,
  window,
  workspace,
} from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Misreading } from "../../server/protocol/encoding";
import { messageOf, withoutLinks } from "../cursor";
import { isServed } from "../languages";

/** From VS Code 1.100, in which documents also tell their `encoding`. */
type OpenWithEncoding = (uri: Uri, options: { encoding: string }) => Thenable<TextDocument>;

const canReopen = (document: TextDocument): boolean => "encoding" in document;

export function mayBeMisread(document: TextDocument): boolean {
  return document.uri.scheme === "file" && isServed(document) && document.getText().includes("\ufffd");
}

async function misreadingOf(document: TextDocument, client: LanguageClient): Promise<Misreading | null> {
  if (!mayBeMisread(document)) return null;
  const uri = client.code2ProtocolConverter.asUri(document.uri);
  return client.sendRequest<Misreading | null>("dblLayout/misreading", { uri });
}

async function decodeAs(document: TextDocument, encoding: string): Promise<void> {
  const editors = window.visibleTextEditors.filter((editor) => editor.document === document);
  const selections = editors.map((editor) => editor.selections);
  await (workspace.openTextDocument as OpenWithEncoding)(document.uri, { encoding });
  for (const [at, editor] of editors.entries()) editor.selections = selections[at] ?? editor.selections;
}

/** Tells whether it did. A document with unsaved edits is left alone. */
export async function reopenIfMisread(document: TextDocument, client: LanguageClient): Promise<boolean> {
  const encoding = canReopen(document) && (await misreadingOf(document, client))?.encoding;
  if (!encoding || document.isDirty) return false;
  await decodeAs(document, encoding);
  return true;
}

/** VS Code reopens only a document without unsaved edits, so they are taken out and put back. */
async function reopenWithEdits(document: TextDocument, client: LanguageClient): Promise<void> {
  const editor = await window.showTextDocument(document);
  if (!canReopen(document)) return commands.executeCommand("workbench.action.editor.changeEncoding");
  const { version } = document;
  const misreading = await misreadingOf(document, client);
  if (!misreading?.encoding) return;
  if (document.version !== version || window.activeTextEditor !== editor) return reopenWithEdits(document, client);
  if (!document.isDirty) return decodeAs(document, misreading.encoding);
  const { selections } = editor;
  try {
    await commands.executeCommand("workbench.action.files.revert");
    await decodeAs(document, misreading.encoding);
  } finally {
    const edit = new WorkspaceEdit();
    edit.replace(document.uri, new Range(0, 0, document.lineCount, 0), misreading.text);
    await workspace.applyEdit(edit);
    editor.selections = selections;
  }
}

function labelOf(encoding: string): string {
  return encoding.replace(/^(windows|iso8859|utf|koi8)/, "$1-").replace("iso", "iso-");
}

async function offerToReopen(
  document: TextDocument,
  encoding: string | undefined,
  client: LanguageClient,
): Promise<void> {
  const name = withoutLinks(workspace.asRelativePath(document.uri));
  const problem = `${name} has characters that VS Code could not decode, and shows as \ufffd. Saving can lose them.`;
  if (!encoding) return void window.showWarningMessage(problem);
  const [once, always] = [`Reopen as ${labelOf(encoding)}`, "Reopen and Keep for Workspace"];
  const choices = workspace.workspaceFolders ? [once, always] : [once];
  const choice = await window.showWarningMessage(`${problem} Reopening keeps your edits.`, ...choices);
  if (!choice) return;
  await reopenWithEdits(await workspace.openTextDocument(document.uri), client);
  if (choice === always)
    await workspace
      .getConfiguration("files", document)
      .update("encoding", encoding, ConfigurationTarget.Workspace, true);
}

/** The warning waits for the first edit, so that reading a file asks nothing of the user. */
export function registerMisreadWarning(context: ExtensionContext, client: LanguageClient): void {
  const checked = new WeakSet<TextDocument>();
  async function check(document: TextDocument): Promise<void> {
    const misreading = await misreadingOf(document, client);
    if (misreading) await offerToReopen(document, misreading.encoding, client);
  }
  context.subscriptions.push(
    workspace.onDidChangeTextDocument(({ document }) => {
      if (!document.isDirty || checked.has(document) || !isServed(document)) return;
      checked.add(document);
      check(document).catch((error) =>
        window.showErrorMessage(withoutLinks(`The file was not reopened. ${messageOf(error)}`)),
      );
    }),
  );
}
