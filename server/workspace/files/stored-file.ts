// A file's bytes, held against the text that an editor has of it.
import { isAscii, isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { type ColumnShift, type ColumnShifts, NO_SHIFTS, REPLACEMENT, Source } from "../../../grammar/model/source";
import { addTo } from "../../names/lookup";
import { decode, encodingOf, markOf, storedAs } from "./decoding";
import { hasPlainLineEnds, withLineEndsOf } from "./line-ends";
import { EDITOR_ENCODINGS, Misreadings, type Run } from "./misreading";

export interface Rewritten {
  readonly bytes: Buffer;
  /** The first line, counted from 1, with a character that the file's encoding lacks. */
  readonly unwritableLine: number | undefined;
}

export class StoredFile {
  readonly encoding: string;
  private readonly mark: Uint8Array;
  private readonly body: Buffer;
  /** Undefined where every editor reads the same: in ASCII and in UTF-16. */
  private readonly misreadings: Misreadings | undefined;

  constructor(
    readonly bytes: Uint8Array,
    configured: string,
  ) {
    this.encoding = encodingOf(bytes, configured);
    this.mark = bytes.subarray(0, markOf(bytes)?.length ?? 0);
    this.body = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).subarray(this.mark.length);
    this.misreadings = this.isUtf16 || isAscii(this.body) ? undefined : new Misreadings(this.body, this.encoding);
  }

  get text(): string {
    return decode(this.bytes, this.encoding);
  }

  /** Whether an editor that expects UTF-8, and heeds a byte order mark, reads every character. */
  get isSelfEvident(): boolean {
    if (this.isUtf16) return this.mark.length > 0 && this.body.length % 2 === 0;
    return !this.misreadings || (storedAs(this.encoding) === "utf-8" && isUtf8(this.body));
  }

  /** Whether an editor writes the file back as it was, whichever encoding it is set to expect. */
  get survivesAnyEditor(): boolean {
    return this.isSelfEvident && (!this.misreadings || this.mark.length > 0) && hasPlainLineEnds(this.text);
  }

  /** Whether saving this text of an editor's would lose characters that it could not decode. */
  isDamagedBy(shown: string): boolean {
    if (!this.misreadings || !shown.includes(REPLACEMENT)) return false;
    return !(isUtf8(this.body) && this.body.includes(REPLACEMENT));
  }

  /** VS Code's name for an encoding in which it can read the file and write it back. */
  editorEncoding(): string | undefined {
    if (storedAs(this.encoding) === "utf-8") return isUtf8(this.body) ? "utf8" : undefined;
    const { text } = this;
    // Bytes that are undefined or control codes in the code pages of Windows are letters in those of DOS.
    if (/[\x80-\x9f]/.test(text)) return "cp850";
    return EDITOR_ENCODINGS.find((encoding) => iconv.decode(this.body, encoding) === text) ?? "cp850";
  }

  /** An editor's text, with the file's own characters in place of those that it decoded wrongly. */
  restore(shown: string): { text: string; shifts: ColumnShifts } {
    const encoding = this.misreadings?.encodingBehind(shown);
    const isRight = encoding === this.encoding && !shown.includes(REPLACEMENT);
    if (!this.misreadings || !encoding || isRight) return { text: shown, shifts: NO_SHIFTS };
    const source = new Source("", shown);
    const shifts = new Map<number, ColumnShift[]>();
    let [text, copied, lastLine, shifted] = ["", 0, -1, 0];
    for (const { start, end, bytes } of this.misreadings.runsOf(shown, encoding)) {
      if (!bytes) continue;
      const own = decode(bytes, this.encoding);
      text += shown.slice(copied, start) + own;
      copied = end;
      const by = end - start - own.length;
      if (by === 0) continue;
      const { line, character } = source.positionAt(end);
      shifted = (line === lastLine ? shifted : 0) + by;
      lastLine = line;
      addTo(shifts, line, { after: character - shifted, by });
    }
    return { text: text + shown.slice(copied), shifts };
  }

  /** The file with an editor's text in it. What was not edited keeps its bytes, and each line its end. */
  rewrite(shown: string): Rewritten {
    const text = withLineEndsOf(this.text, shown);
    const parts: Uint8Array[] = [this.mark];
    let unwritableLine: number | undefined;
    let copied = 0;
    for (const { start, end, bytes } of this.runsOf(text)) {
      const run = text.slice(start, end);
      const encoded = bytes ?? iconv.encode(run, this.encoding);
      if (!bytes && decode(encoded, this.encoding) !== run) unwritableLine ??= new Source("", text).lineAt(start) + 1;
      parts.push(iconv.encode(text.slice(copied, start), this.encoding), encoded);
      copied = end;
    }
    parts.push(iconv.encode(text.slice(copied), this.encoding));
    if (this.isUtf16 && this.body.length % 2 === 1) parts.push(this.body.subarray(-1));
    return { bytes: Buffer.concat(parts), unwritableLine };
  }

  /** What an editor saved over this file, in the encoding that it chose, but with this file's line ends. */
  withOwnLineEnds(saved: StoredFile): Buffer {
    if (saved.encoding === this.encoding && this.isUtf16) return this.rewrite(saved.text).bytes;
    const encoding = saved.isUtf16 ? saved.encoding : "latin1";
    const text = withLineEndsOf(this.text, iconv.decode(saved.body, encoding));
    return Buffer.concat([saved.mark, iconv.encode(text, encoding)]);
  }

  private runsOf(text: string): Run[] {
    if (this.isUtf16) return [];
    const misreadings = this.misreadings ?? new Misreadings(this.body, this.encoding);
    return misreadings.runsOf(text, misreadings.encodingBehind(text));
  }

  private get isUtf16(): boolean {
    return storedAs(this.encoding) === "utf-16";
  }
}
