// VS Code offers no way to choose the bytes of a save. So what it changed unasked is put back right after it.
import { stat, utimes } from "node:fs/promises";
import { type Disposable, type EndOfLine, type TextDocument, window, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { FileBytes, MendRequest } from "../../server/protocol/encoding";
import { messageOf, withoutLinks } from "../cursor";
import { mayBeMisread } from "./reopen";

export class SaveMender {
  /** The documents that a rename, a fix or formatting has edited, with the line end that the editor gave them. */
  private readonly edited = new WeakMap<TextDocument, EndOfLine>();
  private readonly before = new WeakMap<TextDocument, Uint8Array>();
  private readonly mending = new WeakMap<TextDocument, Promise<void>>();

  constructor(private readonly client: LanguageClient) {}

  keepBytesOf(document: TextDocument): void {
    this.edited.set(document, document.eol);
  }

  listen(): Disposable[] {
    return [
      workspace.onWillSaveTextDocument((event) => {
        const { document } = event;
        this.before.delete(document);
        // Another line end than before is the user's own choice.
        if (this.edited.get(document) === document.eol || mayBeMisread(document)) event.waitUntil(this.read(document));
      }),
      workspace.onDidSaveTextDocument((document) => {
        const before = this.before.get(document);
        this.before.delete(document);
        if (!before) return;
        const failed = (error: unknown): void =>
          warn(document, `could not be given back its bytes. ${messageOf(error)}`);
        this.mending.set(document, this.mend(document, before).catch(failed));
      }),
    ];
  }

  private async read(document: TextDocument): Promise<void> {
    await this.mending.get(document);
    // A file that has been deleted has no bytes to keep.
    const bytes = await workspace.fs.readFile(document.uri).then(undefined, () => undefined);
    if (bytes) this.before.set(document, bytes);
  }

  private async mend(document: TextDocument, before: Uint8Array): Promise<void> {
    const request: MendRequest = {
      uri: this.client.code2ProtocolConverter.asUri(document.uri),
      text: document.getText(),
      before: Buffer.from(before).toString("base64"),
    };
    const mended = await this.client.sendRequest<FileBytes | null>("dblLayout/mend", request);
    if (!mended) return;
    const { atime, mtime } = await stat(document.uri.fsPath);
    await workspace.fs.writeFile(document.uri, Buffer.from(mended.bytes, "base64"));
    // With a later time, VS Code would take its next save for a conflict. Only a file's owner may set it.
    await utimes(document.uri.fsPath, atime, mtime).catch(() => undefined);
    if (mended.unwritableLine)
      warn(document, `has a character on line ${mended.unwritableLine} that could not be saved in its encoding.`);
  }
}

function warn({ uri }: TextDocument, problem: string): void {
  void window.showWarningMessage(withoutLinks(`${workspace.asRelativePath(uri)} ${problem}`));
}
