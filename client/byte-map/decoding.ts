// The data that the panel decodes with one layout, and the record that it is at.
import { posix } from "node:path";
import { Uri, window, workspace } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { DecodedRecord, DecodeRequest, LayoutCursor, LayoutReference } from "../../server/protocol/layout";
import { messageOf } from "../cursor";
import { type DataInput, DEFAULT_OPTIONS, type Decoding } from "./messages";

export class DataSource {
  record = 1;
  options = DEFAULT_OPTIONS;
  private data: string | Uri = "";
  private lastFile: Uri | undefined;
  private asked = 0;

  constructor(
    private readonly client: LanguageClient,
    private readonly owner: string,
    private readonly show: (decoding: Decoding | undefined) => void,
  ) {}

  get input(): DataInput {
    return { owner: this.owner, text: typeof this.data === "string" ? this.data : "", options: this.options };
  }

  /** An empty text stands for no data. */
  use(data: string | Uri): void {
    this.data = data;
    this.record = 1;
  }

  /** Goes on where another layout was in its file. */
  takeOver({ data, record, options, lastFile }: DataSource): void {
    this.data = data;
    this.record = record;
    this.options = options;
    this.lastFile = lastFile;
  }

  async pickFile(subject: LayoutReference): Promise<void> {
    const [file] =
      (await window.showOpenDialog({
        title: "Data file to decode",
        openLabel: "Decode",
        defaultUri: this.lastFile ?? workspace.getWorkspaceFolder(Uri.parse(subject.uri))?.uri,
      })) ?? [];
    if (!file) return;
    this.lastFile = file;
    this.use(file);
  }

  /** With `turnTo`, a record of another structure is handed to that, and not shown. */
  async decode(subject: LayoutReference, turnTo?: (structure: LayoutCursor) => Promise<void>): Promise<void> {
    const { data, record, options, client } = this;
    const turn = ++this.asked;
    if (data === "") return this.show(undefined);
    const isText = typeof data === "string";
    const fileName = isText ? undefined : posix.basename(data.path);
    const source = isText ? { text: data } : { uri: client.code2ProtocolConverter.asUri(data) };
    try {
      const request: DecodeRequest = { subject, data: source, record, options };
      const result = await client.sendRequest<DecodedRecord>("dblLayout/decode", request);
      if (turn !== this.asked) return;
      this.record = result.record;
      if (turnTo && result.belongsTo) await turnTo(result.belongsTo);
      else this.show({ fileName, result });
    } catch (error) {
      if (turn === this.asked) this.show({ fileName, error: messageOf(error) });
    }
  }
}
