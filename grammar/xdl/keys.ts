// Reads one KEY section, in the spelling of XDL or of FDL.
import type { Unknown } from "../model/declarations";
import type { ByteSegment, Key } from "../model/keys";
import type { Place } from "../model/source";
import { expansionsOf, truthOf } from "./keywords";
import type { Section, Setting, Value } from "./sections";
import type { ValueReader } from "./values";

const MOST_SEGMENTS = 8;
const TYPES = ["alpha", "nocase", "decimal", "integer", "unsigned", "sequence", "timestamp", "ctimestamp"];
const FDL_TYPES = new Map([
  ["string", "alpha"],
  ["collated", "alpha"],
  ["decimal", "packed"],
  ...[1, 2, 4, 8].flatMap((size) => [[`int${size}`, "integer"] as const, [`bin${size}`, "unsigned"] as const]),
]);
/** FDL puts a `d` before a type for descending order. */
const FDL_WORDS = [...FDL_TYPES.keys()].flatMap((word) => [word, `d${word}`]);

const UNREAD: Unknown = { reason: "The key's definition could not be read.", cure: "Correct it." };

type Extent = readonly [position: Value, length: Value];

export function isFdlKey({ settings }: Section): boolean {
  return !settings.has("START") && [...settings.keys()].some((keyword) => keyword.endsWith("POSITION"));
}

export function keyOf(section: Section, place: number, reader: ValueReader): Key<ByteSegment> {
  const { heading, settings } = section;
  const faultsBefore = reader.faults.length;
  if (heading.values.length === 0) reader.report(`KEY has no number. Write \`KEY ${place}\`.`, heading.at);
  const number = reader.number(heading.values[0], "A key's number", 0) ?? place;
  const isFdl = isFdlKey(section);
  const extents = isFdl ? fdlExtents(section, reader) : xdlExtents(section, reader);
  const types = settings.get("TYPE")?.values.map((value) => typeOf(value, isFdl, reader));
  const orders = settings.get("ORDER")?.values.map((value) => reader.word(value, ["ascending", "descending"]));

  const segments = extents.flatMap(([position, size], index): ByteSegment[] => {
    const first = isFdl ? 0 : 1;
    const start = reader.number(position, "A position", first);
    const length = reader.number(size, "A length", isFdl && index > 0 ? 0 : 1);
    if (start === undefined || !length) return [];
    const { type = "alpha", descending = false } = forSegment(types, index) ?? {};
    const isDescending = descending || forSegment(orders, index) === "descending";
    const places = { at: position.at, lengthAt: size.at };
    return [{ kind: "bytes", offset: start - first, length, type, descending: isDescending, ...places }];
  });
  // On OpenVMS, an alternate key allows duplicates unless it says otherwise.
  const duplicates = flagOf(settings.get("DUPLICATES"), reader) ?? (isFdl && number > 0);
  const modifiable = flagOf(settings.get("MODIFIABLE") ?? settings.get("CHANGES"), reader) ?? false;
  const isWhole = segments.length > 0 && !section.hasSlip && reader.faults.length === faultsBefore;
  const extent: Place = { ...heading.at, end: section.end };
  const name = settings.get("NAME")?.values[0]?.text.trim() || undefined;
  return {
    number,
    name,
    duplicates,
    modifiable,
    segments,
    at: heading.at,
    extent,
    unread: isWhole ? undefined : UNREAD,
  };
}

/** A single value holds for every segment. */
function forSegment<Item>(items: readonly Item[] | undefined, index: number): Item | undefined {
  return items?.[items.length === 1 ? 0 : index];
}

function xdlExtents({ settings, heading, hasSlip }: Section, reader: ValueReader): Extent[] {
  const [starts, lengths] = [settings.get("START"), settings.get("LENGTH")];
  if (!starts || !lengths) {
    const missing = [starts ? [] : "START", lengths ? [] : "LENGTH"].flat().join(" and no ");
    if (!hasSlip) reader.report(`This key has no ${missing}. Each key needs both START and LENGTH.`, heading.at);
    return [];
  }
  const [positions, sizes] = [starts.values.length, lengths.values.length];
  if (positions === 0 || sizes === 0) return [];
  if (positions !== sizes) {
    reader.report(`START and LENGTH list ${positions} and ${sizes} segments. Give each segment both.`, lengths.at);
    return [];
  }
  if (positions > MOST_SEGMENTS) {
    reader.report(`This key has ${positions} segments. A key may have up to ${MOST_SEGMENTS}.`, starts.at);
    return [];
  }
  return starts.values.map((position, index) => [position, lengths.values[index] as Value]);
}

function fdlExtents({ settings, hasSlip }: Section, reader: ValueReader): Extent[] {
  return Array.from({ length: MOST_SEGMENTS }).flatMap((_, index): Extent[] => {
    const [position, length] = ["POSITION", "LENGTH"].map(
      (word) => settings.get(`SEG${index}_${word}`) ?? (index === 0 ? settings.get(word) : undefined),
    );
    const given = position ?? length;
    if (given && !(position && length) && !hasSlip)
      reader.report(`Segment ${index} needs both SEG${index}_POSITION and SEG${index}_LENGTH.`, given.at, "warning");
    const [start, size] = [position?.values[0], length?.values[0]];
    return start && size ? [[start, size]] : [];
  });
}

function typeOf(value: Value, isFdl: boolean, reader: ValueReader): { type?: string; descending?: boolean } {
  const [own, other] = isFdl ? [FDL_WORDS, TYPES] : [TYPES, FDL_WORDS];
  const among = expansionsOf(value.text, own).length === 0 && expansionsOf(value.text, other).length > 0 ? other : own;
  const word = reader.word(value, among);
  if (word === undefined) return {};
  if (among === TYPES) return { type: word };
  const ascending = FDL_TYPES.get(word);
  return { type: ascending ?? FDL_TYPES.get(word.slice(1)) ?? word, descending: ascending === undefined };
}

function flagOf(setting: Setting | undefined, reader: ValueReader): boolean | undefined {
  const value = setting?.values[0];
  const truth = value && truthOf(value.text);
  if (value && truth === undefined) reader.report(`${setting.keyword} takes \`yes\` or \`no\`.`, value.at);
  return truth;
}
