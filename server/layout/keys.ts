// Which bytes a key is, and which field lies there.
import type { Unknown } from "../../grammar/model/declarations";
import type { ByteSegment, Key, Segment } from "../../grammar/model/keys";
import type { LayoutNode } from "./node";

export interface PlacedSegment {
  readonly definition: Segment;
  /** From 0. Null where it is unknown, and for a segment that is no bytes of the record. */
  readonly offset: number | null;
  readonly length: number | null;
  /** The field or group that is exactly these bytes. */
  readonly field: LayoutNode | undefined;
  readonly unknown: Unknown | undefined;
}

export interface PlacedKey extends Omit<Key, "segments"> {
  readonly segments: readonly PlacedSegment[];
}

/** The access keys of a Repository structure. Any other node has none. */
export function keysOf(structure: LayoutNode): PlacedKey[] {
  return placeKeys(structure.declaration.keyed?.keys ?? [], structure);
}

/** The keys of a schema or of a file, laid over the record that they index, if that is known. */
export function placeKeys(keys: readonly Key[], record: LayoutNode | undefined): PlacedKey[] {
  return keys.map((key) => ({ ...key, segments: key.segments.map((segment) => placeSegment(segment, record)) }));
}

function placeSegment(definition: Segment, record: LayoutNode | undefined): PlacedSegment {
  const nowhere = { definition, offset: null, length: null, field: undefined, unknown: undefined };
  if (definition.kind === "bytes") {
    const { offset, length } = definition;
    return { ...nowhere, offset, length, field: record && fieldAt(record, definition) };
  }
  if (definition.kind !== "field") return nowhere;
  const field = record && fieldNamed(record, definition.field);
  if (!field) {
    const reason = `No single field of the structure is named \`${definition.field}\`.`;
    return { ...nowhere, unknown: { reason, cure: "Correct the key's segment." } };
  }
  return { definition, offset: offsetWithin(record, field), length: field.size, field, unknown: field.unknown };
}

/** The fields and groups of a record, each before those that it holds. A field of a structure type counts as one. */
export function fieldsOf(record: LayoutNode): LayoutNode[] {
  return record.members.flatMap((member) => (member.kind === "field" ? member : [member, ...fieldsOf(member)]));
}

export function offsetWithin(record: LayoutNode, field: LayoutNode): number | null {
  return field.offset === null || record.offset === null ? null : field.offset - record.offset;
}

/** As a key or a tag names it: a member, a dotted path, or the only field of that name within the groups. */
export function fieldNamed(record: LayoutNode, path: string): LayoutNode | undefined {
  let found: LayoutNode | undefined = record;
  for (const name of path.toLowerCase().split(".")) {
    if (!found) break;
    const isNamed = (node: LayoutNode): boolean => node.name?.toLowerCase() === name;
    const member: LayoutNode | undefined = found.members.find(isNamed);
    const matches: LayoutNode[] = member ? [member] : fieldsOf(found).filter(isNamed);
    found = matches.length === 1 ? matches[0] : undefined;
  }
  return found;
}

/** The named field that is exactly these bytes: for choice a plain field, else a group or an overlay. */
export function fieldAt(record: LayoutNode, bytes: Pick<ByteSegment, "offset" | "length">): LayoutNode | undefined {
  const exact = fieldsOf(record).filter(
    (field) => field.name && offsetWithin(record, field) === bytes.offset && field.size === bytes.length,
  );
  return exact.find(({ kind, overlay }) => kind === "field" && !overlay) ?? exact[0];
}
