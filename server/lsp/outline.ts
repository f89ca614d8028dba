import { type DocumentSymbol, SymbolKind } from "vscode-languageserver";
import type { Source } from "../../grammar/model/source";
import { type OutlineItem, outlineOf } from "../features/outline";
import { rangeOf } from "./convert";
import type { Feature } from "./session";

const SYMBOL_KINDS = new Map<string, SymbolKind>([
  ["namespace", SymbolKind.Namespace],
  ["class", SymbolKind.Class],
  ["interface", SymbolKind.Interface],
  ["method", SymbolKind.Method],
  ["property", SymbolKind.Property],
  ["event", SymbolKind.Event],
  ["global", SymbolKind.Module],
  ["record", SymbolKind.Struct],
  ["structure", SymbolKind.Struct],
  ["common", SymbolKind.Struct],
  ["list", SymbolKind.Struct],
  ["literal", SymbolKind.Constant],
  ["group", SymbolKind.Object],
  ["field", SymbolKind.Field],
  ["label", SymbolKind.Key],
  ["enum", SymbolKind.Enum],
  ["enum-member", SymbolKind.EnumMember],
]);

/** Of a declaration's kind or a scope's keyword. */
export function symbolKindOf(kind: string): SymbolKind {
  return SYMBOL_KINDS.get(kind) ?? SymbolKind.Function;
}

function symbolOf({ name, detail, kind, span, nameSpan, children }: OutlineItem, source: Source): DocumentSymbol {
  return {
    name,
    detail,
    kind: symbolKindOf(kind),
    range: rangeOf(source, span),
    selectionRange: rangeOf(source, nameSpan),
    children: children.map((child) => symbolOf(child, source)),
  };
}

export const outline: Feature = (session) => {
  session.connection.onDocumentSymbol(
    session.forDocument("documentSymbol", (view) => outlineOf(view).map((item) => symbolOf(item, view.source))),
  );
  return { documentSymbolProvider: true };
};
