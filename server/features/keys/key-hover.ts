// Hovers of keys and record sizes where they are defined, and the lines that a field's hover has about its keys.
import { explained } from "../../../grammar/model/declarations";
import { type Place, touches } from "../../../grammar/model/source";
import { code, listOf, sentence } from "../../data/markdown";
import { bytes, positions, typeWithDimensions } from "../../data/wording";
import type { FileView, StoredRecords } from "../../layout/analysis";
import { offsetWithin, type PlacedSegment } from "../../layout/keys";
import type { LayoutNode } from "../../layout/node";
import { labelOf, pathOf, recordOf } from "../../layout/tree";
import { FieldKeys, fitOf, type SharedKey } from "./field-keys";
import { fieldsUnder, type KeyAt, keyAt, segmentsAt, storedRecordsOf } from "./key-at";
import { keyLabel, partLabel } from "./wording";

const MOST_LINES = 12;

export function keyHoverAt(view: FileView, index: number): { markdown: string; place: Place } | undefined {
  const sizeAt = view.analysis.unit.fileDefinition?.recordSizeAt;
  if (sizeAt && touches(sizeAt, index)) {
    const stored = storedRecordsOf(view);
    const sizes = (stored.found ?? []).map(({ declaration, size }) => `${code(labelOf(declaration))}: ${bytes(size)}`);
    return { markdown: [...sizes, ...originOf(stored)].join("\n\n"), place: sizeAt };
  }
  const found = keyAt(view, index);
  return found && { markdown: describeKey(found), place: found.place };
}

function describeKey(found: KeyAt): string {
  const { key, index, records, stored } = found;
  const { length } = key.segments;
  const title = [
    sentence(`Key ${keyLabel(key)}`),
    index !== undefined && length > 1 && `segment ${index + 1} of ${length}`,
    !key.unread && (key.duplicates ? "duplicates" : "unique"),
    key.modifiable && "modifiable",
  ];
  const lists = (records.length > 0 ? records : [undefined]).map((record) =>
    segmentsAt(found, record)
      .map((segment) => describeSegment(segment, record))
      .join("  \n"),
  );
  const unread = key.unread ? [`**Unknown:** ${sentence(explained(key.unread))}`] : [];
  const origin = stored ? originOf(stored) : [];
  return [title.filter(Boolean).join(" · "), ...lists.filter(Boolean), ...unread, ...origin].join("\n\n");
}

function describeSegment(segment: PlacedSegment, record: LayoutNode | undefined): string {
  const { definition, offset, length, unknown } = segment;
  if (definition.kind !== "bytes" && definition.kind !== "field")
    return `A segment of kind ${code(definition.kind)}, which is no bytes of the record`;
  const span = positions(offset, length);
  const where = span ? `${length === 1 ? "Position" : "Positions"} ${span}` : "Positions unknown";
  const opening = `${where} (${definition.type}${definition.descending ? ", descending" : ""})`;
  if (!record) return opening;
  const fields = fieldsUnder(segment, record).map((field) => {
    const start = offsetWithin(record, field);
    const name = `${code(pathOf(field))} ${code(typeWithDimensions(field))}`;
    return fitOf(start, field.size, segment) === "partial" ? `part of ${name} (${positions(start, field.size)})` : name;
  });
  const why = unknown ?? (segment.field ? undefined : record.unknown);
  const caveat = why ? ` **Unknown:** ${sentence(explained(why))}` : "";
  const isPastEnd = record.size !== null && offset !== null && offset + (length ?? 0) > record.size;
  if (isPastEnd) fields.push(`bytes past the end of ${code(labelOf(record.declaration))} (${bytes(record.size)})`);
  return `${opening}${fields.length > 0 ? `: ${listOf(fields)}` : why ? "" : ": no field"}${caveat}`;
}

function originOf(stored: StoredRecords): string[] {
  if (!stored.found) return [`**Record unknown:** ${sentence(explained(stored.unknown))}`];
  return [
    `Record found ${sentence(stored.rule)}`,
    ...(stored.doubt ? [`**Unconfirmed:** ${sentence(stored.doubt)}`] : []),
  ];
}

/** Of a record, its keys; of a member, those that it is part of. */
export function keyFacts(node: LayoutNode, { analysis }: FileView): string[] {
  const keys = new FieldKeys(analysis);
  const lines =
    recordOf(node) === node
      ? keys.keysOf(node).map((key) => `${sentence(`Key ${keyLabel(key)}`)}: ${contentsOf(key)} · ${filesOf(key)}`)
      : keys.partsOf(node).map((part) => `${sentence(partLabel(part))} · ${filesOf(part.key)}`);
  return lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES), `… and ${lines.length - MOST_LINES} more`] : lines;
}

function contentsOf({ segments }: SharedKey): string {
  return segments
    .map(({ field, offset, length, definition }) =>
      field?.name
        ? code(field.name)
        : (positions(offset, length) ?? (definition.kind === "field" ? "unknown" : definition.kind)),
    )
    .join(" + ");
}

function filesOf({ copies }: SharedKey): string {
  return listOf([...new Set(copies.flatMap(({ at }) => (at ? code(at.source.fileName) : [])))], 3);
}
