// The keys that a field is part of, from the Repository and from the XDL and FDL files that describe its record.
import type { Declaration } from "../../../grammar/model/declarations";
import type { Place } from "../../../grammar/model/source";
import type { Analysis } from "../../layout/analysis";
import { fieldsOf, keysOf, offsetWithin, type PlacedKey, type PlacedSegment, placeKeys } from "../../layout/keys";
import type { LayoutNode } from "../../layout/node";
import { recordOf } from "../../layout/tree";

/** Several files that define a key alike give one. */
export interface SharedKey extends PlacedKey {
  /** Its definitions, each in its own file. */
  readonly copies: PlacedKey[];
}

export interface KeyPart {
  readonly key: SharedKey;
  /** Which of its segments. */
  readonly index: number;
  /** How the field's bytes relate to the segment's. */
  readonly fit: "exact" | "within" | "partial";
}

const isSamePlace = (one: Place, other: Place): boolean =>
  one.start === other.start && one.source.path === other.source.path;

/** Answers for any number of nodes of one analysis, and looks each record's keys up once. */
export class FieldKeys {
  private readonly byRecord = new Map<LayoutNode, SharedKey[]>();
  private readonly structures = new Map<object, LayoutNode | undefined>();
  private readonly fieldsByStart = new Map<LayoutNode, Map<number, LayoutNode>>();

  constructor(private readonly analysis: Analysis) {}

  /** Of a record or structure itself. */
  keysOf(record: LayoutNode): SharedKey[] {
    const known = this.byRecord.get(record);
    if (known) return known;
    const ofFiles = this.analysis.neighbours
      .definitionsOf(record.declaration)
      .flatMap(({ keys }) => placeKeys(keys, record));
    const shared = new Map<string, SharedKey>();
    for (const key of [...keysOf(record), ...ofFiles].filter(({ unread }) => !unread)) {
      const shape = JSON.stringify([
        key.number,
        key.duplicates,
        key.segments.map((each) => [each.offset, each.length]),
      ]);
      const first = shared.get(shape) ?? { ...key, copies: [] };
      first.copies.push(key);
      shared.set(shape, first);
    }
    const keys = [...shared.values()].sort((one, other) => one.number - other.number);
    this.byRecord.set(record, keys);
    return keys;
  }

  partsOf(node: LayoutNode): KeyPart[] {
    if (recordOf(node) === node) return [];
    const own = this.partsInOwnRecord(node);
    const original = own.length === 0 ? this.originalOf(node.declaration) : undefined;
    return original ? this.partsInOwnRecord(original) : own;
  }

  private partsInOwnRecord(field: LayoutNode): KeyPart[] {
    const record = recordOf(field);
    const keys = this.keysOf(record);
    const [offset, { size }] = [offsetWithin(record, field), field];
    return keys.flatMap((key) =>
      key.segments.flatMap((segment, index) => {
        const fit = segment.field === field ? "exact" : fitOf(offset, size, segment);
        return fit ? { key, index, fit } : [];
      }),
    );
  }

  /** For a field that a Repository include brought, that field in its schema. */
  private originalOf({ inclusion, at }: Declaration): LayoutNode | undefined {
    const name = inclusion?.kind === "repository" ? inclusion.target.found : undefined;
    if (!name) return undefined;
    if (!this.structures.has(name)) this.structures.set(name, this.analysis.neighbours.structureAt(name));
    const structure = this.structures.get(name);
    if (!structure) return undefined;
    let fields = this.fieldsByStart.get(structure);
    if (!fields) {
      const all = fieldsOf(structure);
      fields = new Map(all.map((each) => [each.declaration.at.start, each]));
      // Two groups that refer to one structure share their members' statements, so a place does not tell which is meant.
      for (const each of all) {
        const { start } = each.declaration.at;
        if (fields.get(start) !== each) fields.delete(start);
      }
      this.fieldsByStart.set(structure, fields);
    }
    const field = fields.get(at.start);
    return field && isSamePlace(field.declaration.at, at) ? field : undefined;
  }
}

export function fitOf(offset: number | null, size: number | null, segment: PlacedSegment): KeyPart["fit"] | undefined {
  if (offset === null || !size || segment.offset === null || !segment.length) return undefined;
  const [end, segmentEnd] = [offset + size, segment.offset + segment.length];
  if (offset >= segmentEnd || end <= segment.offset) return undefined;
  if (offset === segment.offset && end === segmentEnd) return "exact";
  return offset >= segment.offset && end <= segmentEnd ? "within" : "partial";
}
