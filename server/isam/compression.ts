// Compressed records: runs of one byte, and bytes as they are.
import { type ByteSource, numberAt } from "./byte-source";
import { damaged, hex, unsupported } from "./errors";

/** What the three highest kinds of code repeat: blanks, the digit 0, and zero bytes. */
const FILLS = [0x20, 0x30, 0x00] as const;

/** Fills `record` from `packed`, which lies at `position` in `data`. What is left of `packed` is padding. */
export function expand(packed: Uint8Array, record: Uint8Array, data: ByteSource, position: number): void {
  let [at, filled] = [0, 0];
  while (filled < record.length) {
    const start = at;
    const code = packed[at++];
    if (code === undefined)
      throw damaged(data, position + start, `a compressed record ends after ${filled} of its ${record.length} bytes`);
    const [kind, low] = [code >> 5, code & 0x1f];
    let count = low + 1;
    let repeated: number | undefined;
    if (kind >= 5) repeated = FILLS[kind - 5];
    else if (kind === 1 || code === 0x41 || code === 0x42) {
      const countBytes = kind === 1 ? 0 : low;
      count = kind === 1 ? low + 3 : numberAt(packed, at, countBytes) + (code === 0x41 ? 35 : 0);
      repeated = numberAt(packed, at + countBytes, 1);
      at += countBytes + 1;
    } else if (code === 0x81) count = numberAt(packed, at++, 1) + 33;
    else if (kind !== 3) throw unsupported(data, `has the compression code ${hex(code)} at offset ${position + start}`);

    const end = repeated === undefined ? at + count : at;
    if (end > packed.length || filled + count > record.length)
      throw damaged(data, position + start, "compressed data runs past the end of its slot or record");
    if (repeated === undefined) while (at < end) record[filled++] = packed[at++] ?? 0;
    else for (const last = filled + count; filled < last; filled++) record[filled] = repeated;
  }
}
