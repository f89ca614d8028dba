// The panel beside the source. It keeps its page in step with the cursor and the text.
import { type Disposable, type TextEditor, type Uri, ViewColumn, type WebviewPanel, window, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type {
  ByteMapAnswer,
  ByteMapRequest,
  Cursor,
  LayoutCursor,
  LayoutReference,
  MemberLocation,
  MemberRequest,
} from "../../server/protocol/layout";
import { cursorOf, messageOf } from "../cursor";
import { isServed } from "../languages";
import { onServerChange } from "../server-changes";
import { DataSource } from "./decoding";
import type { ToPage, ToPanel } from "./messages";
import { openPage } from "./webview";

const DEBOUNCE_MS = 120;
const GONE = "This declaration is no longer there, so the map is out of date. Put the cursor in another.";

export class ByteMapPanel {
  readonly view: WebviewPanel;
  /** Data belongs to the layout that it was given to, and is there again when the map comes back to that. */
  private readonly dataByLayout = new Map<string, DataSource>();
  private data: DataSource;
  private isPinned = false;
  private timer: NodeJS.Timeout | undefined;
  private asked = 0;
  private isClosed = false;
  /** A move of the cursor that the map has yet to follow. */
  private moved: Cursor | undefined;
  /** Where a click on the map sent the cursor. Following it there could take the map to another layout. */
  private sentTo: string | undefined;
  private sourceColumn = window.activeTextEditor?.viewColumn ?? ViewColumn.One;

  /** `shown` must hold its map. */
  constructor(
    private readonly client: LanguageClient,
    extension: Uri,
    private shown: ByteMapAnswer,
  ) {
    this.view = openPage("dblLayout.byteMap", "Layout", extension);
    this.data = this.dataOf(shown.subject);
    const subscriptions: Disposable[] = [
      this.view.webview.onDidReceiveMessage((message: ToPanel) =>
        this.receive(message).catch((error: unknown) => window.showErrorMessage(messageOf(error))),
      ),
      this.view.onDidChangeViewState(() => this.updateSoon()),
      window.onDidChangeTextEditorSelection(({ textEditor }) => this.follow(textEditor)),
      window.onDidChangeActiveTextEditor((editor) => editor && this.follow(editor)),
      workspace.onDidChangeTextDocument(({ document }) => isServed(document) && this.updateSoon()),
      onServerChange(client)(() => this.updateSoon()),
    ];
    this.view.onDidDispose(() => {
      this.isClosed = true;
      clearTimeout(this.timer);
      for (const subscription of subscriptions) subscription.dispose();
    });
  }

  /** Shows what the user asked for, in place of anything that is still on its way. */
  reveal(answer: ByteMapAnswer): void {
    this.asked++;
    this.moved = undefined;
    this.show(answer);
    if (!this.view.visible) this.view.reveal(undefined, true);
  }

  /** Reads a data file with the layout that is shown. */
  async openData(file: Uri): Promise<void> {
    this.data.use(file);
    this.post({ type: "input", input: this.data.input });
    await this.decodeByTags();
  }

  /** The map turns to the structure that the record's tag chooses, and takes the file along. */
  private decodeByTags(): Promise<void> {
    const { data } = this;
    return data.decode(this.shown.subject, async (cursor: LayoutCursor) => {
      const request: ByteMapRequest = { cursor };
      const answer = await this.client.sendRequest<ByteMapAnswer>("dblLayout/byteMap", request);
      if (this.isClosed || data !== this.data) return;
      this.dataOf(answer.subject).takeOver(data);
      this.reveal(answer);
    });
  }

  private show(answer: ByteMapAnswer): void {
    const { map, selected, subject } = answer;
    // A page that is still loading will ask for all of this again.
    this.shown = map ? answer : { ...answer, map: this.shown.map, selected: selected ?? this.shown.selected };
    const data = this.dataOf(subject);
    const isOther = data !== this.data;
    this.data = data;
    if (isOther) this.post({ type: "input", input: data.input });
    this.post({ type: "show", map, selected });
    if (map) this.view.title = `Layout: ${map.title}`;
    if (map || isOther) void data.decode(subject);
  }

  private dataOf({ uri, key }: LayoutReference): DataSource {
    const owner = `${uri} ${key}`;
    const data: DataSource =
      this.dataByLayout.get(owner) ??
      new DataSource(this.client, owner, (decoding) => {
        if (data === this.data) this.post({ type: "decoded", decoding });
      });
    this.dataByLayout.set(owner, data);
    return data;
  }

  private post(message: ToPage): void {
    if (!this.isClosed) void this.view.webview.postMessage(message);
  }

  private follow(editor: TextEditor): void {
    if (!isServed(editor.document) || editor !== window.activeTextEditor) return;
    if (editor.viewColumn && editor.viewColumn !== this.view.viewColumn) this.sourceColumn = editor.viewColumn;
    const cursor = cursorOf(editor, this.client);
    if (placeKey(cursor) === this.sentTo) return;
    this.sentTo = undefined;
    this.moved = cursor;
    this.updateSoon();
  }

  private updateSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.update(), DEBOUNCE_MS);
  }

  private async update(): Promise<void> {
    if (!this.view.visible || !this.client.isRunning()) return;
    const turn = ++this.asked;
    const request: ByteMapRequest = {
      cursor: this.moved,
      shown: this.shown.subject,
      version: this.shown.version,
      pinned: this.isPinned,
    };
    try {
      const answer = await this.client.sendRequest<ByteMapAnswer | null>("dblLayout/byteMap", request);
      if (turn !== this.asked || this.isClosed) return;
      if (this.moved === request.cursor) this.moved = undefined;
      if (answer) this.show(answer);
      else this.post({ type: "stale", reason: GONE });
    } catch (error) {
      if (turn === this.asked) this.post({ type: "stale", reason: `The map is out of date. ${messageOf(error)}` });
    }
  }

  private async receive(message: ToPanel): Promise<void> {
    switch (message.type) {
      case "ready":
        // The page starts afresh when it is moved to another window.
        this.post({ type: "input", input: this.data.input });
        this.post({ type: "pinned", pinned: this.isPinned });
        this.show(this.shown);
        break;
      case "pin":
        this.isPinned = message.pinned;
        return this.post({ type: "pinned", pinned: this.isPinned });
      case "goTo":
        return this.goTo(message.member, message.takeFocus);
      case "paste":
        this.data.use(message.text);
        break;
      case "pickFile":
        await this.data.pickFile(this.shown.subject);
        break;
      case "step":
        this.data.record = message.record;
        break;
      case "options":
        this.data.options = message.options;
        break;
    }
    await this.decodeByTags();
  }

  private async goTo(member: number, takeFocus: boolean): Promise<void> {
    this.asked++;
    this.moved = undefined;
    const request: MemberRequest = { subject: this.shown.subject, member };
    const found = await this.client.sendRequest<MemberLocation>("dblLayout/memberLocation", request);
    if (!found) return;
    const { uri, range } = this.client.protocol2CodeConverter.asLocation(found);
    this.sentTo = placeKey({ uri: this.client.code2ProtocolConverter.asUri(uri), position: range.end });
    const open = window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri.toString());
    const viewColumn = open?.viewColumn ?? this.sourceColumn;
    await window.showTextDocument(uri, { viewColumn, selection: range, preserveFocus: !takeFocus });
  }
}

function placeKey({ uri, position }: Cursor): string {
  return `${uri} ${position.line} ${position.character}`;
}
