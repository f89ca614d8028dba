// The key, or the segment of one, that is written at a place of an XDL file, an FDL file or a schema.
import { traitsOf } from "../../../grammar/front-ends";
import type { Key } from "../../../grammar/model/keys";
import { type Place, touches } from "../../../grammar/model/source";
import type { FileView, StoredRecords } from "../../layout/analysis";
import { fieldsOf, offsetWithin, type PlacedSegment, placeKeys } from "../../layout/keys";
import type { LayoutNode } from "../../layout/node";
import { fitOf } from "./field-keys";

export interface KeyAt {
  readonly key: Key;
  /** Which segment, if the place is on one. */
  readonly index: number | undefined;
  readonly place: Place;
  /** Undefined in a schema, where the record is the key's own structure. */
  readonly stored: StoredRecords | undefined;
  readonly records: readonly LayoutNode[];
}

export function storedRecordsOf({ analysis }: FileView): StoredRecords {
  return analysis.neighbours.storedRecords(analysis.unit.fileDefinition?.name);
}

export function keyAt(view: FileView, index: number): KeyAt | undefined {
  const { unit, layouts } = view.analysis;
  if (unit.fileDefinition) {
    const found = among(unit.fileDefinition.keys, index);
    if (!found) return undefined;
    const stored = storedRecordsOf(view);
    return { ...found, stored, records: stored.found ?? [] };
  }
  if (!traitsOf(unit).isRepository) return undefined;
  // The commonest hover is that of a field, which needs no look at the other structures.
  if (!/\b(?:key|segment)\b/i.test(view.source.lineText(view.source.lineAt(index)))) return undefined;
  const structure = unit.declarations.findLast(({ at }) => at.start <= index);
  const found = among(structure?.keyed?.keys ?? [], index);
  return structure && found && { ...found, stored: undefined, records: [layouts.of(structure)] };
}

function among(keys: readonly Key[], index: number): Pick<KeyAt, "key" | "index" | "place"> | undefined {
  const holds = (place: Place | undefined): boolean => place !== undefined && touches(place, index);
  for (const key of keys) {
    for (const [number, segment] of key.segments.entries()) {
      const place = [segment.at, segment.kind === "bytes" ? segment.lengthAt : undefined].find(holds);
      if (place) return { key, index: number, place };
    }
    const place = key.extent && holds(key.extent) ? wordAt(key.extent, index) : [key.at].find(holds);
    if (place) return { key, index: undefined, place };
  }
  return undefined;
}

/** Undefined between words and in a comment. */
function wordAt({ source }: Place, index: number): Place | undefined {
  const line = source.lineAt(index);
  const from = source.lineStart(line);
  const words = source.lineText(line).replace(/!.*/, "").matchAll(/\w+/g);
  return [...words]
    .map((word) => ({ source, start: from + word.index, end: from + word.index + word[0].length }))
    .find((word) => touches(word, index));
}

export function segmentsAt({ key, index }: KeyAt, record: LayoutNode | undefined): PlacedSegment[] {
  const segments = placeKeys([key], record).flatMap((placed) => placed.segments);
  return index === undefined ? segments : segments.slice(index, index + 1);
}

/** The field that a segment is or, if there is none, those that it touches. Overlays count only where nothing else does. */
export function fieldsUnder(segment: PlacedSegment, record: LayoutNode): LayoutNode[] {
  if (segment.field) return [segment.field];
  const touched = fieldsOf(record).filter(
    (field) => field.kind === "field" && fitOf(offsetWithin(record, field), field.size, segment),
  );
  const plain = touched.filter(({ overlay, parent }) => !overlay && !parent?.overlay);
  return plain.length > 0 ? plain : touched;
}
