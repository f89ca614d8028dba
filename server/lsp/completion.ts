import type { CompletionItem } from "vscode-languageserver";
import { completionsAt } from "../features/completion/completion";
import { rangeOf } from "./convert";
import { completionKindOf } from "./kinds";
import { documentation } from "./markup";
import type { Feature } from "./session";

export const completion: Feature = (session) => {
  const { format, kinds, labelDetails } = session.client.completion;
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
            kind: completionKindOf(kind, kinds),
            sortText: String(rank).padStart(4, "0"),
            textEdit: { range, newText: label },
            ...(detail && { detail }),
            ...(detail && labelDetails && { labelDetails: { detail: `  ${detail}`, description: owner ?? "" } }),
            ...(comment && { documentation: documentation(comment, format) }),
          }),
        ),
      };
    }),
  );
  return { completionProvider: { triggerCharacters: [".", '"', "'", ":"] } };
};
