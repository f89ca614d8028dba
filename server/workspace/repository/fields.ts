// What the entry of a field or a group says. A field has its own copy of all that its template gives it.
import { type Column, type Entries, type Entry, isName, quoted } from "./entries";

const FIELD = {
  /** The owner of an explicit group's members. */
  groupId: [44, 4],
  /** 1 where a group's size is that of its members. */
  sizedByMembers: [55, 1],
  /** From 1, within its structure or group. */
  position: [56, 5],
  overlaid: [61, 30],
  overlayOffset: [91, 5],
  /** 0 a field, 1 a group, 2 a group that is an overlay. */
  group: [96, 1],
  referenceText: [97, 2],
  /** Zeros in every sample. A group's prefix is likely to be here. */
  groupOptions: [99, 22],
  template: [121, 30],
  descriptionText: [151, 2],
  /** A letter and a class. */
  type: [155, 3],
  /** The name of its structure or enum. */
  typeText: [158, 2],
  size: [161, 5],
  precision: [166, 2],
  /** 1 for Language Noview. */
  hidden: [185, 1],
} as const satisfies Record<string, Column>;
const DIMENSIONS: readonly Column[] = [168, 171, 174, 177].map((offset) => [offset, 3]);
const TEMPLATES = "0005G";
const TEMPLATE_DESCRIPTION_TEXT: Column = [85, 2];

const TYPES: ReadonlyMap<string, string> = new Map([
  ["A00", "ALPHA"],
  ["A01", "ALPHA   Stored BINARY"],
  ["A02", "STRUCT"],
  ["D00", "DECIMAL"],
  ["D01", "DATE   Stored YYMMDD"],
  ["D02", "DATE   Stored YYYYMMDD"],
  ["D03", "DATE   Stored YYJJJ"],
  ["D04", "DATE   Stored YYYYJJJ"],
  ["D05", "DATE   Stored YYPP"],
  ["D06", "DATE   Stored YYYYPP"],
  ["D08", "TIME   Stored HHMMSS"],
  ["D09", "TIME   Stored HHMM"],
  ["I00", "INTEGER"],
  ["I01", "BOOLEAN"],
  ["I02", "ENUM"],
  ["I03", "AUTOSEQ"],
  ["I04", "AUTOTIME"],
  // Each class of a user type is alpha to DBL.
  ["U00", "USER"],
  ["U01", "USER"],
  ["U02", "USER"],
]);

export interface Field {
  readonly name: string;
  readonly statement: string;
  /** Why it cannot be read, as a clause. */
  readonly problem: string | undefined;
  /** As the Repository stores it, but from 0. */
  readonly offset: number;
  /** Of one element. */
  readonly size: number;
  readonly count: number;
  /** Without a field, it overlays the last member that is no overlay. */
  readonly overlay: { readonly field?: string; readonly offset: number } | undefined;
  /** The structure that gives it its members. */
  readonly model: string | undefined;
  /** The owner of its members, if it is an explicit group. */
  readonly groupId: string | undefined;
  /** Its members may leave some of it unused. */
  readonly hasOwnSize: boolean;
}

export function readField(entry: Entry, entries: Entries): Field {
  const [code, group] = [entry.text(FIELD.type), entry.number(FIELD.group)];
  const type = TYPES.get(code);
  const [size, precision] = [entry.number(FIELD.size), entry.number(FIELD.precision)];
  const dimensions = DIMENSIONS.map((column) => entry.number(column)).filter((each) => each !== 0);
  const count = dimensions.reduce((product, each) => product * each, 1);
  const [overlaid, overlayOffset] = [entry.text(FIELD.overlaid), entry.number(FIELD.overlayOffset)];
  const isGroup = group > 0;
  const isReference = isGroup && entry.number(FIELD.referenceText) !== 0;
  const namesType = isReference || type === "STRUCT" || type === "ENUM";
  const typeName = namesType ? entries.textOf(entry, isReference ? FIELD.referenceText : FIELD.typeText) : undefined;
  const hasOwnSize = isGroup && entry.number(FIELD.sizedByMembers) === 0;
  const template = entries.named(TEMPLATES, entry.text(FIELD.template));
  const description =
    entries.textOf(entry, FIELD.descriptionText) ?? (template && entries.textOf(template, TEMPLATE_DESCRIPTION_TEXT));

  const problemOf = (): string | undefined => {
    if (!type) return `has the type code ${quoted(code)}, whose meaning is not known`;
    if (!isName(entry.name) || !isName(overlaid || "none") || Number.isNaN(size + precision + count + overlayOffset))
      return "has a damaged entry";
    if (!(group <= 2) || entry.number(FIELD.groupOptions) !== 0 || !(entry.number(FIELD.hidden) <= 1))
      return "has a prefix or another option whose code is not known";
    if (isGroup && overlaid) return "is a group that overlays a named field, whose code is not known";
    if (namesType && !isName(typeName ?? ""))
      return "names its type in the Repository's text file, where it was not found";
    return undefined;
  };
  const problem = problemOf();
  const name = isName(entry.name) ? entry.name : "UNREADABLE";
  const attributes = [
    `${isGroup ? "Group" : "Field"} ${name}`,
    isReference && `Reference ${typeName}`,
    `Type ${type}`,
    (!isGroup || hasOwnSize) && `Size ${size}`,
    precision > 0 && `Precision ${precision}`,
    type === "STRUCT" && `Struct ${typeName}`,
    type === "ENUM" && `Enum ${typeName}`,
    (count > 1 || dimensions.length > 1) && `Dimension ${dimensions.join(":")}`,
    group === 2 && "Overlay",
    overlaid && `Overlay ${overlaid}:${overlayOffset}`,
    entry.number(FIELD.hidden) === 1 && "Language Noview",
    description && `Description ${quoted(description)}`,
  ];
  const groupOverlay = group === 2 ? { offset: 0 } : undefined;
  return {
    name,
    statement: problem ? `Field ${name}` : attributes.filter(Boolean).join("   "),
    problem,
    offset: entry.number(FIELD.position) - 1,
    size,
    count,
    overlay: overlaid ? { field: overlaid, offset: overlayOffset } : groupOverlay,
    model: problem || type === "ENUM" ? undefined : typeName,
    groupId: isGroup && !isReference && !problem ? entry.text(FIELD.groupId) : undefined,
    hasOwnSize,
  };
}
