// Bytes of a data record as text. A record is held as a "byte string", one character for each byte, which is quick to cut.
import iconv from "iconv-lite";
import { storedAs } from "../../workspace/files/decoding";

const BEYOND_PRINTABLE = /[^ -~]/;
const BEYOND_ASCII = /[\x80-\xff]/;

export function byteString(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1");
}

/** UTF-16 can only be meant for the source files: no alpha field is stored in it. */
export function dataEncoding(configured = "auto"): string {
  const stored = storedAs(configured);
  if (stored === "single-byte") return configured;
  return stored === "utf-8" ? stored : "auto";
}

/** Undefined for bytes that are no text in `encoding`. "auto" takes valid UTF-8 as that, and the rest as windows-1252. */
export function textOf(raw: string, encoding: string): string | undefined {
  if (!BEYOND_ASCII.test(raw)) return raw;
  const bytes = Buffer.from(raw, "latin1");
  if (encoding === "auto" || encoding === "utf-8") {
    const text = bytes.toString("utf8");
    if (!text.includes("\ufffd") || Buffer.from(text).equals(bytes)) return text;
    if (encoding === "utf-8") return undefined;
    // As in Windows, the five bytes that the code page leaves out stand for the control characters of their number.
    return iconv.decode(bytes, "windows-1252").replace(/\ufffd/g, (_, index: number) => raw.charAt(index));
  }
  const text = iconv.decode(bytes, encoding);
  return text.includes("\ufffd") ? undefined : text;
}

export function continuesLetter(text: string, index: number): boolean {
  return (text.charCodeAt(index) & 0xc0) === 0x80;
}

function escaped(character: string): string {
  return `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
}

/** Every byte that is not printable ASCII becomes `\xNN`, and so does a backslash that could be taken for one. */
export function printable(raw: string): string {
  return raw.replace(/[^ -~]|\\(?=x[\da-f]{2})/gi, escaped);
}

/** Text that cannot move a terminal's cursor, and still shows what it holds. */
export function withoutControls(text: string): string {
  return BEYOND_PRINTABLE.test(text) ? text.replace(/\p{Cc}/gu, escaped) : text;
}
