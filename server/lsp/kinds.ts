// The protocol's kinds of symbols and completions. Each has a second choice from the protocol's first version.
import { CompletionItemKind as Item, SymbolKind } from "vscode-languageserver";

type Choices<Kind> = readonly [best: Kind, ...others: Kind[]];

const RECORD: Choices<SymbolKind> = [SymbolKind.Struct, SymbolKind.Class];

const SYMBOL_KINDS = new Map<string, Choices<SymbolKind>>([
  ["namespace", [SymbolKind.Namespace]],
  ["class", [SymbolKind.Class]],
  ["interface", [SymbolKind.Interface]],
  ["method", [SymbolKind.Method]],
  ["property", [SymbolKind.Property]],
  ["event", [SymbolKind.Event, SymbolKind.Field]],
  ["global", [SymbolKind.Module]],
  ["record", RECORD],
  ["structure", RECORD],
  ["common", RECORD],
  ["list", RECORD],
  ["literal", [SymbolKind.Constant]],
  ["group", [SymbolKind.Object, SymbolKind.Field]],
  ["field", [SymbolKind.Field]],
  ["label", [SymbolKind.Key, SymbolKind.Constant]],
  ["enum", [SymbolKind.Enum]],
  ["enum-member", [SymbolKind.EnumMember, SymbolKind.Constant]],
]);

const COMPLETION_KINDS = new Map<string, Choices<Item>>([
  ["field", [Item.Field]],
  ["group", [Item.Field]],
  ["enum", [Item.Enum]],
  ["enum-member", [Item.EnumMember, Item.Value]],
  ["keyword", [Item.Keyword]],
  ["operation", [Item.Operator, Item.Function]],
  ["method", [Item.Method]],
  ["property", [Item.Property]],
  ["event", [Item.Event, Item.Field]],
  ["class", [Item.Class]],
  ["type", [Item.TypeParameter, Item.Keyword]],
  ["macro", [Item.Constant, Item.Value]],
  ["file", [Item.File]],
]);

/** A client that lists its kinds promises to put up with any other, so the best will do where none is listed. */
function choose<Kind extends number>(choices: Choices<Kind>, known: ReadonlySet<number>): Kind {
  return choices.find((kind) => known.has(kind)) ?? choices[0];
}

/** Of a declaration's kind or a scope's keyword. */
export function symbolKindOf(kind: string, known: ReadonlySet<number>): SymbolKind {
  return choose(SYMBOL_KINDS.get(kind) ?? [SymbolKind.Function], known);
}

export function completionKindOf(kind: string, known: ReadonlySet<number>): Item {
  return choose(COMPLETION_KINDS.get(kind) ?? [Item.Struct, Item.Class], known);
}
