// What the editor can do. This is the one reader of its capabilities and initialization options.
import {
  type ClientCapabilities,
  CompletionItemKind,
  type InitializeParams,
  MarkupKind,
  SymbolKind,
} from "vscode-languageserver";
import type { InitializationOptions } from "../protocol/initialization";

/** "terminal" is Markdown for an editor that names no parser. Such editors colour it, and lay out no tables. */
export type TextFormat = "markdown" | "terminal" | "plain";

export type Client = ReturnType<typeof describeClient>;

/** A client that lists no kinds has those of the protocol's first version, from 1 to `last`. */
function kindsOf(valueSet: readonly number[] | undefined, last: number): ReadonlySet<number> {
  return new Set(valueSet ?? Array.from({ length: last }, (_, index) => index + 1));
}

/** Some clients write null for what they lack. */
function withoutNulls(capabilities: ClientCapabilities): ClientCapabilities {
  return JSON.parse(JSON.stringify(capabilities ?? {}, (_, value: unknown) => value ?? undefined));
}

export function describeClient({ capabilities, clientInfo, initializationOptions }: InitializeParams) {
  const { textDocument = {}, workspace = {}, general } = withoutNulls(capabilities);
  const { completion, signatureHelp, documentSymbol, codeAction, publishDiagnostics, diagnostic } = textDocument;
  const { foldingRange, semanticTokens } = textDocument;
  const options: InitializationOptions = initializationOptions ?? {};
  const formatOf = (preferred: readonly string[] | undefined): TextFormat => {
    const kind = preferred?.find((each) => MarkupKind.is(each));
    return kind !== MarkupKind.Markdown ? "plain" : general?.markdown ? "markdown" : "terminal";
  };
  return {
    /** False in Restricted Mode. */
    trusted: options.trusted !== false,
    /** Its own commands. No lens or fix names any other. */
    commands: new Set(Array.isArray(options.commands) ? options.commands : []),
    settings: {
      initial: options.dblLayout,
      canBeAsked: workspace.configuration === true,
      needsRegistration: workspace.didChangeConfiguration?.dynamicRegistration === true,
    },
    reportsFolders: workspace.workspaceFolders === true,
    // Helix accepts a watcher, but reports only the files that it writes itself.
    watchesFiles: workspace.didChangeWatchedFiles?.dynamicRegistration === true && clientInfo?.name !== "helix",
    refreshes: {
      diagnostics: workspace.diagnostics?.refreshSupport === true,
      inlayHints: workspace.inlayHint?.refreshSupport === true,
      lenses: workspace.codeLens?.refreshSupport === true,
      semanticTokens: workspace.semanticTokens?.refreshSupport === true,
    },
    // Neovim keeps a line's old hints if it redraws between a refresh and the answer to it.
    mayKeepOldHints: clientInfo?.name === "Neovim",
    /** Also that of an inlay hint's tooltip, which has no capability of its own. */
    hoverFormat: formatOf(textDocument.hover?.contentFormat),
    // No capability says so. VS Code and its kin do, and name this parser.
    hoverShowsDiagnostics: general?.markdown?.parser === "marked",
    completion: {
      format: formatOf(completion?.completionItem?.documentationFormat),
      kinds: kindsOf(completion?.completionItemKind?.valueSet, CompletionItemKind.Reference),
      labelDetails: completion?.completionItem?.labelDetailsSupport === true,
    },
    signatures: {
      format: formatOf(signatureHelp?.signatureInformation?.documentationFormat),
      labelOffsets: signatureHelp?.signatureInformation?.parameterInformation?.labelOffsetSupport === true,
      ownActiveParameter: signatureHelp?.signatureInformation?.activeParameterSupport === true,
    },
    symbols: {
      nested: documentSymbol?.hierarchicalDocumentSymbolSupport === true,
      kinds: kindsOf(documentSymbol?.symbolKind?.valueSet, SymbolKind.Array),
      workspaceKinds: kindsOf(workspace.symbol?.symbolKind?.valueSet, SymbolKind.Array),
    },
    links: {
      definition: textDocument.definition?.linkSupport === true,
      typeDefinition: textDocument.typeDefinition?.linkSupport === true,
    },
    preparesRename: textDocument.rename?.prepareSupport === true,
    codeActions: {
      literals: codeAction?.codeActionLiteralSupport !== undefined,
      preferred: codeAction?.isPreferredSupport === true,
      disabled: codeAction?.disabledSupport === true,
    },
    edits: {
      promise: options.edits,
      onRequest: workspace.applyEdit === true,
      // `dblLayout/routeEdit` takes plain changes.
      versioned: workspace.workspaceEdit?.documentChanges === true && options.edits !== "routed",
      createsFiles: workspace.workspaceEdit?.resourceOperations?.includes("create") === true,
    },
    diagnostics: {
      pulls: diagnostic !== undefined,
      // Neovim pulls only for the document that was edited, even if told that files depend on each other.
      pullsOnlyEdited: clientInfo?.name === "Neovim",
      related: (publishDiagnostics?.relatedInformation ?? diagnostic?.relatedInformation) === true,
      codeLinks: (publishDiagnostics?.codeDescriptionSupport ?? diagnostic?.codeDescriptionSupport) === true,
    },
    folding: { limit: foldingRange?.rangeLimit, kinds: foldingRange?.foldingRangeKind?.valueSet },
    semanticTokens: { types: semanticTokens?.tokenTypes, modifiers: semanticTokens?.tokenModifiers },
  };
}
