// Applies the edits of Rename and of quick fixes so that no other byte of a file changes.
import {
  commands,
  type ExtensionContext,
  TabInputText,
  type TextDocument,
  type TextEdit,
  type Uri,
  WorkspaceEdit,
  window,
  workspace,
} from "vscode";
import type { LanguageClient, WorkspaceEdit as ProtocolEdit } from "vscode-languageclient/node";
import type { FileEdit, RouteRequest } from "../../server/protocol/encoding";
import { isServed } from "../languages";
import { registerExactFiles, standInFor } from "./exact-files";
import { registerMisreadWarning, reopenIfMisread } from "./reopen";
import { SaveMender } from "./save-mender";

type Changes = RouteRequest["changes"];

function documentAt(uri: Uri): TextDocument | undefined {
  return workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}

/** VS Code also holds documents for its own ends, such as a list of references, and drops them without notice. */
function isOpenToUser(document: TextDocument): boolean {
  if (document.isDirty || window.visibleTextEditors.some((editor) => editor.document === document)) return true;
  return window.tabGroups.all.some(({ tabs }) =>
    tabs.some(({ input }) => input instanceof TabInputText && input.uri.toString() === document.uri.toString()),
  );
}

export function registerExactEdits(context: ExtensionContext, client: LanguageClient): void {
  const { code2ProtocolConverter: toProtocol, protocol2CodeConverter: toCode } = client;
  const mender = new SaveMender(client);

  async function routed(changes: Changes): Promise<WorkspaceEdit> {
    const open = Object.keys(changes).filter((uri) => {
      const document = documentAt(toCode.asUri(uri));
      return document && isOpenToUser(document);
    });
    const request: RouteRequest = { changes, open };
    const result = new WorkspaceEdit();
    for (const { uri, route, edits } of await client.sendRequest<FileEdit[]>("dblLayout/routeEdit", request)) {
      const file = toCode.asUri(uri);
      const target = route === "exact" ? standInFor(file) : file;
      const document = documentAt(target);
      // The server has not seen these edits, so its positions do not count them.
      if (document?.isDirty && !isServed(document))
        throw new Error(`${workspace.asRelativePath(file)} has unsaved edits. Save it and try again.`);
      if (document && route === "mended") mender.keepBytesOf(document);
      result.set(target, await toCode.asTextEdits([...edits]));
    }
    return result;
  }

  /** Tells whether any was reopened, which may have moved its columns. */
  async function reopenMisread(uris: readonly Uri[]): Promise<boolean> {
    const documents = uris.flatMap((uri) => documentAt(uri) ?? []).filter(isOpenToUser);
    return (await Promise.all(documents.map((document) => reopenIfMisread(document, client)))).includes(true);
  }

  client.middleware.prepareRename = async (document, position, token, next) => {
    const subject = await next(document, position, token);
    // VS Code gives up a rename when the text changes, as it does on reopening.
    if (subject && (await reopenIfMisread(document, client)) && token.isCancellationRequested)
      void commands.executeCommand("editor.action.rename");
    return subject;
  };
  client.middleware.provideRenameEdits = async (document, position, newName, token, next) => {
    let edit = await next(document, position, newName, token);
    const others = edit?.entries().flatMap(([uri]) => (documentAt(uri) === document ? [] : uri));
    if (others && (await reopenMisread(others))) edit = await next(document, position, newName, token);
    if (!edit) return edit;
    const entries = edit
      .entries()
      .map(([uri, edits]) => [toProtocol.asUri(uri), edits.map((each) => toProtocol.asTextEdit(each))]);
    return routed(Object.fromEntries(entries));
  };
  /** VS Code applies these edits itself. Routing them only has the file's other bytes kept when it is saved. */
  async function keepingBytes(document: TextDocument, edits: TextEdit[] | null | undefined): Promise<TextEdit[]> {
    if (edits?.length && document.uri.scheme === "file")
      await routed({ [toProtocol.asUri(document.uri)]: edits.map((each) => toProtocol.asTextEdit(each)) });
    return edits ?? [];
  }
  client.middleware.provideDocumentFormattingEdits = async (document, options, token, next) =>
    keepingBytes(document, await next(document, options, token));
  client.middleware.provideDocumentRangeFormattingEdits = async (document, range, options, token, next) =>
    keepingBytes(document, await next(document, range, options, token));
  context.subscriptions.push(
    ...mender.listen(),
    commands.registerCommand("dblLayout.applyEdit", async ({ changes = {} }: ProtocolEdit) => {
      await workspace.applyEdit(await routed(changes), { isRefactoring: true });
    }),
  );
  registerExactFiles(context, client);
  registerMisreadWarning(context, client);
}
