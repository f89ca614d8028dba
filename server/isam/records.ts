// The live records of an ISAM file, held against its header and its index.
import type { ByteSource } from "./byte-source";
import { changed, damaged, IsamError } from "./errors";
import { checkPair, type IsamHeader, readHeader } from "./header";
import { holdsKey } from "./keys";
import { IndexCursor } from "./primary-index";
import { Slots } from "./slots";

export interface IsamRecord {
  /** Of its slot in the data file. */
  readonly offset: number;
  /** Expanded, if the file is compressed. They stay valid while later records are read. */
  readonly bytes: Uint8Array;
}

/** Tells two sets of slots apart, whatever their order, without holding either. */
class SlotDigest {
  count = 0;
  sum = 0;

  add(offset: number): void {
    const mixed = Math.imul(offset ^ (offset >>> 15) ^ (offset / 2 ** 32), 0x85ebca6b);
    this.sum = (this.sum + Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35)) | 0;
    this.count++;
  }
}

function checkSlots(slots: Slots, indexed: SlotDigest, data: ByteSource, { firstSlot }: IsamHeader): void {
  const live = new SlotDigest();
  slots.forEachLive((offset) => live.add(offset));
  if (live.count !== indexed.count)
    throw damaged(data, data.size, `it ends with ${live.count} live records, and the index has ${indexed.count}`);
  if (live.sum !== indexed.sum) throw damaged(data, firstSlot, "its live records are not those that the index lists");
}

function refuseChanged(sources: readonly ByteSource[]): void {
  const written = sources.find((source) => source.hasChanged?.());
  if (written) throw changed(written);
}

/**
 * In primary key order. Each record is checked before it is given, and the file as a whole after the last one.
 * Throws an `IsamError`.
 */
export function* readRecords(index: ByteSource, data: ByteSource): Generator<IsamRecord, void> {
  try {
    const header = readHeader(index);
    checkPair(index, data, header);
    const { recordCount, keys } = header;
    const cursor = new IndexCursor(index, header);
    const slots = new Slots(data, header);
    const indexed = new SlotDigest();
    while (cursor.advance()) {
      if (indexed.count === recordCount)
        throw damaged(index, cursor.pageOffset, `the index has more records than the ${recordCount} of the header`);
      const bytes = slots.recordAt(cursor.slot, cursor.slotLength);
      if (!holdsKey(keys[0], cursor.page, cursor.keyAt, bytes))
        throw damaged(data, cursor.slot, `record ${indexed.count + 1} does not have the key that the index has for it`);
      indexed.add(cursor.slot);
      yield { offset: cursor.slot, bytes };
    }
    if (indexed.count < recordCount)
      throw damaged(index, cursor.pageOffset, `the index ends after ${indexed.count} of ${recordCount} records`);
    checkSlots(slots, indexed, data, header);
  } catch (error) {
    // A file that is being written looks damaged, and is not.
    if (error instanceof IsamError) refuseChanged([index, data]);
    throw error;
  }
  refuseChanged([index, data]);
}
