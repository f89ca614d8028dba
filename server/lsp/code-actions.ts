import { type CodeAction, CodeActionKind, CodeActionTriggerKind } from "vscode-languageserver";
import { diagnoseInSteps } from "../checks/diagnose";
import { type QuickFix, quickFixesAt } from "../features/quick-fixes";
import { spanOf } from "./convert";
import { toProtocol } from "./protocol-diagnostic";
import { areCurrent, restarting } from "./search";
import type { Feature, Session } from "./session";
import { hazardOf, needsRouting, pathsOf, workspaceEditOf } from "./workspace-edit";

function actionOf(fix: QuickFix, uri: string, session: Session): CodeAction {
  const { title, isPreferred } = fix;
  const action = {
    title,
    isPreferred,
    kind: CodeActionKind.QuickFix,
    diagnostics: [toProtocol(fix.diagnostic, session)],
  };
  if ("folderFor" in fix) {
    const command = { title, command: "dblLayout.pickIncludeFolder", arguments: [uri, fix.folderFor.logical ?? null] };
    return { ...action, command };
  }
  if ("quietLogical" in fix)
    return { ...action, command: { title, command: "dblLayout.quietenLogical", arguments: [uri, fix.quietLogical] } };
  const reason = hazardOf(fix.edits, session);
  if (reason) return { ...action, disabled: { reason } };
  const edit = workspaceEditOf(fix.edits, session);
  if (session.edits === "routed" && pathsOf(fix.edits).some((path) => needsRouting(path, session)))
    return { ...action, command: { title, command: "dblLayout.applyEdit", arguments: [edit] } };
  return { ...action, edit };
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
      const showsDisabled = session.client.textDocument?.codeAction?.disabledSupport;
      return fixes.map((fix) => actionOf(fix, uri, session)).filter(({ disabled }) => showsDisabled || !disabled);
    });
  });
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
};
