import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { REPLACEMENT, type StoredAs } from "../../../grammar/model/source";

const SAMPLE = 4096;

export const ENCODING_CHOICES = "auto, utf-8, utf-16le, utf-16be or a single-byte code page such as windows-1252";

/** Other multi-byte code pages are refused, because the bytes of a literal could not be counted in them. */
export function isSupportedEncoding(name: string): boolean {
  if (name === "auto") return true;
  if (!iconv.encodingExists(name)) return false;
  if (storedAs(name) !== "single-byte") return true;
  const everyByte = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  return iconv.decode(everyByte, name).length === 256 && iconv.encode("\u4e00", name).length === 1;
}

/** The encoding that a byte order mark states, and the mark's length. */
export function markOf(bytes: Uint8Array): { encoding: string; length: number } | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return { encoding: "utf-8", length: 3 };
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return { encoding: "utf-16le", length: 2 };
  return bytes[0] === 0xfe && bytes[1] === 0xff ? { encoding: "utf-16be", length: 2 } : undefined;
}

/** A byte order mark beats `configured`, which beats what the bytes look like. */
export function encodingOf(bytes: Uint8Array, configured: string): string {
  const mark = markOf(bytes);
  if (mark) return mark.encoding;
  if (configured !== "auto") return configured;
  return unmarkedUtf16(bytes) ?? (isUtf8(bytes) ? "utf-8" : "windows-1252");
}

export function storedAs(encoding: string): StoredAs {
  if (/^utf\W?8$/i.test(encoding)) return "utf-8";
  return /^(?:utf\W?16|ucs\W?2)/i.test(encoding) ? "utf-16" : "single-byte";
}

/** The text, without its byte order mark. A byte that a code page leaves undefined is read as Latin-1, as Windows does. */
export function decode(bytes: Uint8Array, encoding: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (encoding === "windows-1252") {
    // Where it agrees with Latin-1, Node's own decoder is faster and its text takes half the memory.
    const text = buffer.toString("latin1");
    if (!/[\x80-\x9f]/.test(text)) return text;
  }
  if (storedAs(encoding) === "single-byte")
    return iconv
      .decode(buffer, encoding)
      .replaceAll(REPLACEMENT, (_, at: number) => buffer.toString("latin1", at, at + 1));
  if (encoding !== "utf-8") return iconv.decode(buffer, encoding);
  // Skipping the mark before decoding lets plain text take one byte for each character in memory.
  return buffer.toString("utf8", bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0);
}

/** Real source holds the odd control character, and may be padded with NULs to the end of a block. */
export function looksBinary(text: string): boolean {
  let end = Math.min(text.length, SAMPLE);
  while (end > 0 && text.charCodeAt(end - 1) === 0) end--;
  if (end === 0) return text.length > 0;
  let controls = 0;
  for (let at = 0; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code < 9 || (code > 13 && code < 26) || (code > 27 && code < 32)) controls++;
  }
  return controls >= 3 && controls * 20 > end;
}

/** Source is mostly ASCII, so in UTF-16 every other byte is zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const end = Math.min(bytes.length, 128) & ~1;
  let little = 0;
  let big = 0;
  for (let at = 0; at < end; at += 2) {
    if (bytes[at] !== 0 && bytes[at + 1] === 0) little++;
    if (bytes[at] === 0 && bytes[at + 1] !== 0) big++;
  }
  if (little > end * 0.4) return "utf-16le";
  return big > end * 0.4 ? "utf-16be" : undefined;
}
