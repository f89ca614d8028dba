import type { DocumentSymbol, SymbolInformation } from "vscode-languageserver";
import type { Source } from "../../grammar/model/source";
import { type OutlineItem, outlineOf } from "../features/outline";
import { rangeOf } from "./convert";
import { symbolKindOf } from "./kinds";
import type { Feature } from "./session";

function symbolOf(item: OutlineItem, source: Source, kinds: ReadonlySet<number>): DocumentSymbol {
  const { name, detail, kind, span, nameSpan, children } = item;
  return {
    name,
    detail,
    kind: symbolKindOf(kind, kinds),
    range: rangeOf(source, span),
    selectionRange: rangeOf(source, nameSpan),
    children: children.map((child) => symbolOf(child, source, kinds)),
  };
}

function flattened(symbols: readonly DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(children, uri, name),
  ]);
}

export const outline: Feature = (session) => {
  const { nested, kinds } = session.client.symbols;
  session.connection.onDocumentSymbol(
    session.forDocument("documentSymbol", (view, { textDocument }) => {
      const symbols = outlineOf(view).map((item) => symbolOf(item, view.source, kinds));
      return nested ? symbols : flattened(symbols, textDocument.uri);
    }),
  );
  return { documentSymbolProvider: true };
};
