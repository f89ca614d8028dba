import {
  type CodeAction,
  CodeActionKind,
  CodeActionTriggerKind,
  type Command,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
  WorkspaceEdit,
} from "vscode-languageserver";
import { diagnoseInSteps } from "../checks/diagnose";
import { type QuickFix, quickFixesAt } from "../features/quick-fixes";
import { UserError } from "../workspace/user-error";
import { configurationFix } from "./configuration-fix";
import { spanOf } from "./convert";
import { toProtocol } from "./protocol-diagnostic";
import { areCurrent, restarting } from "./search";
import type { Feature, Session } from "./session";
import { needsRouting, pathsOf, workspaceEditOf } from "./workspace-edit";

/** The server's own command, by which an editor without code action literals gets a fix's edit. */
const APPLY_FIX = "dblLayout.applyFix";

type Effect = Pick<CodeAction, "edit" | "command" | "disabled">;

/** Undefined for a fix that this editor can never make. */
function effectOf(fix: QuickFix, uri: string, session: Session): Effect | undefined {
  const { commands, edits } = session.client;
  const run = (command: string, ...values: unknown[]): Effect => ({
    command: { title: fix.title, command, arguments: values },
  });
  if ("folderFor" in fix) {
    // The protocol has no way to ask the user for a folder.
    if (!commands.has("dblLayout.pickIncludeFolder")) return undefined;
    return run("dblLayout.pickIncludeFolder", uri, fix.folderFor.logical ?? null);
  }
  try {
    if ("quietLogical" in fix) {
      const { quietLogical } = fix;
      if (commands.has("dblLayout.quietenLogical")) return run("dblLayout.quietenLogical", uri, quietLogical);
      return { edit: configurationFix(uri, { quietLogical }, session) };
    }
    const edit = workspaceEditOf(fix.edits, session);
    const isRouted = edits.promise === "routed" && pathsOf(fix.edits).some((path) => needsRouting(path, session));
    return isRouted ? run("dblLayout.applyEdit", edit) : { edit };
  } catch (error) {
    if (error instanceof UserError) return { disabled: { reason: error.message } };
    throw error;
  }
}

function actionOf(fix: QuickFix, uri: string, session: Session): CodeAction | Command | undefined {
  const { codeActions: shows, edits } = session.client;
  const { title, isPreferred } = fix;
  const effect = effectOf(fix, uri, session);
  if (!effect || (effect.disabled && !shows.disabled)) return undefined;
  if (!shows.literals)
    return effect.edit && edits.onRequest ? { title, command: APPLY_FIX, arguments: [effect.edit] } : effect.command;
  return {
    title,
    ...(shows.preferred && { isPreferred }),
    kind: CodeActionKind.QuickFix,
    diagnostics: [toProtocol(fix.diagnostic, session)],
    ...effect,
  };
}

function applyFixes({ connection }: Session): void {
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command !== APPLY_FIX || !WorkspaceEdit.is(edit))
      throw new ResponseError(ErrorCodes.InvalidParams, `The only command is ${APPLY_FIX}, as a code action gives it.`);
    const { applied, failureReason = "" } = await connection.workspace.applyEdit({ edit });
    if (!applied)
      throw new ResponseError(LSPErrorCodes.RequestFailed, `The editor did not apply the fix. ${failureReason}`.trim());
  });
}

export const codeActions: Feature = (session) => {
  session.connection.onCodeAction(({ textDocument: { uri }, range, context }, token) => {
    // An editor asks at every move of the cursor, and must not start the checks for that.
    const isIdle = context.triggerKind === CodeActionTriggerKind.Automatic && context.diagnostics.length === 0;
    if (isIdle || context.only?.includes(CodeActionKind.QuickFix) === false) return [];
    return session.guard("codeAction", async () => {
      function* steps(): Generator<void, QuickFix[]> {
        const view = session.view(uri);
        return quickFixesAt(view, yield* diagnoseInSteps(view.analysis), spanOf(view.source, range));
      }
      const holds = (fixes: QuickFix[]): boolean =>
        areCurrent(
          fixes.flatMap((fix) => ("edits" in fix ? fix.edits.map(({ place }) => place) : [])),
          session,
        );
      const fixes = await restarting(session, { uri, token, steps, holds });
      return fixes.flatMap((fix) => actionOf(fix, uri, session) ?? []);
    });
  });
  const { codeActions: shows, edits } = session.client;
  if (shows.literals) return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
  if (!edits.onRequest) return { codeActionProvider: true };
  applyFixes(session);
  return { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_FIX] } };
};
