// VS Code would decode a closed file as UTF-8, and save it with one kind of line end. So an edit goes to a stand-in
// that shows the file's own text, and saves only what changed. The preview and Undo work on it as on any file.
import {
  Disposable,
  EventEmitter,
  type ExtensionContext,
  type FileChangeEvent,
  FileChangeType,
  type FileStat,
  FileSystemError,
  type FileSystemProvider,
  TabInputText,
  type TextDocument,
  type Uri,
  window,
  workspace,
} from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { FileBytes, RewriteRequest } from "../../server/protocol/encoding";

/**
 * VS Code keeps the undo history of a closed document for a fixed list of schemes, of which only this one is free.
 * Under any other, Undo fails halfway with "Model is disposed!".
 */
const SCHEME = "fake-fs";

const fileOf = (standIn: Uri): Uri => standIn.with({ scheme: "file" });

export function standInFor(file: Uri): Uri {
  return file.with({ scheme: SCHEME });
}

function refuse(uri: Uri): never {
  throw FileSystemError.NoPermissions(uri);
}

class ExactFiles implements FileSystemProvider {
  readonly changes = new EventEmitter<FileChangeEvent[]>();
  readonly onDidChangeFile = this.changes.event;
  readonly readDirectory = refuse;
  readonly createDirectory = refuse;
  readonly delete = refuse;
  readonly rename = refuse;
  /** The text of each save that is under way. */
  private readonly written = new Map<string, string>();

  constructor(private readonly client: LanguageClient) {}

  watch(): Disposable {
    return Disposable.from();
  }

  stat(standIn: Uri): Thenable<FileStat> {
    return workspace.fs.stat(fileOf(standIn));
  }

  async readFile(standIn: Uri): Promise<Uint8Array> {
    await this.stat(standIn);
    const uri = this.client.code2ProtocolConverter.asUri(fileOf(standIn));
    // The mark overrules `files.encoding`.
    return Buffer.from(`\ufeff${await this.client.sendRequest<string>("dblLayout/storedText", { uri })}`);
  }

  writeFile(standIn: Uri, content: Uint8Array): Promise<void> {
    const text = new TextDecoder("utf-8", { fatal: true }).decode(content);
    this.written.set(standIn.toString(), text);
    return this.write(standIn, text);
  }

  /** VS Code takes a document for saved when Undo overtakes its save, though the file gets the text from before. */
  async catchUp(document: TextDocument): Promise<void> {
    const written = this.written.get(document.uri.toString());
    this.written.delete(document.uri.toString());
    const text = document.getText();
    if (written !== undefined && written !== text && !document.isDirty) await this.write(document.uri, text);
  }

  private async write(standIn: Uri, text: string): Promise<void> {
    const request: RewriteRequest = { uri: this.client.code2ProtocolConverter.asUri(fileOf(standIn)), text };
    const { bytes, unwritableLine } = await this.client.sendRequest<FileBytes>("dblLayout/rewrite", request);
    if (unwritableLine) throw new Error(`Line ${unwritableLine} has a character that the file's encoding lacks.`);
    await workspace.fs.writeFile(fileOf(standIn), Buffer.from(bytes, "base64"));
  }
}

/** Unsaved, a stand-in would hide its edits from the server and from whoever opens the file. */
async function saveAndPutAway(document: TextDocument): Promise<void> {
  if (document.isDirty && !(await document.save())) return;
  const tabs = window.tabGroups.all
    .flatMap((group) => group.tabs)
    .filter(({ input }) => input instanceof TabInputText && input.uri.toString() === document.uri.toString());
  if (!document.isDirty) await window.tabGroups.close(tabs, true);
}

export function registerExactFiles(context: ExtensionContext, client: LanguageClient): void {
  const files = new ExactFiles(client);
  const watcher = workspace.createFileSystemWatcher("**/*", true, false, true);
  const failed = (document: TextDocument) => (error: unknown) =>
    client.error(`${document.uri.fsPath} was not saved.`, error, "force");
  context.subscriptions.push(
    watcher,
    // The preview drops an edit whose file has changed meanwhile.
    watcher.onDidChange((file) => files.changes.fire([{ type: FileChangeType.Changed, uri: standInFor(file) }])),
    workspace.registerFileSystemProvider(SCHEME, files, { isCaseSensitive: process.platform === "linux" }),
    workspace.onDidChangeTextDocument(({ document }) => {
      if (document.uri.scheme === SCHEME && document.isDirty) saveAndPutAway(document).catch(failed(document));
    }),
    workspace.onDidSaveTextDocument((document) => files.catchUp(document).catch(failed(document))),
  );
}
