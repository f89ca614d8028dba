// Reads the names in git's index file, so that no git program is needed. The format is that of gitformat-index(5).

const HEADER_BYTES = 12;
const STAT_BYTES = 40;
const HAS_EXTENDED_FLAGS = 0x4000;

/** Paths from the top of the work tree. A damaged index gives those before the damage. */
export function namesInIndex(bytes: Uint8Array, hashBytes: number): string[] {
  const index = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (index.length < HEADER_BYTES || index.toString("latin1", 0, 4) !== "DIRC") return [];
  const isCompressed = index.readUInt32BE(4) === 4;
  const names: string[] = [];
  let previous: Buffer = Buffer.alloc(0);
  let entry = HEADER_BYTES;
  for (let left = index.readUInt32BE(8); left > 0; left--) {
    const flags = entry + STAT_BYTES + hashBytes;
    if (flags + 2 > index.length) break;
    let start = flags + (index.readUInt16BE(flags) & HAS_EXTENDED_FLAGS ? 4 : 2);
    // A compressed name says how much to drop from the end of the one before.
    let dropped = -1;
    for (let hasMore = isCompressed; hasMore; start++) {
      const byte = index[start] ?? 0;
      dropped = (dropped + 1) * 128 + (byte & 127);
      hasMore = byte > 127;
    }
    const end = index.indexOf(0, start);
    if (end < 0) break;
    if (isCompressed) {
      previous = Buffer.concat([previous.subarray(0, previous.length - dropped), index.subarray(start, end)]);
      names.push(previous.toString());
      entry = end + 1;
    } else {
      names.push(index.toString("utf8", start, end));
      entry += (end - entry + 8) & ~7;
    }
  }
  return names;
}
