// The commands around the Problems view.
import {
  type CancellationToken,
  commands,
  type ExtensionContext,
  type Progress,
  ProgressLocation,
  window,
} from "vscode";
import { type LanguageClient, State, WorkDoneProgress } from "vscode-languageclient/node";
import type { WorkspaceCheck } from "../server/protocol/problems";
import { messageOf, withoutLinks } from "./cursor";

export function registerProblemCommands(context: ExtensionContext, client: LanguageClient): void {
  let isChecking = false;
  const setChecking = (value: boolean): void => {
    isChecking = value;
    void commands.executeCommand("setContext", "dblLayout.checksWorkspace", value);
  };
  let latestRun = 0;
  const checkWorkspace = async (): Promise<void> => {
    const run = ++latestRun;
    const options = { location: ProgressLocation.Notification, title: "Checking the workspace", cancellable: true };
    await window.withProgress(options, async (progress, token) => {
      try {
        const result = await requestCheck(client, `check-${run}`, progress, token);
        setChecking(true);
        announce(result, client);
      } catch (error) {
        if (run !== latestRun) return;
        setChecking(false);
        if (!token.isCancellationRequested) void window.showWarningMessage(withoutLinks(messageOf(error)));
      }
    });
  };
  context.subscriptions.push(
    commands.registerCommand("dblLayout.checkWorkspace", checkWorkspace),
    commands.registerCommand("dblLayout.stopCheckingWorkspace", async () => {
      setChecking(false);
      await client.sendRequest("dblLayout/stopCheckingWorkspace");
    }),
    // A server that starts afresh has forgotten the findings.
    client.onDidChangeState(({ newState }) => {
      if (newState !== State.Running || !isChecking) return;
      setChecking(false);
      void checkWorkspace();
    }),
  );
}

async function requestCheck(
  client: LanguageClient,
  workDoneToken: string,
  progress: Progress<{ message?: string; increment?: number }>,
  token: CancellationToken,
): Promise<WorkspaceCheck> {
  let shown = 0;
  const listener = client.onProgress(WorkDoneProgress.type, workDoneToken, (value) => {
    if (value.kind !== "report") return;
    const { message = "", percentage = shown } = value;
    progress.report({ message, increment: percentage - shown });
    shown = percentage;
  });
  try {
    return await client.sendRequest<WorkspaceCheck>("dblLayout/checkWorkspace", { workDoneToken }, token);
  } finally {
    listener.dispose();
  }
}

function announce({ filesChecked, errors, warnings, skipped }: WorkspaceCheck, client: LanguageClient): void {
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
  const summary = `${counted(filesChecked, "file")} checked: ${counted(errors, "error")}, ${counted(warnings, "warning")}.`;
  for (const why of skipped) client.warn(`Not checked: ${why}`, undefined, false);
  if (skipped.length === 0) void window.showInformationMessage(summary);
  else void window.showWarningMessage(`${summary} ${skipped.length} could not be read: see DBL Layout: Show Log.`);
  void commands.executeCommand("workbench.panel.markers.view.focus");
}
