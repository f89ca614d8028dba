// The slots of the data file. Each holds one record, live or dead.
import { type ByteSource, numberAt } from "./byte-source";
import { expand } from "./compression";
import { cutShort, damaged } from "./errors";
import type { IsamHeader } from "./header";

const DEAD = 0x80;
/** More than the longest slot. */
const WINDOW_BYTES = 256 * 1024;
const POOL_BYTES = 64 * 1024;

export class Slots {
  private readonly window = new Uint8Array(WINDOW_BYTES);
  private windowStart = 0;
  private windowEnd = 0;
  /** Records are cut from it, as an allocation for each would cost more than reading it. */
  private pool = new Uint8Array(0);
  private pooled = 0;
  private readonly fixedLength: number;

  constructor(
    private readonly data: ByteSource,
    private readonly header: IsamHeader,
  ) {
    this.fixedLength = header.overhead + header.recordSize;
  }

  /** The record in the live slot at `offset`, whose length the index gives where slots have one. */
  recordAt(offset: number, length = this.fixedLength): Uint8Array {
    const { data, window } = this;
    const { firstSlot, overhead, recordSize, slotsHaveLength, variable, compressed } = this.header;
    if (offset < firstSlot || (!slotsHaveLength && (offset - firstSlot) % length !== 0))
      throw damaged(data, offset, "the index has a record here, where no slot starts");
    const at = this.load(offset, Math.max(length, overhead));
    if (this.lengthAt(at, offset) !== length)
      throw damaged(data, offset, `the index has a slot of ${length} bytes here, and the data file does not`);
    if (!this.isLive(at)) throw damaged(data, offset, "the index has a record here, which is marked as deleted");

    const size = variable ? numberAt(window, at + overhead - 2, 2) : recordSize;
    if (size > recordSize || (!compressed && overhead + size > length))
      throw damaged(data, offset, `a record of ${size} bytes does not fit its slot or the file's record size`);
    const record = this.allocate(size);
    if (compressed) expand(window.subarray(at + overhead, at + length), record, data, offset + overhead);
    else record.set(window.subarray(at + overhead, at + overhead + size));
    return record;
  }

  /** Walks the whole data file, and gives the offset of each live slot. */
  forEachLive(visit: (offset: number) => void): void {
    for (let offset = this.header.firstSlot; offset < this.data.size; ) {
      const at = this.load(offset, this.header.overhead, true);
      const length = this.lengthAt(at, offset);
      if (offset + length > this.data.size) throw cutShort(this.data, `the slot at offset ${offset}`);
      if (this.isLive(at)) visit(offset);
      offset += length;
    }
  }

  private isLive(at: number): boolean {
    return !(numberAt(this.window, at + (this.header.slotsHaveLength ? 2 : 0), 1) & DEAD);
  }

  private lengthAt(at: number, offset: number): number {
    const length = this.header.slotsHaveLength ? numberAt(this.window, at, 2) : this.fixedLength;
    if (length < this.header.overhead) throw damaged(this.data, offset, `a slot claims to have ${length} bytes`);
    return length;
  }

  /** Brings these bytes into the window, and says where they are. It reads ahead only while slots come in turn. */
  private load(offset: number, length: number, inTurn = offset > this.windowStart && offset <= this.windowEnd): number {
    if (offset < this.windowStart || offset + length > this.windowEnd) {
      const ahead = inTurn ? Math.min(2 * (this.windowEnd - this.windowStart), WINDOW_BYTES) : 0;
      const found = offset < this.data.size ? this.data.read(this.window, Math.max(length, ahead), offset) : 0;
      if (found < length) throw cutShort(this.data, `the slot at offset ${offset}`);
      this.windowStart = offset;
      this.windowEnd = offset + found;
    }
    return offset - this.windowStart;
  }

  private allocate(size: number): Uint8Array {
    if (this.pooled + size > this.pool.length) {
      this.pool = new Uint8Array(POOL_BYTES);
      this.pooled = 0;
    }
    this.pooled += size;
    return this.pool.subarray(this.pooled - size, this.pooled);
  }
}
