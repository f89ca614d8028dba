// Gives programs, include files and schemas their language, whatever their extension.
import { type ExtensionContext, languages, Range, type TextDocument, window, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { isAssociated, isUnclaimed, isWorthStartingFor, mayBeMisnamedInclude } from "./detection-rules";
import { isServed } from "./languages";
import { onServerChange } from "./server-changes";

const DECLINED_FILES = "filesGivenAnotherLanguage";
const SAMPLE_CHARACTERS = 200_000;

function sampleOf(document: TextDocument): string {
  return document.getText(new Range(document.positionAt(0), document.positionAt(SAMPLE_CHARACTERS)));
}

function isOpenToDetection(document: TextDocument): boolean {
  const { path } = document.uri;
  return isUnclaimed(path, document.languageId) || mayBeMisnamedInclude(path, sampleOf(document));
}

export function registerLanguageDetection(context: ExtensionContext, client: LanguageClient): void {
  const seen = new WeakSet<TextDocument>();
  /** Documents whose language has been set once, by us or by the user. */
  const settled = new WeakSet<TextDocument>();
  const declined = new Set(context.workspaceState.get<string[]>(DECLINED_FILES, []));

  function maySwitch(document: TextDocument): boolean {
    const { uri } = document;
    if (uri.scheme !== "file" || document.isClosed || isServed(document)) return false;
    if (settled.has(document) || declined.has(uri.toString()) || !isOpenToDetection(document)) return false;
    return !isAssociated(uri.path, Object.keys(workspace.getConfiguration("files", uri).get("associations", {})));
  }

  async function detect(document: TextDocument): Promise<void> {
    if (!maySwitch(document)) return;
    const sample = sampleOf(document);
    if (!client.isRunning() && !isWorthStartingFor(document.uri.path, sample)) return;
    // Without the text the server goes by the set of files that `check` reads, so a page that quotes DBL keeps its language.
    const text = isUnclaimed(document.uri.path, document.languageId) ? sample : "";
    try {
      const uri = client.code2ProtocolConverter.asUri(document.uri);
      const language = await client.sendRequest<string | null>("dblLayout/detectLanguage", { uri, text });
      // The user may have chosen while the server was indexing.
      if (!language || !maySwitch(document)) return;
      settled.add(document);
      await languages.setTextDocumentLanguage(document, language);
    } catch (error) {
      client.error("The file's language could not be detected.", error, false);
    }
  }

  /** VS Code reports a change of language as the same document opening again. */
  function opened(document: TextDocument): void {
    if (!seen.has(document)) {
      seen.add(document);
      void detect(document);
    } else if (document.uri.scheme === "file") {
      settled.add(document);
      if (isServed(document)) declined.delete(document.uri.toString());
      else if (isOpenToDetection(document)) declined.add(document.uri.toString());
      void context.workspaceState.update(DECLINED_FILES, [...declined]);
    }
  }

  /** A file becomes an include when another starts to name it. */
  function detectVisible(): void {
    if (client.isRunning()) for (const { document } of window.visibleTextEditors) void detect(document);
  }

  context.subscriptions.push(
    workspace.onDidOpenTextDocument(opened),
    window.onDidChangeVisibleTextEditors(detectVisible),
    onServerChange(client)(detectVisible),
  );
  workspace.textDocuments.forEach(opened);
}
