// Diagnostics are pulled by a client that can, and pushed to one that cannot. They never hold up a hover.
import { setTimeout as sleep } from "node:timers/promises";
import {
  type CancellationToken,
  DiagnosticSeverity,
  LSPErrorCodes,
  type Diagnostic as ProtocolDiagnostic,
  ResponseError,
} from "vscode-languageserver";
import { type Diagnostic, diagnoseInSteps } from "../checks/diagnose";
import { diagnosticsOfFile } from "../features/file-diagnostics";
import { rangeOf } from "./convert";
import type { Feature, Session } from "./session";
import { tell } from "./tell";

/** A pause in typing of this length starts the checks. */
const PAUSE_MILLISECONDS = 120;
/** An editor shows no more than this for one file anyway. */
const MOST_PER_FILE = 1000;

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export function toProtocol(
  { place, severity, code, message, related }: Diagnostic,
  session: Session,
): ProtocolDiagnostic {
  return {
    range: rangeOf(place.source, place),
    severity: SEVERITIES[severity],
    code,
    codeDescription: { href: session.manual.lineLink(code) },
    source: "dbl-layout",
    message,
    relatedInformation: related?.map((each) => ({ location: session.locationOf(each.place), message: each.message })),
  };
}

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
      message,
    };
    byUri.set(session.uriOf(path), [...(byUri.get(session.uriOf(path)) ?? []), diagnostic]);
  }
  return byUri;
}

export const diagnostics: Feature = (session) => {
  const { connection, client } = session;
  const pulls = client.textDocument?.diagnostic !== undefined;
  let pushedUris = new Set<string>();
  let scheduled = false;
  let filesChanged = false;

  const push = async (): Promise<void> => {
    const { revision } = session;
    const pushing = new Set<string>();
    const send = (uri: string, items: ProtocolDiagnostic[]): void => {
      pushing.add(uri);
      pushedUris.add(uri);
      tell(session, () => connection.sendDiagnostics({ uri, diagnostics: items }));
    };
    // No editor pulls for dbl-layout.json, which is not one of our languages.
    for (const [uri, items] of configurationDiagnostics(session)) send(uri, items);
    for (const uri of pulls ? [] : [...session.openUris.values()]) {
      if (!pushing.has(uri)) send(uri, await afterGrace(uri, session));
    }
    for (const uri of pushedUris)
      if (!pushing.has(uri)) tell(session, () => connection.sendDiagnostics({ uri, diagnostics: [] }));
    pushedUris = pushing;
    if (revision !== session.revision) throw new ResponseError(LSPErrorCodes.ContentModified, "The text has changed.");
    if (filesChanged && pulls && client.workspace?.diagnostics?.refreshSupport)
      tell(session, () => connection.languages.diagnostics.refresh());
    filesChanged = false;
    scheduled = false;
  };

  session.onChange((change) => {
    filesChanged ||= change === "files";
    if (scheduled) return;
    scheduled = true;
    void session
      .guard("diagnostics", () => whenSettled(session, push))
      .catch(() => null)
      .then((outcome) => {
        if (outcome === null) scheduled = false;
      });
  });
  if (!pulls) return {};
  connection.languages.diagnostics.on(async ({ textDocument }, token) => ({
    kind: "full",
    items: await whenSettled(session, () => afterGrace(textDocument.uri, session, token)),
  }));
  return { diagnosticProvider: { interFileDependencies: true, workspaceDiagnostics: false } };
};
