import { commands, type ExtensionContext, type TextDocument, workspace } from "vscode";
import { LanguageClient, State, TransportKind } from "vscode-languageclient/node";
import type { InitializationOptions } from "../server/protocol/initialization";
import { isServed, SERVED_DOCUMENTS } from "./languages";

/**
 * The server starts with the first document that it serves, or the first request, so a window without DBL or PL/B
 * pays nothing. It runs on the editor's own Node.
 */
export function createLanguageClient(context: ExtensionContext): LanguageClient {
  const client = new LanguageClient(
    "dblLayout",
    "DBL Layout",
    // The transport adds `--stdio` to the arguments.
    { module: context.asAbsolutePath("dist/cli.js"), args: ["lsp"], transport: TransportKind.stdio },
    {
      documentSelector: SERVED_DOCUMENTS,
      initializationOptions: (): InitializationOptions => ({
        trusted: workspace.isTrusted,
        edits: "routed",
        commands: ["dblLayout.showLayout", "dblLayout.pickIncludeFolder", "dblLayout.quietenLogical"],
      }),
      synchronize: { configurationSection: ["dblLayout", "editor.codeLens", "files.watcherExclude"] },
    },
  );
  const logFailure = (error: unknown): void => client.error("The language server did not start.", error, false);
  const startFor = (document: TextDocument): void => {
    if (client.state === State.Stopped && isServed(document)) client.start().catch(logFailure);
  };
  const restart = async (): Promise<void> => {
    if (client.state === State.Starting) await client.start();
    if (client.isRunning()) await client.restart();
  };
  context.subscriptions.push(
    commands.registerCommand("dblLayout.restartServer", async () => {
      await restart().catch(logFailure);
      // It may never have started, or have crashed too often to be started again unasked.
      if (!client.isRunning()) await client.start();
      client.info("The language server was restarted.", undefined, false);
    }),
    commands.registerCommand("dblLayout.showLog", () => client.outputChannel.show(true)),
    workspace.onDidOpenTextDocument(startFor),
    workspace.onDidGrantWorkspaceTrust(() => restart().catch(logFailure)),
  );
  workspace.textDocuments.forEach(startFor);
  return client;
}
