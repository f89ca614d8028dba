import { MessageType, ShowMessageNotification } from "vscode-languageserver";
import type { Session } from "./session";

/** Sends a message whose answer does not matter. An editor may refuse it, or be gone. */
export function tell(session: Session, send: () => unknown): void {
  session.guard("a message to the editor", send).catch(() => {});
}

export function warnUser(session: Session, message: string): void {
  tell(session, () =>
    session.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message }),
  );
}
