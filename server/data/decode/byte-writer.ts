// Gathers output as UTF-8. For millions of short pieces that is several times quicker than joining strings.

const MOST_BYTES_PER_UNIT = 3;
/** Above this length, a call into the runtime beats a loop. */
const SHORT = 48;

export class ByteWriter {
  private buffer = Buffer.allocUnsafe(64 * 1024);
  private length = 0;

  bytes(piece: Uint8Array): void {
    this.reserve(piece.length);
    this.buffer.set(piece, this.length);
    this.length += piece.length;
  }

  text(piece: string): void {
    this.reserve(piece.length * MOST_BYTES_PER_UNIT);
    const { buffer, length } = this;
    let copied = 0;
    for (; copied < piece.length && copied < SHORT; copied++) {
      const code = piece.charCodeAt(copied);
      if (code > 0x7f) break;
      buffer[length + copied] = code;
    }
    this.length += copied < piece.length ? buffer.write(piece, length) : copied;
  }

  /** All that was written since the last call. */
  take(): Uint8Array {
    const taken = Buffer.from(this.buffer.subarray(0, this.length));
    this.length = 0;
    return taken;
  }

  private reserve(size: number): void {
    if (this.length + size > this.buffer.length) this.buffer = Buffer.concat([this.buffer], (this.length + size) * 2);
  }
}
