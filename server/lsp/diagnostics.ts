// Diagnostics are pulled by a client that can, and pushed to one that cannot. They never hold up a hover.
import { setTimeout as sleep } from "node:timers/promises";
import {
  type CancellationToken,
  DiagnosticSeverity,
  LSPErrorCodes,
  type Diagnostic as ProtocolDiagnostic,
  ResponseError,
} from "vscode-languageserver";
import { diagnoseInSteps } from "../checks/diagnose";
import { diagnosticsOfFile } from "../features/file-diagnostics";
import { rangeOf } from "./convert";
import { distinct, toProtocol, withQuotes } from "./protocol-diagnostic";
import type { Feature, Session } from "./session";
import { tell } from "./tell";
import { WorkspaceChecker } from "./workspace-check";

/** A pause in typing of this length starts the checks. */
const PAUSE_MILLISECONDS = 120;
/** An editor shows no more than this for one file anyway. */
const MOST_PER_FILE = 1000;

/** Waits for a pause, and starts again whenever the text changes under it. */
async function whenSettled<Result>(session: Session, work: () => Promise<Result>): Promise<Result> {
  for (;;) {
    const { revision } = session;
    await sleep(PAUSE_MILLISECONDS);
    if (revision !== session.revision) continue;
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified)) throw error;
    }
  }
}

async function diagnosticsOf(uri: string, session: Session, token?: CancellationToken): Promise<ProtocolDiagnostic[]> {
  if (token?.isCancellationRequested)
    throw new ResponseError(LSPErrorCodes.RequestCancelled, "The request was cancelled.");
  const found = await session.guard("diagnostics", async () => {
    const view = session.view(uri);
    return diagnosticsOfFile(view, await session.inSlices(diagnoseInSteps(view.analysis), token));
  });
  return (found ?? []).slice(0, MOST_PER_FILE).map((diagnostic) => toProtocol(diagnostic, session));
}

/** While the line being typed has a fault, the editor is left with what it shows already. */
async function afterGrace(uri: string, session: Session, token?: CancellationToken): Promise<ProtocolDiagnostic[]> {
  const { typing, revision } = session;
  const found = await diagnosticsOf(uri, session, token);
  const isOnTypedLine = ({ range }: ProtocolDiagnostic): boolean => {
    const line = typing.lineIn(uri);
    return line !== undefined && range.start.line <= line && line <= range.end.line;
  };
  while (found.some(isOnTypedLine)) {
    if (revision === session.revision) await typing.nextEvent();
    if (revision !== session.revision) throw new ResponseError(LSPErrorCodes.ContentModified, "The text has changed.");
  }
  return found;
}

function configurationDiagnostics(session: Session): Map<string, ProtocolDiagnostic[]> {
  const byUri = new Map<string, ProtocolDiagnostic[]>();
  for (const { path, place, message } of session.workspace.configurationProblems()) {
    const diagnostic = {
      range: rangeOf(place.source, place),
      severity: DiagnosticSeverity.Error,
      source: "dbl-layout",
      message: withQuotes(message),
    };
    byUri.set(session.uriOf(path), [...(byUri.get(session.uriOf(path)) ?? []), diagnostic]);
  }
  return byUri;
}

export const diagnostics: Feature = (session) => {
  const { connection, client } = session;
  const canPull = client.diagnostics.pulls;
  /** What was last pushed for each file that has, or may have, something. */
  const pushed = new Map<string, string>();
  let scheduled = false;
  let filesChanged = false;
  let findingsChanged = false;
  let pulled = canPull;

  const checker = new WorkspaceChecker(session, () => {
    findingsChanged = true;
    schedule();
  });
  // An editor lists pulled and pushed diagnostics side by side, and drops the pulled ones with their tab.
  const pulls = (): boolean => canPull && !checker.findings;

  const send = (uri: string, items: ProtocolDiagnostic[]): void => {
    const diagnostics = items.slice(0, MOST_PER_FILE);
    pushed.set(uri, JSON.stringify(diagnostics));
    tell(session, () => connection.sendDiagnostics({ uri, diagnostics }));
  };

  const push = async (): Promise<void> => {
    const { revision } = session;
    findingsChanged = false;
    const isPulling = pulls();
    // No editor pulls for dbl-layout.json, which is not one of our languages.
    const ofConfiguration = configurationDiagnostics(session);
    const pushing = new Set(ofConfiguration.keys());
    for (const [uri, items] of ofConfiguration) send(uri, items);
    const ofWorkspace = checker.findings?.toShow() ?? new Map<string, ProtocolDiagnostic[]>();
    for (const [path, items] of ofWorkspace) {
      if (session.openUris.has(path)) continue;
      const uri = session.uriOf(path);
      pushing.add(uri);
      if (pushed.get(uri) !== JSON.stringify(items.slice(0, MOST_PER_FILE))) send(uri, items);
    }
    for (const [path, uri] of isPulling ? [] : [...session.openUris]) {
      if (pushing.has(uri)) continue;
      pushing.add(uri);
      send(uri, distinct([...(await afterGrace(uri, session)), ...(ofWorkspace.get(path) ?? [])]));
    }
    for (const uri of [...pushed.keys()].filter((each) => !pushing.has(each))) {
      send(uri, []);
      pushed.delete(uri);
    }
    if (revision !== session.revision) throw new ResponseError(LSPErrorCodes.ContentModified, "The text has changed.");
    if (((filesChanged && isPulling) || pulled !== isPulling) && client.refreshes.diagnostics)
      tell(session, () => connection.languages.diagnostics.refresh());
    pulled = isPulling;
    filesChanged = false;
    scheduled = false;
    if (findingsChanged) schedule();
  };

  const schedule = (): void => {
    if (scheduled) return;
    scheduled = true;
    void session
      .guard("diagnostics", () => whenSettled(session, push))
      .catch(() => null)
      .then((outcome) => {
        if (outcome === null) scheduled = false;
      });
  };
  session.onChange((change) => {
    const mayMissEdit = change === "edit" && client.diagnostics.pullsOnlyEdited && session.openUris.size > 1;
    filesChanged ||= change === "files" || mayMissEdit;
    schedule();
  });
  if (!canPull) return {};
  connection.languages.diagnostics.on(async ({ textDocument }, token) => {
    const items = pulls() ? await whenSettled(session, () => afterGrace(textDocument.uri, session, token)) : [];
    return { kind: "full", items: pulls() ? items : [] };
  });
  return { diagnosticProvider: { interFileDependencies: true, workspaceDiagnostics: false } };
};
