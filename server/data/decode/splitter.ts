// Cuts a stream of bytes into records, holding no more than one record's worth between two pieces.
import { binaryBytes, type Plan } from "./plan";

export type Framing = "lines" | "fixed";

export interface RawRecord {
  /** Counted from 1. */
  readonly number: number;
  /** Its offset in the file. */
  readonly start: number;
  /** Without the line's end. */
  readonly length: number;
  /** A byte string. Of a line far too long, only the beginning. */
  readonly text: string;
  /** Its length in the file, if blanks were added since. */
  readonly paddedFrom?: number;
}

export const CTRL_Z = "\x1a";
const KEPT_OF_EXCESS = 4096;
/** What editors and transfers leave after the last record. */
export const TRAILER = new RegExp(`^[\r\n${CTRL_Z}]*$`);
export const LONGEST_TRAILER = 512;

export class Splitter {
  private readonly size: number;
  private readonly binary: Uint8Array;
  private pending = "";
  /** Bytes left out of the middle of `pending`. */
  private dropped = 0;
  /** Records that are none if the file ends after them. */
  private held: RawRecord[] = [];

  /** `newline` is undefined for fixed-length records. `start` and `number` are those of the first record. */
  constructor(
    plan: Plan,
    private readonly newline: "\n" | "\r" | undefined,
    private start = 0,
    private number = 1,
  ) {
    this.size = plan.size;
    this.binary = binaryBytes(plan);
  }

  /** The records that `piece` completes; after the last piece, all that are left. */
  push(piece: string, isLast: boolean): RawRecord[] {
    const text = this.pending + piece;
    const records = this.held;
    let at = 0;
    // A record is cut only when its line end, if it has the right length, is in sight.
    while (at < text.length && (isLast || at + this.size + 2 <= text.length)) {
      const [end, next] = this.newline ? this.lineFrom(text, at, this.newline) : [at + this.size, at + this.size];
      if (end < 0 || next > text.length) break;
      records.push(this.take(text, at, end, next));
      at = next;
    }
    if (isLast) {
      const hasEndMark = text.endsWith(CTRL_Z) && (text.length - at !== this.size || this.dropped > 0);
      const end = text.length - (hasEndMark ? 1 : 0);
      if (end > at) records.push(this.take(text, at, end, end));
      at = text.length;
    }
    this.keep(text.slice(at));
    const end = records.findLastIndex((record) => !this.isTrailer(record)) + 1;
    this.held = records.splice(isLast ? end : Math.max(end, records.length - LONGEST_TRAILER));
    return records;
  }

  private isTrailer({ text, length }: RawRecord): boolean {
    return length === text.length && TRAILER.test(text) && (length !== this.size || !this.binary.includes(1));
  }

  /** Where the line ends and where the next one starts; -1 if it has no end yet. */
  private lineFrom(text: string, at: number, newline: string): [number, number] {
    const full = at + this.size;
    const first = text.indexOf(newline, at);
    let found = first;
    while (found >= 0 && found < full && this.binary[found - at]) found = text.indexOf(newline, found + 1);
    if (found === full && (text[full - 1] !== "\r" || this.binary[this.size - 1])) return [full, full + 1];
    if (found === full + 1 && text[full] === "\r") return [full, full + 2];
    if (first < 0 || (found < 0 && text.length === full)) return [-1, -1];
    return [first > at && text[first - 1] === "\r" ? first - 1 : first, first + 1];
  }

  private take(text: string, at: number, end: number, next: number): RawRecord {
    const record = {
      number: this.number++,
      start: this.start,
      length: end - at + this.dropped,
      text: text.slice(at, Math.min(end, at + this.size + KEPT_OF_EXCESS)),
    };
    this.start += next - at + this.dropped;
    this.dropped = 0;
    return record;
  }

  /** The last byte of a line without end stays too, since it may be the first of a CR LF. */
  private keep(rest: string): void {
    const most = this.size + KEPT_OF_EXCESS;
    this.dropped += Math.max(0, rest.length - most - 1);
    this.pending = rest.length > most ? rest.slice(0, most) + rest.slice(-1) : rest;
  }
}
