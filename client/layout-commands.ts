// Copies the layout at the cursor, and compares a file's layouts with the last commit.
import { posix } from "node:path";
import { EventEmitter, type ExtensionContext, env, ProgressLocation, Uri, ViewColumn, window, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Comparison, CopiedText, CopyFormat, CopyRequest, Cursor } from "../server/protocol/layout";
import { registerCursorCommand, withoutLinks } from "./cursor";

const REPORT_SCHEME = "dbl-layout-changes";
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
  const reports = new Map<string, string>();
  const reportChanged = new EventEmitter<Uri>();

  async function copy(cursor: Cursor, title: string, choices: readonly Choice[]): Promise<void> {
    const choice = await window.showQuickPick(choices, { title });
    if (!choice) return;
    const request: CopyRequest = { ...cursor, format: choice.format };
    const { name, text, caveat } = await client.sendRequest<CopiedText>("dblLayout/copy", request);
    await env.clipboard.writeText(text);
    if (caveat) void window.showInformationMessage(withoutLinks(`Copied ${name}. Unconfirmed: ${caveat}`));
    else window.setStatusBarMessage(`Copied ${name}`, STATUS_MS);
  }

  async function compare({ uri }: Cursor): Promise<void> {
    const name = posix.basename(Uri.parse(uri).path);
    const { report } = await window.withProgress(
      { location: ProgressLocation.Window, title: "Comparing layouts" },
      () => client.sendRequest<Comparison>("dblLayout/compare", { uri }),
    );
    const address = Uri.from({ scheme: REPORT_SCHEME, path: `/${name} (layout changes)`, query: uri });
    reports.set(address.toString(), report);
    reportChanged.fire(address);
    await window.showTextDocument(address, { viewColumn: ViewColumn.Beside, preserveFocus: true });
  }

  context.subscriptions.push(
    reportChanged,
    workspace.registerTextDocumentContentProvider(REPORT_SCHEME, {
      onDidChange: reportChanged.event,
      provideTextDocumentContent: (address) =>
        reports.get(address.toString()) ?? "Run Compare Layout with Last Commit again.",
    }),
    registerCursorCommand("dblLayout.copyAs", client, (cursor) => copy(cursor, "Copy Layout As", FORMATS)),
    registerCursorCommand("dblLayout.copyMemberLabels", client, (cursor) =>
      copy(cursor, "Copy Member Labels", LABEL_MODES),
    ),
    registerCursorCommand("dblLayout.compareWithLastCommit", client, compare),
  );
}
