// The leaves of the primary key's B-tree, which list the records in order.
import { type ByteSource, numberAt } from "./byte-source";
import { damaged, readExactly } from "./errors";
import { type IsamHeader, pageLinkAt } from "./header";
import { lengthOf } from "./keys";

const LEAF = 0xff;
/** Pages above this size count their entries in two bytes. */
const SMALL_PAGE = 1024;

/** A place in the index. It moves, so that millions of entries need no object each. */
export class IndexCursor {
  /** The leaf, its offset in the index file, and where in it the entry's key starts. */
  page: Uint8Array;
  pageOffset: number;
  keyAt = 0;
  /** The offset of the entry's slot in the data file, and its length where slots have one. */
  slot = 0;
  slotLength: number | undefined;

  private readonly keyLength: number;
  private readonly addressLength: number;
  private readonly entryLength: number;
  private readonly firstEntry: number;
  private nextEntry = 0;
  private entriesEnd = 0;
  private previousPage: Uint8Array | undefined;
  private pagesRead = 0;

  constructor(
    private readonly index: ByteSource,
    private readonly header: IsamHeader,
  ) {
    const [key] = header.keys;
    this.keyLength = lengthOf(key.segments) + key.counterLength;
    this.addressLength = header.terabyte ? 6 : 4;
    this.entryLength = this.addressLength + (header.slotsHaveLength ? 2 : 0) + this.keyLength;
    this.firstEntry = header.terabyte ? 0xe : 0xc;
    this.pageOffset = 0;
    this.page = this.readPage(header.root);
    while (this.page[0] !== LEAF)
      this.page = this.readPage(pageLinkAt(this.page, header.pageSize > SMALL_PAGE ? 6 : 4, header.terabyte));
    this.enterLeaf();
  }

  /** Moves to the next entry; false after the last. */
  advance(): boolean {
    const { terabyte, slotsHaveLength } = this.header;
    while (this.nextEntry === this.entriesEnd) {
      const next = pageLinkAt(this.page, terabyte ? 9 : 8, terabyte);
      if (next === 0) return false;
      this.page = this.readPage(next);
      this.enterLeaf();
    }
    const { page, nextEntry: entry, keyAt: previousAt } = this;
    this.slot = numberAt(page, entry, this.addressLength);
    this.slotLength = slotsHaveLength ? numberAt(page, entry + this.addressLength, 2) : undefined;
    this.nextEntry += this.entryLength;
    this.keyAt = this.nextEntry - this.keyLength;
    if (this.previousPage && !this.follows(this.previousPage, previousAt))
      throw damaged(this.index, this.pageOffset + entry, "the primary index is out of order");
    this.previousPage = page;
    return true;
  }

  private follows(previous: Uint8Array, previousAt: number): boolean {
    for (let each = 0; each < this.keyLength; each++) {
      const difference = (this.page[this.keyAt + each] ?? 0) - (previous[previousAt + each] ?? 0);
      if (difference !== 0) return difference > 0;
    }
    return false;
  }

  private readPage(offset: number): Uint8Array {
    const { firstSlot, pageSize } = this.header;
    if (offset < firstSlot || (offset - firstSlot) % pageSize !== 0)
      throw damaged(this.index, this.pageOffset, `a link leads to offset ${offset}, where no page starts`);
    const page = readExactly(this.index, offset, pageSize, `the page at offset ${offset}`);
    if (++this.pagesRead * pageSize > this.index.size)
      throw damaged(this.index, offset, "the links between its pages form a loop");
    this.pageOffset = offset;
    return page;
  }

  private enterLeaf(): void {
    const { page } = this;
    const count = page.length > SMALL_PAGE ? numberAt(page, 2, 2) : numberAt(page, 1, 1);
    this.nextEntry = this.firstEntry;
    this.entriesEnd = this.firstEntry + count * this.entryLength;
    if (page[0] !== LEAF) throw damaged(this.index, this.pageOffset, "a page that is linked as a leaf is none");
    if (this.entriesEnd > page.length)
      throw damaged(this.index, this.pageOffset, `a page of ${page.length} bytes claims ${count} entries`);
  }
}
