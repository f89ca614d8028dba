// What the editor draws over the text: inlay hints, size lenses, the colours of names, and folds.
import { type CancellationToken, type SemanticTokens, SemanticTokensBuilder } from "vscode-languageserver";
import type { Span } from "../../grammar/source";
import { foldsOf } from "../features/folding";
import { inlayHintsIn } from "../features/inlay-hints/inlay-hints";
import { sentence } from "../features/markdown";
import { semanticTokensIn, TOKEN_TYPES } from "../features/semantic-tokens";
import { sizeLenses } from "../features/size-lenses";
import type { FileView } from "../layout/analysis";
import type { Cursor } from "../protocol-layout";
import type { TabSize } from "../protocol-navigation";
import { pathOf, rangeOf, spanOf } from "./convert";
import type { Feature, Session } from "./session";

const USUAL_TAB_SIZE = 4;
const WIDEST_TAB = 32;
const REFRESH_AFTER_MILLISECONDS = 300;

/** An editor asks again by itself only for the document that was edited. Others may include that one. */
function refreshOnChange(session: Session, refresh: () => unknown): () => void {
  let timer: NodeJS.Timeout | undefined;
  const refreshSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => session.guard("refresh", refresh).catch(() => {}), REFRESH_AFTER_MILLISECONDS).unref();
  };
  session.onChange((change) => (change !== "edit" || session.openUris.size > 1) && refreshSoon());
  return refreshSoon;
}

export const inlayHints: Feature = (session) => {
  const { connection, client } = session;
  const { inlayHint } = connection.languages;
  const tabSizes = new Map<string, number>();
  const refreshSoon = refreshOnChange(
    session,
    () => client.workspace?.inlayHint?.refreshSupport && inlayHint.refresh(),
  );
  connection.onNotification("dblLayout/tabSize", ({ uri, tabSize }: TabSize) =>
    session
      .guard("tabSize", () => {
        const isUsable = Number.isInteger(tabSize) && tabSize > 0 && tabSize <= WIDEST_TAB;
        if (!isUsable || tabSize === (tabSizes.get(pathOf(uri)) ?? USUAL_TAB_SIZE)) return;
        tabSizes.set(pathOf(uri), tabSize);
        refreshSoon();
      })
      .then(() => {}),
  );
  inlayHint.on(
    session.forDocument("inlayHint", async (view, { textDocument, range }, token) => {
      const style = session.settings.inlayHints;
      if (style === "off") return [];
      const tabSize = tabSizes.get(pathOf(textDocument.uri)) ?? USUAL_TAB_SIZE;
      const hints = await session.inSlices(inlayHintsIn(view, spanOf(view.source, range), { style, tabSize }), token);
      return hints.map(({ index, text, tooltip, beforeComment }) => ({
        position: view.source.positionAt(index),
        label: text,
        paddingRight: beforeComment,
        ...(tooltip && { tooltip: { kind: "markdown" as const, value: sentence(tooltip) } }),
      }));
    }),
  );
  return { inlayHintProvider: true };
};

/** Lenses come whole: VS Code leaves one blank if a refresh overtakes the request that resolves it. */
export const lenses: Feature = (session) => {
  const { connection, client } = session;
  connection.onCodeLens(
    session.forDocument("codeLens", async (view, { textDocument: { uri } }, token) => {
      const found = session.settings.codeLens ? await session.inSlices(sizeLenses(view), token) : [];
      return found.map(({ place, title }) => {
        const range = rangeOf(view.source, place);
        const cursor: Cursor = { uri, position: range.start };
        return { range, command: { title, command: "dblLayout.showLayout", arguments: [cursor] } };
      });
    }),
  );
  refreshOnChange(
    session,
    () => client.workspace?.codeLens?.refreshSupport && connection.sendRequest("workspace/codeLens/refresh"),
  );
  return { codeLensProvider: {} };
};

export const semanticTokens: Feature = (session) => {
  const { semanticTokens: requests } = session.connection.languages;
  const encode = async (view: FileView, span: Span, token: CancellationToken): Promise<SemanticTokens> => {
    const builder = new SemanticTokensBuilder();
    for (const { start, end, type, isDeclaration, isReadonly } of await session.inSlices(
      semanticTokensIn(view, span),
      token,
    )) {
      const { line, character } = view.source.positionAt(start);
      builder.push(
        line,
        character,
        end - start,
        TOKEN_TYPES.indexOf(type),
        Number(isDeclaration) + 2 * Number(isReadonly),
      );
    }
    return builder.build();
  };
  requests.on(
    session.forDocument("semanticTokens", (view, _, token) =>
      encode(view, { start: 0, end: view.source.text.length }, token),
    ),
  );
  requests.onRange(
    session.forDocument("semanticTokens", (view, { range }, token) => encode(view, spanOf(view.source, range), token)),
  );
  refreshOnChange(session, () => session.client.workspace?.semanticTokens?.refreshSupport && requests.refresh());
  const legend = { tokenTypes: [...TOKEN_TYPES], tokenModifiers: ["declaration", "readonly"] };
  return { semanticTokensProvider: { legend, full: true, range: true } };
};

export const folding: Feature = (session) => {
  session.connection.onFoldingRanges(
    session.forDocument("foldingRange", async (view, _, token) =>
      (await session.inSlices(foldsOf(view), token)).map(({ firstLine, lastLine, kind }) => ({
        startLine: firstLine,
        endLine: lastLine,
        ...(kind && { kind }),
      })),
    ),
  );
  return { foldingRangeProvider: true };
};
