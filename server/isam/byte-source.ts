/** Random access to one file. It is all that the reader asks of a disk. */
export interface ByteSource {
  /** As messages call it. */
  readonly name: string;
  readonly size: number;
  /** Copies `length` bytes from `position` to the start of `target`, and says how many there were. */
  read(target: Uint8Array, length: number, position: number): number;
  /** Whether the file has been written to since it was opened. */
  hasChanged?(): boolean;
}

export function memorySource(name: string, bytes: Uint8Array): ByteSource {
  return {
    name,
    size: bytes.length,
    read(target, length, position) {
      const part = bytes.subarray(position, position + length);
      target.set(part);
      return part.length;
    },
  };
}

/** A little-endian unsigned number of up to 6 bytes. */
export function numberAt(bytes: Uint8Array, at: number, length: number): number {
  let value = 0;
  for (let place = at + length - 1; place >= at; place--) value = value * 256 + (bytes[place] ?? 0);
  return value;
}
