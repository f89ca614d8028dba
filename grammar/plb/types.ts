// How many bytes each kind of variable takes in a file.
import { UNDECODED } from "../model/constants";
import type { DeclaredType, Unknown, ValueFormat } from "../model/declarations";
import type { Source, Span } from "../model/source";
import { literalValue } from "./lines";
import type { Parts, Value } from "./operand-parser";
import type { Symbols } from "./symbols";
import { Digits, Literal } from "./tokens";

/** The length of one element, why it is unknown, or what is wrong with the statement. */
export type Length =
  | {
      readonly bytes: number;
      readonly format: ValueFormat;
      readonly text: string;
      readonly unconfirmed?: string | undefined;
    }
  | Unknown
  | string;

const ALPHA: ValueFormat = { kind: "alpha" };
const INTEGER_SIZES = [1, 2, 3, 4, 8];

export const POINTER: Unknown = {
  reason: "A pointer is written to a file as whatever it points to when the program runs.",
  cure: "Look at the variable that it points to.",
};

export function undocumented(what: string): Unknown {
  return {
    reason: `The length of ${what} in a file is not documented.`,
    cure: "Use DIM, FORM or INTEGER with a size where the layout matters.",
  };
}

export function unknownType(text: string, unknown: Unknown, span: Span): DeclaredType {
  return { kind: "unknown", text, unknown, start: span.start, end: span.end };
}

export function typeOfLength(length: Exclude<Length, string>, written: string, span: Span): DeclaredType {
  return "reason" in length
    ? unknownType(written, length, span)
    : { kind: "fixed", start: span.start, end: span.end, ...length };
}

function sizeOf(value: Value | undefined, symbols: Symbols): number | Unknown | string {
  const size = value ? symbols.numberOf(value, "decimal") : 0;
  return typeof size === "number" && size < 0 ? `A size cannot be ${size}. Correct it.` : size;
}

/** `010` would be eight if the compiler read it like other numbers. */
function leadingZeroNote(...values: (Value | undefined)[]): string | undefined {
  const token = values.find(
    (value) => value?.token.tokenType === Digits && /^0+[1-9]\d+$/.test(value.token.image),
  )?.token;
  return token && `The size \`${token.image}\` is taken to be decimal, not octal.`;
}

function formLength({ size, point, places }: Parts, symbols: Symbols): Length {
  if (size?.token.tokenType === Literal) {
    const text = literalValue(size.token.image);
    const format = {
      kind: "number-text",
      places: text.includes(".") ? text.length - text.indexOf(".") - 1 : 0,
    } as const;
    const unconfirmed = "A FORM with a literal is taken to be as long as the literal, with its blanks, sign and point.";
    return { bytes: text.length, format, text: `FORM ${size.token.image}`, unconfirmed };
  }
  if (!size && !places) return "FORM needs a size, such as `5` or `3.2`, or a literal.";
  const [whole, decimals] = [sizeOf(size, symbols), sizeOf(places, symbols)];
  if (typeof whole !== "number") return whole;
  if (typeof decimals !== "number") return decimals;
  return {
    bytes: whole + (point ? 1 + decimals : 0),
    format: { kind: "number-text", places: decimals },
    text: `FORM ${size ? whole : ""}${point ? "." : ""}${places ? decimals : ""}`,
    unconfirmed:
      point && decimals === 0
        ? "A point with no places after it is taken to be stored."
        : leadingZeroNote(size, places),
  };
}

/** For DIM, FORM and INTEGER. `verb` is in lower case. */
export function variableLength(verb: string, parts: Parts, symbols: Symbols): Length {
  const { size, pointer, point, sharing } = parts;
  if (sharing?.image === "%%") {
    return { reason: "A `%%` variable takes its size from another program.", cure: "Look at its `%` declaration." };
  }
  if (pointer && (verb !== "dim" || !size)) return POINTER;
  if (verb === "form") return formLength(parts, symbols);
  const keyword = verb.toUpperCase();
  if (!size || point) return `${keyword} needs a whole number as its size.`;
  if (verb === "integer" && size.token.tokenType === Literal) return undocumented("an INTEGER without a size");
  const bytes = sizeOf(size, symbols);
  if (typeof bytes !== "number") return bytes;
  if (verb === "integer") {
    if (!INTEGER_SIZES.includes(bytes))
      return `An INTEGER has 1, 2, 3, 4 or 8 bytes, not ${bytes}. Choose one of those.`;
    return { bytes, format: { kind: "integer", signed: false }, text: `INTEGER ${bytes}` };
  }
  const unconfirmed = pointer ? "`DIM ^n` is taken to be written as n bytes." : leadingZeroNote(size);
  return { bytes, format: ALPHA, text: `DIM ${pointer?.image ?? ""}${bytes}`, unconfirmed };
}

export function initLength({ values }: Parts, symbols: Symbols, source: Source): Length {
  let bytes = 0;
  for (const { token } of values) {
    if (token.tokenType === Literal) {
      bytes += source.byteLength(literalValue(token.image));
    } else if (token.tokenType === Digits || symbols.get(token.image)?.kind === "equ") {
      bytes++;
    } else {
      return {
        reason: `\`${token.image}\` is no literal, number or EQU that has been seen, so its length is not known.`,
        cure: "Write it as a literal, or make its include file available.",
      };
    }
  }
  if (Number.isNaN(bytes)) return UNDECODED;
  const unconfirmed = bytes === 0 ? "An empty INIT is taken to have no bytes." : undefined;
  return { bytes, format: ALPHA, text: "INIT", unconfirmed };
}

export const BOOLEAN_LENGTH: Length = { bytes: 1, format: { kind: "number-text", places: 0 }, text: "BOOLEAN" };
