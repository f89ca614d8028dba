// What the editor draws over the text: inlay hints, size lenses, the colours of names, and folds.
import { isDeepStrictEqual } from "node:util";
import { type CancellationToken, type SemanticTokens, SemanticTokensBuilder } from "vscode-languageserver";
import type { Span } from "../../grammar/model/source";
import { sentence } from "../data/markdown";
import { foldsOf, longestFolds } from "../features/folding";
import { type Hint, inlayHintsIn } from "../features/inlay-hints/inlay-hints";
import { semanticTokensIn, TOKEN_TYPES } from "../features/semantic-tokens";
import { type SizeLens, sizeLenses } from "../features/size-lenses";
import type { FileView } from "../layout/analysis";
import type { Cursor } from "../protocol/layout";
import type { TabSize } from "../protocol/navigation";
import { pathOf, rangeOf, spanOf } from "./convert";
import { HeldFigures } from "./held-figures";
import { markupOrString } from "./markup";
import type { Feature, Session } from "./session";
import { tell } from "./tell";

const TOKEN_MODIFIERS = ["declaration", "readonly"];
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

/** As `forDocument`, for an answer that depends on the settings. An editor that cannot be refreshed asks only once. */
function withSettings<Params extends { textDocument: { uri: string } }, Result>(
  session: Session,
  request: string,
  answer: (view: FileView, params: Params, token: CancellationToken) => Promise<Result>,
): (params: Params, token: CancellationToken) => Promise<Result | null> {
  const handler = session.forDocument(request, answer);
  return (params, token) => session.settings.settled.then(() => handler(params, token));
}

/** Gives a function that takes each answer, and says whether the one before, for the same text, was different. */
function revisionDetector(session: Session): (path: string, text: string, answer: unknown) => boolean {
  const latest = new Map<string, { readonly text: string; readonly answer: unknown }>();
  return (path, text, answer) => {
    const before = latest.get(path);
    for (const known of latest.keys()) if (!session.openUris.has(known)) latest.delete(known);
    latest.set(path, { text, answer });
    return before?.text === text && !isDeepStrictEqual(before.answer, answer);
  };
}

export const inlayHints: Feature = (session) => {
  const { connection, client } = session;
  const { inlayHint } = connection.languages;
  const tabSizes = new Map<string, number>();
  const canRefresh = client.refreshes.inlayHints;
  const refreshSoon = refreshOnChange(session, () => canRefresh && inlayHint.refresh());
  const held = new HeldFigures<Hint>(session, canRefresh ? () => tell(session, () => inlayHint.refresh()) : undefined);
  const isRevised = revisionDetector(session);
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
    withSettings(session, "inlayHint", async (view, { textDocument, range }, token) => {
      const { inlayHints: style, codeLens, editorDrawsLenses } = session.settings.values;
      if (style === "off") return [];
      const tabSize = tabSizes.get(pathOf(textDocument.uri)) ?? USUAL_TAB_SIZE;
      // A lens counts in decimal, so a size in hexadecimal does not repeat it.
      const withoutTotals = codeLens && editorDrawsLenses && style !== "hex";
      const hints = await session.inSlices(
        inlayHintsIn(view, spanOf(view.source, range), { style, tabSize, withoutTotals }),
        token,
      );
      const { source } = view;
      const fresh = hints.map((item) => ({ line: source.lineAt(item.index), isKnown: !item.isUnknown, item }));
      const steady = held.steady(textDocument.uri, fresh, range.start.line, range.end.line);
      const answer = steady.map(({ line, item: { fromLineEnd, text, tooltip, beforeComment } }) => ({
        position: source.positionAt(Math.max(source.lineStart(line), source.lineEnd(line) - fromLineEnd)),
        label: text,
        paddingRight: beforeComment,
        ...(tooltip && { tooltip: markupOrString(sentence(tooltip), client.hoverFormat) }),
      }));
      if (client.mayKeepOldHints && isRevised(pathOf(textDocument.uri), source.text, answer)) refreshSoon();
      return answer;
    }),
  );
  return { inlayHintProvider: true };
};

/** Lenses come whole: VS Code leaves one blank if a refresh overtakes the request that resolves it. */
export const lenses: Feature = (session) => {
  const { connection, client } = session;
  const canRefresh = client.refreshes.lenses;
  const hasByteMap = client.commands.has("dblLayout.showLayout");
  const refresh = (): unknown => canRefresh && connection.sendRequest("workspace/codeLens/refresh");
  const held = new HeldFigures<SizeLens>(session, canRefresh ? () => tell(session, refresh) : undefined);
  connection.onCodeLens(
    withSettings(session, "codeLens", async (view, { textDocument: { uri } }, token) => {
      const found = session.settings.values.codeLens ? await session.inSlices(sizeLenses(view, hasByteMap), token) : [];
      const fresh = found.map((item) => ({
        line: view.source.lineAt(item.place.start),
        isKnown: !item.isUnknown,
        item,
      }));
      return held.steady(uri, fresh).map(({ line, item: { place, title } }) => {
        // A lens that is held has its place in an earlier text.
        const { start, end } = rangeOf(place.source, place);
        const range = { start: { ...start, line }, end: { ...end, line: line + end.line - start.line } };
        // A lens must have a command, and an empty one makes it a label.
        if (!hasByteMap) return { range, command: { title, command: "" } };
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
  const { types = TOKEN_TYPES, modifiers = TOKEN_MODIFIERS } = session.client.semanticTokens;
  const bitOf = (modifier: string): number =>
    modifiers.includes(modifier) ? 1 << TOKEN_MODIFIERS.indexOf(modifier) : 0;
  const [declarationBit, readonlyBit] = [bitOf("declaration"), bitOf("readonly")];
  const known = new Set<string>(types);
  const encode = async (view: FileView, span: Span, token: CancellationToken): Promise<SemanticTokens> => {
    const builder = new SemanticTokensBuilder();
    for (const { start, end, type, isDeclaration, isReadonly } of await session.inSlices(
      semanticTokensIn(view, span),
      token,
    )) {
      if (!known.has(type)) continue;
      const { line, character } = view.source.positionAt(start);
      builder.push(
        line,
        character,
        end - start,
        TOKEN_TYPES.indexOf(type),
        (isDeclaration ? declarationBit : 0) | (isReadonly ? readonlyBit : 0),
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
  refreshOnChange(session, () => session.client.refreshes.semanticTokens && requests.refresh());
  const legend = { tokenTypes: [...TOKEN_TYPES], tokenModifiers: TOKEN_MODIFIERS };
  return { semanticTokensProvider: { legend, full: true, range: true } };
};

export const folding: Feature = (session) => {
  const { limit, kinds } = session.client.folding;
  session.connection.onFoldingRanges(
    session.forDocument("foldingRange", async (view, _, token) =>
      longestFolds(await session.inSlices(foldsOf(view), token), limit).map(({ firstLine, lastLine, kind }) => ({
        startLine: firstLine,
        endLine: lastLine,
        ...(kind && (kinds?.includes(kind) ?? true) && { kind }),
      })),
    ),
  );
  return { foldingRangeProvider: true };
};
