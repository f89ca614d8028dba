// Checks every file of the workspace on request, and again after each change, in slices between requests.
import { setTimeout as sleep } from "node:timers/promises";
import {
  type CancellationToken,
  DiagnosticSeverity,
  LSPErrorCodes,
  ResponseError,
  WorkDoneProgress,
  type WorkDoneProgressBegin,
  type WorkDoneProgressEnd,
  type WorkDoneProgressReport,
} from "vscode-languageserver";
import { diagnoseInSteps } from "../checks/diagnose";
import type { FileView } from "../layout/analysis";
import type { CheckWorkspaceParams, WorkspaceCheck } from "../protocol/problems";
import { UserError } from "../workspace/user-error";
import { asFailure, letMessagesIn, type Session } from "./session";
import { tell } from "./tell";
import { WorkspaceFindings } from "./workspace-findings";

/** Longer than the pause that checks the open files, which therefore come first. */
const PAUSE_MILLISECONDS = 700;
const PUBLISH_EVERY_MILLISECONDS = 500;

interface Pass {
  readonly isAbandoned: () => boolean;
  readonly onProgress?: (done: number, total: number) => void;
}

export class WorkspaceChecker {
  /** Undefined while only open files are checked. */
  findings: WorkspaceFindings | undefined;

  /** `publish` has the findings sent to the editor soon. */
  constructor(
    private readonly session: Session,
    private readonly publish: () => void,
  ) {
    const { connection } = session;
    connection.onRequest("dblLayout/checkWorkspace", (params: CheckWorkspaceParams | null, token: CancellationToken) =>
      this.start(params?.workDoneToken, token),
    );
    connection.onRequest("dblLayout/stopCheckingWorkspace", () => this.stop());
  }

  private stop(): void {
    this.findings = undefined;
    this.publish();
  }

  private async start(progressToken: string | number | undefined, token: CancellationToken): Promise<WorkspaceCheck> {
    const { session } = this;
    const report = (value: WorkDoneProgressBegin | WorkDoneProgressReport | WorkDoneProgressEnd): void => {
      if (progressToken !== undefined)
        tell(session, () => session.connection.sendProgress(WorkDoneProgress.type, progressToken, value));
    };
    let shown = -1;
    const onProgress = (done: number, total: number): void => {
      const percentage = Math.floor((100 * done) / total);
      if (percentage !== shown) report({ kind: "report", percentage, message: `${done} of ${total} files` });
      shown = percentage;
    };
    const findings = new WorkspaceFindings(session);
    this.findings = findings;
    report({ kind: "begin", title: "Checking the workspace", percentage: 0 });
    try {
      if (session.workspace.roots.length === 0)
        throw new UserError("There is no workspace to check. Open a folder first.");
      await session.indexed;
      const { revision } = session;
      const isAbandoned = (): boolean => token.isCancellationRequested || this.findings !== findings;
      const result = await this.checkAll(findings, { isAbandoned, onProgress });
      if (!result) throw new ResponseError(LSPErrorCodes.RequestCancelled, "The check was cancelled.");
      void this.keepFresh(findings, revision);
      return result;
    } catch (error) {
      // A part of the findings would pass for all of them.
      if (this.findings === findings) this.stop();
      throw asFailure(error);
    } finally {
      report({ kind: "end" });
    }
  }

  /** Any file may bear on any other, through a type, a global section or a schema, so each pass covers them all. */
  private async keepFresh(findings: WorkspaceFindings, checkedRevision: number): Promise<void> {
    const { session } = this;
    for (let checked = checkedRevision; this.findings === findings; ) {
      const { revision } = session;
      await sleep(PAUSE_MILLISECONDS, undefined, { ref: false });
      await session.indexed;
      const isAbandoned = (): boolean => revision !== session.revision || this.findings !== findings;
      if (revision === checked || isAbandoned()) continue;
      await session.guard("checkWorkspace", () => this.checkAll(findings, { isAbandoned }));
      checked = revision;
    }
  }

  /** Undefined if it was abandoned. */
  private async checkAll(
    findings: WorkspaceFindings,
    { isAbandoned, onProgress }: Pass,
  ): Promise<WorkspaceCheck | undefined> {
    const { workspace, openUris } = this.session;
    const likeliestChanged = [...openUris.keys()]
      .flatMap((path) => workspace.mainsReading(path))
      .filter((path) => findings.has(path) && workspace.sources.readable(path));
    const skipped: string[] = [];
    const checked = new Set<string>();
    let files = 0;
    let published = performance.now();
    for (const view of workspace.analysesUnder([...likeliestChanged, ...workspace.roots], (why) =>
      skipped.push(why.message),
    )) {
      const { path } = view.source;
      if (await this.check(view, findings)) checked.add(path);
      else skipped.push(`\`${workspace.display(path)}\` could not be checked.`);
      files = view.total;
      onProgress?.(view.done, view.total);
      await letMessagesIn();
      if (isAbandoned()) return undefined;
      if (performance.now() - published < PUBLISH_EVERY_MILLISECONDS) continue;
      published = performance.now();
      this.publish();
    }
    findings.keepOnly(checked);
    this.publish();
    return {
      filesChecked: Math.max(0, files - skipped.length),
      errors: findings.count(DiagnosticSeverity.Error),
      warnings: findings.count(DiagnosticSeverity.Warning),
      skipped,
    };
  }

  /** A change under way has this file started again, and not the whole pass. Tells whether it could be checked. */
  private async check(first: FileView, findings: WorkspaceFindings): Promise<boolean> {
    const { session } = this;
    for (let isFirst = true; ; isFirst = false) {
      try {
        const outcome = await session.guard("checkWorkspace", async () => {
          const view = isFirst ? first : session.workspace.view(first.source.path);
          findings.set(view, await session.inSlices(diagnoseInSteps(view.analysis)));
        });
        return outcome !== null;
      } catch (error) {
        if (!(error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified)) throw error;
      }
    }
  }
}
