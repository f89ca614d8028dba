// The keys, tags and files of a binary Repository, as schema statements.
import { type Column, type Entries, type Entry, isName, quoted } from "./entries";

const KEY = {
  /** 1 access, 0 foreign. */
  access: [44, 1],
  descending: [55, 1],
  duplicates: [56, 1],
  insertsAtEnd: [57, 1],
  modifiable: [58, 1],
  number: [62, 3],
  segments: [71, 1],
} as const satisfies Record<string, Column>;
/** Each is the first of 8. The only kind in any sample is F, a field. */
const SEGMENT = { kind: [72, 1], field: [144, 30], type: [624, 1], order: [632, 1] } as const;
const SEGMENT_TYPES = ["", "ALPHA", "NOCASE", "DECIMAL", "INTEGER", undefined, "SEQUENCE", "TIMESTAMP", "CTIMESTAMP"];
const SEGMENT_ORDERS = ["", "ASCENDING", "DESCENDING"];

/** The only sample is one comparison for equality, with 1 as its kind and as its operator. */
const TAG = { kind: [44, 1], field: [45, 30], operator: [75, 1], value: [76, 15] } as const;

const FILES = "0002G";
const FILE = { type: [55, 15], path: [70, 255] } as const;
/** For each file, the names of its structures. */
const ASSIGNMENTS = "0003G";

/** Undefined if any has a code that is not known, since some of them would pass for all. */
export function keysAndTags(id: string, entries: Entries): string[] | undefined {
  const tags = entries.all(`${id}T`);
  const statements = [...entries.inSequence(`${id}K`).map(keyStatement), ...tags.map(tagStatement)];
  return tags.length <= 1 && statements.every((each) => each !== undefined) ? statements : undefined;
}

function keyStatement(key: Entry): string | undefined {
  const segments = Array.from({ length: key.number(KEY.segments) }, (_, index) => segment(key, index));
  if (!isName(key.name) || segments.length === 0 || segments.includes(undefined)) return undefined;
  const isSet = (column: Column): boolean => key.number(column) === 1;
  const access = [
    `ACCESS   Order ${isSet(KEY.descending) ? "DESCENDING" : "ASCENDING"}`,
    isSet(KEY.duplicates) ? `Dups YES   Insert ${isSet(KEY.insertsAtEnd) ? "END" : "FRONT"}` : "Dups NO",
    ...(isSet(KEY.modifiable) ? ["Modifiable YES"] : []),
    ...(/^\d+$/.test(key.text(KEY.number)) ? [`Krf ${key.text(KEY.number)}`] : []),
  ];
  return [`Key ${key.name}`, ...(isSet(KEY.access) ? access : ["FOREIGN"]), ...segments].join("   ");
}

function segment(key: Entry, index: number): string | undefined {
  const own = ([offset, length]: Column): Column => [offset + index * length, length];
  const field = key.text(own(SEGMENT.field));
  const type = SEGMENT_TYPES[key.number(own(SEGMENT.type))];
  const order = SEGMENT_ORDERS[key.number(own(SEGMENT.order))];
  if (key.text(own(SEGMENT.kind)) !== "F" || !isName(field) || type === undefined || order === undefined)
    return undefined;
  return `Segment FIELD ${field}${type && ` SegType ${type}`}${order && ` SegOrder ${order}`}`;
}

function tagStatement(tag: Entry): string | undefined {
  const [field, value] = [tag.text(TAG.field), tag.text(TAG.value)];
  const isKnown = tag.text(TAG.kind) === "1" && tag.text(TAG.operator) === "1" && isName(field);
  return isKnown && quoted(value) === `"${value}"` ? `Tag FIELD ${field} EQ "${value}"` : undefined;
}

/** Only files of which every structure is among `described`. */
export function fileStatements(entries: Entries, described: ReadonlySet<string>): string[] {
  return entries.all(FILES).flatMap((file) => {
    const assigned = (entries.named(ASSIGNMENTS, file.name)?.items(30) ?? []).map((name) => name.trimEnd());
    const type = fileType(file.text(FILE.type));
    if (!isName(file.name) || !type || assigned.length === 0 || !assigned.every((name) => described.has(name)))
      return [];
    return `File ${file.name}   ${type}   ${quoted(file.text(FILE.path))}   Assign ${assigned.join(", ")}`;
  });
}

/** The Repository stores the schema's own words. */
export function fileType(stored: string): string | undefined {
  return /^(?:DBL ISAM|RELATIVE|ASCII|USER DEFINED)$/.test(stored) ? stored : undefined;
}
