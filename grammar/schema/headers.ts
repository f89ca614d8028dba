// What a Field or Group statement becomes in DBL.
import type { IToken } from "chevrotain";
import { type Declaration, type DeclarationKind, type DeclaredType, type Header, NONE } from "../model/declarations";
import { type Expression, numberExpression } from "../model/expressions";
import type { Span } from "../model/source";
import type { Attribute } from "./statement-parser";
import { endOf, Text } from "./tokens";

/** The values of a statement's attributes as text, with those of its template. */
export type Traits = ReadonlyMap<string, readonly string[]>;

const CANCELS = new Map([
  ["nosize", "size"],
  ["nodimension", "dimension"],
  ["noprecision", "precision"],
  ["nodesc", "description"],
]);
const DEFAULT_STORAGE = new Map([
  ["date", "yymmdd"],
  ["time", "hhmm"],
]);
/** Each letter of a storage format is one digit. */
const STORAGE_FORMAT = /^(?:(?:yy)?yy(?:mmdd|jjj|pp)|hhmm(?:ss)?)$/;
const LETTERS = new Map<string, "a" | "d" | "i">([
  ["alpha", "a"],
  ["binary", "a"],
  ["user", "a"],
  ["struct", "a"],
  ["decimal", "d"],
  ["date", "d"],
  ["time", "d"],
  ["integer", "i"],
  ["autoseq", "i"],
  ["autotime", "i"],
]);
const IMPLIED_SIZES = new Map([
  ["boolean", 4],
  ["enum", 4],
  ["autoseq", 8],
  ["autotime", 8],
]);

export function traitsOf(attributes: ReadonlyMap<string, Attribute>, inherited?: Traits): Traits {
  const traits = new Map(inherited);
  const storage = attributes.get("stored")?.values[0]?.image.toLowerCase();
  if (storage && STORAGE_FORMAT.test(storage)) traits.delete("size");
  for (const [word, { values }] of attributes) {
    const cancelled = CANCELS.get(word);
    const texts = values.map((value) => (value.tokenType === Text ? value.image.slice(1, -1) : value.image));
    if (cancelled) traits.delete(cancelled);
    else traits.set(word, texts);
  }
  return traits;
}

export function trait(traits: Traits, word: string): string | undefined {
  return traits.get(word)?.[0];
}

/** `from` is where the span counts from, within the tokens' statement. */
export function spanOf(first: IToken, last = first, from = 0): Span {
  return { start: first.startOffset - from, end: endOf(last) - from };
}

export function plainHeader(kind: DeclarationKind, name: string | undefined, nameSpan: Span, comment?: string): Header {
  return { kind, name, nameSpan, modifiers: NONE, type: undefined, dimensions: NONE, values: NONE, comment };
}

/** The format of a date or a time, in lower case. */
export function storageOf(traits: Traits): string | undefined {
  const usual = DEFAULT_STORAGE.get(trait(traits, "type")?.toLowerCase() ?? "");
  return usual && (trait(traits, "stored")?.toLowerCase() ?? usual);
}

function elementSize(type: string, traits: Traits): number | undefined {
  const stated = trait(traits, "size");
  if (stated !== undefined) return Number(stated);
  const storage = storageOf(traits);
  return storage && STORAGE_FORMAT.test(storage) ? storage.length : IMPLIED_SIZES.get(type);
}

/** The DBL type, or what is wrong with the statement. `model` is the structure that its Struct names. */
export function typeOf(
  traits: Traits,
  isGroup: boolean,
  model: Declaration | undefined,
  at: Span,
): DeclaredType | string {
  const { start, end } = at;
  const type = trait(traits, "type")?.toLowerCase() ?? (isGroup ? "alpha" : undefined);
  if (type === undefined) return "This field has no type. Add `Type` or `Template`.";
  if (type === "struct" && model && !isGroup) return { start, end, kind: "like", text: model.header.name ?? "", model };
  const size = isGroup && !traits.has("size") ? undefined : elementSize(type, traits);
  if (size !== undefined && !Number.isSafeInteger(size)) return "This size is too large. Correct it.";
  if (size !== undefined && !isGroup && type === "boolean") {
    return { start, end, kind: "fixed", text: "boolean", bytes: size, format: { kind: "boolean" } };
  }
  if (size !== undefined && !isGroup && type === "enum") {
    const text = trait(traits, "enum") ?? "enum";
    return { start, end, kind: "fixed", text, bytes: size, format: { kind: "integer", signed: true } };
  }
  const letter = LETTERS.get(type);
  if (!letter)
    return `\`${trait(traits, "type")}\` is no Repository type. Use ALPHA, DECIMAL, INTEGER, DATE or another.`;
  if (size === undefined && !isGroup) return "This field has no size. Add `Size`.";
  const places = type === "decimal" && size !== undefined ? Number(trait(traits, "precision") ?? 0) : 0;
  return {
    start,
    end,
    kind: "sized",
    text: `${letter}${size ?? ""}${places > 0 ? `.${places}` : ""}`,
    letter,
    size: size === undefined ? undefined : numberExpression(size, at),
    places: places > 0 ? numberExpression(places, at) : undefined,
  };
}

export function positionOf(field: string, offset: string | undefined, at: Span): Expression {
  const left: Expression = { ...at, kind: "name", path: [field], wholeArray: false };
  if (offset === undefined || Number(offset) === 0) return left;
  return { ...at, kind: "binary", operator: "+", left, right: { ...at, kind: "number", digits: offset } };
}

/** A member's header under other names: its own, and that of the field which it overlays. */
export function renamed(header: Header, rename: (name: string) => string): Header {
  const within = (position: Expression): Expression => {
    if (position.kind === "name") return { ...position, path: position.path.map(rename) };
    return position.kind === "binary" ? { ...position, left: within(position.left) } : position;
  };
  return { ...header, name: header.name && rename(header.name), position: header.position && within(header.position) };
}

/** A member's header for another statement, in which only its name stands. */
export function movedTo(header: Header, at: Span): Header {
  const move = <Part extends Expression | "*" | undefined>(part: Part): Part => {
    if (typeof part !== "object") return part;
    return part.kind === "binary"
      ? { ...part, ...at, left: move(part.left), right: move(part.right) }
      : { ...part, ...at };
  };
  const { type } = header;
  return {
    ...header,
    nameSpan: at,
    type:
      type?.kind === "sized"
        ? { ...type, ...at, size: move(type.size), places: move(type.places) }
        : type && { ...type, ...at },
    dimensions: header.dimensions.map(move),
    overlay: header.overlay && at,
    position: move(header.position),
  };
}
