import type { ExtensionContext } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { registerByteMap } from "./byte-map/commands";
import { registerComparison } from "./byte-map/comparison-panel";
import { registerConfigurationCommands } from "./configuration-commands";
import { registerExactEdits } from "./encodings/edits";
import { registerFileStatus } from "./file-status";
import { registerGoToByte } from "./go-to-byte";
import { registerAutoIndent } from "./indentation/auto-indent";
import { createLanguageClient } from "./language-client";
import { registerLanguageDetection } from "./language-detection";
import { registerLayoutCommands } from "./layout-commands";
import { registerProblemCommands } from "./problems";
import { registerTabSize } from "./tab-size";

let client: LanguageClient | undefined;

export function activate(context: ExtensionContext): void {
  client = createLanguageClient(context);
  registerLanguageDetection(context, client);
  registerFileStatus(context, client);
  registerConfigurationCommands(context, client);
  registerByteMap(context, client);
  registerComparison(context, client);
  registerLayoutCommands(context, client);
  registerGoToByte(context, client);
  registerProblemCommands(context, client);
  registerAutoIndent(context);
  registerTabSize(context, client);
  registerExactEdits(context, client);
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
