import { type CodeAction, CodeActionKind, CodeActionTriggerKind } from "vscode-languageserver";
import { diagnoseInSteps } from "../checks/diagnose";
import { type QuickFix, quickFixesAt } from "../features/quick-fixes";
import { spanOf } from "./convert";
import { toProtocol } from "./diagnostics";
import type { Feature, Session } from "./session";
import { workspaceEditOf } from "./workspace-edit";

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
  return { ...action, edit: workspaceEditOf(fix.edits, session) };
}

export const codeActions: Feature = (session) => {
  session.connection.onCodeAction(({ textDocument: { uri }, range, context }, token) => {
    // An editor asks at every move of the cursor, and must not start the checks for that.
    const isIdle = context.triggerKind === CodeActionTriggerKind.Automatic && context.diagnostics.length === 0;
    if (isIdle || context.only?.includes(CodeActionKind.QuickFix) === false) return [];
    return session.guard("codeAction", async () => {
      const view = session.view(uri);
      const all = await session.inSlices(diagnoseInSteps(view.analysis), token);
      return quickFixesAt(view, all, spanOf(view.source, range)).map((fix) => actionOf(fix, uri, session));
    });
  });
  return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } };
};
