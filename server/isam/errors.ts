import type { ByteSource } from "./byte-source";

/** Why an ISAM file is not read. The message is one line that names the file, the cause and the cure. */
export class IsamError extends Error {
  override readonly name = "IsamError";
  constructor(
    readonly reason: "not-isam" | "unsupported" | "damaged" | "changed",
    message: string,
  ) {
    super(message);
  }
}

export function hex(value: number): string {
  return `0x${value.toString(16).toUpperCase().padStart(2, "0")}`;
}

export function unsupported({ name }: ByteSource, what: string): IsamError {
  return new IsamError(
    "unsupported",
    `${name} ${what}, which is not supported. Unload it to a sequential file with fconvert or isload, and decode that.`,
  );
}

export function damaged({ name }: ByteSource, offset: number, what: string): IsamError {
  return new IsamError(
    "damaged",
    `${name} is damaged at offset ${offset}: ${what}. Copy its index and data files again while no program has them open, or check it with isutl -v.`,
  );
}

export function cutShort(source: ByteSource, what: string): IsamError {
  return damaged(source, source.size, `it is cut short, and ends before the end of ${what}`);
}

export function changed({ name }: ByteSource): IsamError {
  return new IsamError(
    "changed",
    `${name} changed while it was read, so its records cannot be trusted. Read it while no program writes to it, or read a copy.`,
  );
}

/** Exactly these bytes. The caller bounds `length`. */
export function readExactly(source: ByteSource, position: number, length: number, what: string): Uint8Array {
  const bytes = new Uint8Array(length);
  if (position + length > source.size || source.read(bytes, length, position) < length) throw cutShort(source, what);
  return bytes;
}
