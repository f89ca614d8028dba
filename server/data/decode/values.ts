// How the bytes of each type spell a value. Numbers are worked out as text, so that 28 digits stay exact.
import type { ValueFormat } from "../../../grammar/model/declarations";
import { dataEncoding, textOf } from "./data-text";

export interface DecodeOptions {
  /** "auto", or the name of an encoding. */
  readonly encoding?: string | undefined;
  readonly bigEndian?: boolean | undefined;
}

export interface ValueReader {
  /** Takes a field's byte string. Undefined if the bytes do not fit the type. */
  readonly read: (raw: string) => string | undefined;
  /** What the bytes should have been, to follow "is not". */
  readonly expected: string;
}

const [BLANK, ZERO, NINE] = [0x20, 0x30, 0x39];
/** `p` to `y` are the digits 0 to 9 with this added. */
const NEGATIVE = 0x40;

export function isBinary({ kind }: ValueFormat): boolean {
  return kind !== "alpha" && kind !== "decimal" && kind !== "number-text";
}

export function isNumeric({ kind }: ValueFormat): boolean {
  return kind === "decimal" || kind === "packed" || kind === "number-text" || kind === "integer";
}

/** One spelling for each number, with every digit kept. Undefined for other text. */
export function normalNumber(text: string): string | undefined {
  const [, sign, whole = "", fraction = ""] = /^([+-]?)(\d*)(?:\.(\d*))?$/.exec(text.trim()) ?? [];
  if (whole + fraction === "") return undefined;
  const digits = `${whole.replace(/^0+/, "")}.${fraction.replace(/0+$/, "")}`;
  return sign === "-" && digits !== "." ? `-${digits}` : digits;
}

export function readerFor(format: ValueFormat, { encoding, bigEndian = false }: DecodeOptions): ValueReader {
  switch (format.kind) {
    case "alpha": {
      const name = dataEncoding(encoding);
      return { read: (raw) => textOf(withoutEndBlanks(raw), name), expected: `text in ${name}` };
    }
    case "decimal":
      return {
        read: (raw) => decimal(raw, format.places),
        expected: "a decimal (digits or blanks, the last `p` to `y` if negative)",
      };
    case "number-text":
      return numberText(format.places);
    case "packed":
      return { read: (raw) => packed(raw, format.places), expected: "a packed decimal with the sign C, D or F" };
    case "integer":
      return { read: (raw) => integer(raw, format.signed, bigEndian), expected: "an integer" };
    case "boolean":
      return { read: (raw) => String(/[^\0]/.test(raw)), expected: "a boolean" };
    case "float":
      return { read: (raw) => float(raw, bigEndian), expected: "a floating-point number" };
    case "handle":
    case "opaque":
      return { read: (raw) => `0x${hexOf(raw)}`, expected: "bytes" };
  }
}

/** Each digit of a date or a time has its own meaning: 000229 is not the number 229. */
export function withLeadingZeros({ read, expected }: ValueReader): ValueReader {
  return {
    read(raw) {
      const value = read(raw);
      return value?.startsWith("-") ? value : value?.padStart(raw.length, "0");
    },
    expected,
  };
}

function withoutEndBlanks(raw: string): string {
  let end = raw.length;
  while (end > 0 && raw.charCodeAt(end - 1) === BLANK) end--;
  return raw.slice(0, end);
}

function hexOf(raw: string): string {
  return Buffer.from(raw, "latin1").toString("hex");
}

function numberOf(digits: string, places: number, isNegative: boolean): string {
  let first = 0;
  while (first < digits.length && digits.charCodeAt(first) === ZERO) first++;
  const sign = isNegative && first < digits.length ? "-" : "";
  const significant = digits.slice(first).padStart(places + 1, "0");
  return places > 0 ? `${sign}${significant.slice(0, -places)}.${significant.slice(-places)}` : sign + significant;
}

function decimal(raw: string, places: number): string | undefined {
  const last = raw.charCodeAt(raw.length - 1) - NEGATIVE;
  const isNegative = last >= ZERO && last <= NINE;
  const digits = isNegative ? raw.slice(0, -1) + String.fromCharCode(last) : raw;
  let hasBlanks = false;
  for (let index = 0; index < digits.length; index++) {
    const code = digits.charCodeAt(index);
    if (code === BLANK) hasBlanks = true;
    else if (code < ZERO || code > NINE) return undefined;
  }
  return numberOf(hasBlanks ? digits.replaceAll(" ", "0") : digits, places, isNegative);
}

/** The point must stand where the declaration puts it: elsewhere, it shows that the fields have slipped. */
function numberText(places: number): ValueReader {
  const pattern = new RegExp(`^(-?)(\\d*)${places > 0 ? `\\.(\\d{${places}})` : "\\.?"}$`);
  return {
    read(raw) {
      const text = raw.replace(/^ +/, "");
      const [match, sign, whole = "", fraction = ""] = pattern.exec(text) ?? [];
      if (text !== "" && (!match || whole + fraction === "")) return undefined;
      return numberOf(whole + fraction, places, sign === "-");
    },
    expected: places > 0 ? `a right-aligned number with ${places} after its point` : "a right-aligned whole number",
  };
}

function packed(raw: string, places: number): string | undefined {
  const hex = hexOf(raw);
  return /^\d*[cdf]$/.test(hex) ? numberOf(hex.slice(0, -1), places, hex.endsWith("d")) : undefined;
}

/** A number holds this many bytes exactly; a bigint is several times slower. */
const EXACT_BYTES = 6;

function integer(raw: string, signed: boolean, bigEndian: boolean): string {
  const size = raw.length;
  const byteAt = (rank: number): number => raw.charCodeAt(bigEndian ? rank : size - 1 - rank);
  const highest = signed && byteAt(0) > 0x7f ? byteAt(0) - 0x100 : byteAt(0);
  let value = highest;
  for (let rank = 1; rank < Math.min(size, EXACT_BYTES); rank++) value = value * 0x100 + byteAt(rank);
  if (size <= EXACT_BYTES) return String(value);
  let large = BigInt(value);
  for (let rank = EXACT_BYTES; rank < size; rank++) large = large * 0x100n + BigInt(byteAt(rank));
  return String(large);
}

function float(raw: string, bigEndian: boolean): string {
  const bytes = Buffer.from(raw, "latin1");
  if (bigEndian) bytes.reverse();
  if (bytes.length === 8) return String(bytes.readDoubleLE());
  const value = bytes.readFloatLE();
  // The fewest digits that give the same single: 0.1, not 0.10000000149011612.
  const candidates = [6, 7, 8, 9].map((digits) => Number(value.toPrecision(digits)));
  return String(candidates.find((each) => Math.fround(each) === value) ?? value);
}
