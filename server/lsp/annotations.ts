// What the editor draws over the text: inlay hints, size lenses, the colours of names, and folds.
import { type CancellationToken, type SemanticTokens, SemanticTokensBuilder } from "vscode-languageserver";
import type { Span } from "../../grammar/model/source";
import { sentence } from "../data/markdown";
import { foldsOf } from "../features/folding";
import { type Hint, inlayHintsIn } from "../features/inlay-hints/inlay-hints";
import { semanticTokensIn, TOKEN_TYPES } from "../features/semantic-tokens";
import { type SizeLens, sizeLenses } from "../features/size-lenses";
import type { FileView } from "../layout/analysis";
import type { Cursor } from "../protocol/layout";
import type { TabSize } from "../protocol/navigation";
import { pathOf, rangeOf, spanOf } from "./convert";
import { HeldFigures } from "./held-figures";
import type { Feature, Session } from "./session";
import { tell } from "./tell";

const USUAL_TAB_SIZE = 4;
const WIDEST_TAB = 32;
const REFRESH_AFTER_MILLISECONDS = 300;

/** An editor asks again by itself only for the document that was edited. Others may include that one. */
function refreshOnChange(session: Session, refresh: () => unknown): () => void {
  let timer: NodeJS.Timeout | undefined;
  const refreshSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => tell(session, refresh), REFRESH_AFTER_MILLISECONDS).unref();
  };
  session.onChange((change) => (change !== "edit" || session.openUris.size > 1) && refreshSoon());
  return refreshSoon;
}

export const inlayHints: Feature = (session) => {
  const { connection, client } = session;
  const { inlayHint } = connection.languages;
  const tabSizes = new Map<string, number>();
  const canRefresh = client.workspace?.inlayHint?.refreshSupport;
  const refreshSoon = refreshOnChange(session, () => canRefresh && inlayHint.refresh());
  const held = new HeldFigures<Hint>(session, canRefresh ? () => tell(session, () => inlayHint.refresh()) : undefined);
  const setTabSize = ({ uri, tabSize }: TabSize): void => {
    const isUsable = Number.isInteger(tabSize) && tabSize > 0 && tabSize <= WIDEST_TAB;
    if (!isUsable || tabSize === (tabSizes.get(pathOf(uri)) ?? USUAL_TAB_SIZE)) return;
    tabSizes.set(pathOf(uri), tabSize);
    refreshSoon();
  };
  connection.onNotification("dblLayout/tabSize", (params: TabSize) => {
    session.guard("tabSize", () => setTabSize(params)).catch(() => {});
  });
  inlayHint.on(
    session.forDocument("inlayHint", async (view, { textDocument, range }, token) => {
      const style = session.settings.inlayHints;
      if (style === "off") return [];
      const tabSize = tabSizes.get(pathOf(textDocument.uri)) ?? USUAL_TAB_SIZE;
      // A lens counts in decimal, so a size in hexadecimal does not repeat it.
      const withoutTotals = session.settings.codeLens && session.editorDrawsLenses && style !== "hex";
      const hints = await session.inSlices(
        inlayHintsIn(view, spanOf(view.source, range), { style, tabSize, withoutTotals }),
        token,
      );
      const { source } = view;
      const fresh = hints.map((item) => ({ line: source.lineAt(item.index), isKnown: !item.isUnknown, item }));
      const steady = held.steady(textDocument.uri, fresh, range.start.line, range.end.line);
      return steady.map(({ line, item: { fromLineEnd, text, tooltip, beforeComment } }) => ({
        position: source.positionAt(Math.max(source.lineStart(line), source.lineEnd(line) - fromLineEnd)),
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
  const canRefresh = client.workspace?.codeLens?.refreshSupport;
  const refresh = (): unknown => canRefresh && connection.sendRequest("workspace/codeLens/refresh");
  const held = new HeldFigures<SizeLens>(session, canRefresh ? () => tell(session, refresh) : undefined);
  connection.onCodeLens(
    session.forDocument("codeLens", async (view, { textDocument: { uri } }, token) => {
      const found = session.settings.codeLens ? await session.inSlices(sizeLenses(view), token) : [];
      const fresh = found.map((item) => ({
        line: view.source.lineAt(item.place.start),
        isKnown: !item.isUnknown,
        item,
      }));
      return held.steady(uri, fresh).map(({ line, item: { place, title } }) => {
        // A lens that is held has its place in an earlier text.
        const { start, end } = rangeOf(place.source, place);
        const range = { start: { ...start, line }, end: { ...end, line: line + end.line - start.line } };
        const cursor: Cursor = { uri, position: range.start };
        return { range, command: { title, command: "dblLayout.showLayout", arguments: [cursor] } };
      });
    }),
  );
  refreshOnChange(session, refresh);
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
