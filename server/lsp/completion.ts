import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { completionsAt } from "../features/completion/completion";
import { rangeOf } from "./convert";
import type { Feature } from "./session";

const KINDS = new Map<string, CompletionItemKind>([
  ["field", CompletionItemKind.Field],
  ["group", CompletionItemKind.Field],
  ["enum", CompletionItemKind.Enum],
  ["enum-member", CompletionItemKind.EnumMember],
  ["keyword", CompletionItemKind.Keyword],
  ["operation", CompletionItemKind.Operator],
  ["method", CompletionItemKind.Method],
  ["property", CompletionItemKind.Property],
  ["event", CompletionItemKind.Event],
  ["class", CompletionItemKind.Class],
  ["type", CompletionItemKind.TypeParameter],
  ["macro", CompletionItemKind.Constant],
  ["file", CompletionItemKind.File],
]);

export const completion: Feature = (session) => {
  const showsDetails = session.client.textDocument?.completion?.completionItem?.labelDetailsSupport;
  session.connection.onCompletion(
    session.forDocument("completion", (view, { position, context }) => {
      const { span, items, isWhole } = completionsAt(
        view,
        view.source.indexAt(position),
        session.workspace,
        context?.triggerCharacter,
      );
      const range = rangeOf(view.source, span);
      return {
        isIncomplete: !isWhole,
        items: items.map(
          ({ label, kind, detail, owner, comment }, rank): CompletionItem => ({
            label,
            kind: KINDS.get(kind) ?? CompletionItemKind.Struct,
            sortText: String(rank).padStart(4, "0"),
            textEdit: { range, newText: label },
            ...(detail && { detail }),
            ...(detail && showsDetails && { labelDetails: { detail: `  ${detail}`, description: owner ?? "" } }),
            ...(comment && { documentation: comment }),
          }),
        ),
      };
    }),
  );
  return { completionProvider: { triggerCharacters: [".", '"', "'", ":"] } };
};
