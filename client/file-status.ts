// Shows what the server assumed about each visible file: its target, and the branches that are not compiled.
import {
  type ExtensionContext,
  StatusBarAlignment,
  type StatusBarItem,
  type TextEditor,
  window,
  workspace,
} from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { FileStatus } from "../server/protocol/files";
import { isDbl, isServed } from "./languages";
import { onServerChange } from "./server-changes";

const DEBOUNCE_MS = 150;
const ORIGIN_WIDTH = 32;

export function registerFileStatus(context: ExtensionContext, client: LanguageClient): void {
  const dimmed = window.createTextEditorDecorationType({ opacity: "0.45" });
  const item = window.createStatusBarItem("dblLayout.target", StatusBarAlignment.Right, 100);
  item.name = "DBL Target";
  item.command = "dblLayout.selectTarget";
  let timer: NodeJS.Timeout | undefined;

  async function update(editor: TextEditor): Promise<void> {
    const { document } = editor;
    const { version } = document;
    const status = await askStatus(client, editor);
    // An edit has moved the ranges, and has scheduled another update.
    if (document.version !== version) return;
    const dims = workspace.getConfiguration("dblLayout", document).get("dimInactiveBranches", true);
    const inactive = status && dims ? status.inactive : [];
    editor.setDecorations(
      dimmed,
      inactive.map((range) => client.protocol2CodeConverter.asRange(range)),
    );
    if (editor === window.activeTextEditor) showTarget(item, isDbl(document) ? status : null);
  }

  function updateSoon(): void {
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (!window.activeTextEditor) item.hide();
      for (const editor of window.visibleTextEditors) void update(editor);
    }, DEBOUNCE_MS);
  }

  context.subscriptions.push(
    dimmed,
    item,
    { dispose: () => clearTimeout(timer) },
    onServerChange(client)(updateSoon),
    window.onDidChangeActiveTextEditor(updateSoon),
    window.onDidChangeVisibleTextEditors(updateSoon),
    // A change of language arrives as an opening.
    workspace.onDidOpenTextDocument(updateSoon),
    workspace.onDidChangeTextDocument(({ document }) => isServed(document) && updateSoon()),
    workspace.onDidChangeConfiguration((event) => event.affectsConfiguration("dblLayout") && updateSoon()),
  );
}

async function askStatus(client: LanguageClient, { document }: TextEditor): Promise<FileStatus | null> {
  if (!client.isRunning() || !isServed(document)) return null;
  try {
    const uri = client.code2ProtocolConverter.asUri(document.uri);
    return await client.sendRequest<FileStatus | null>("dblLayout/fileStatus", { uri });
  } catch (error) {
    client.error("The file's target could not be read.", error, false);
    return null;
  }
}

function showTarget(item: StatusBarItem, status: FileStatus | null): void {
  if (!status) {
    item.hide();
    return;
  }
  const { target, targetKnown, targetOrigin, compiler, compilerOrigin, includer } = status;
  // A file that many projects compile has a long origin; the tooltip has all of it.
  const origin = targetOrigin.length > ORIGIN_WIDTH ? `${targetOrigin.slice(0, ORIGIN_WIDTH)}…` : targetOrigin;
  item.text = `$(target) ${target} (${targetKnown ? origin : "assumed"})`;
  item.tooltip = [
    `Sizes and conditionals are those of ${target}, ${targetKnown ? "from" : "assumed because"} ${targetOrigin}.`,
    `The compiler is Synergy ${compiler}, ${compilerOrigin ? `from ${compilerOrigin}` : 'the default. Set "compiler" in dbl-layout.json for another'}.`,
    ...(includer ? [`This file is read as ${includer} includes it.`] : []),
    "Click to select the target.",
  ].join("\n");
  item.show();
}
