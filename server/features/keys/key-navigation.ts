// From a key to its fields, and from a field to its keys.
import { namePlace } from "../../../grammar/model/declarations";
import { type Place, touches } from "../../../grammar/model/source";
import type { FileView } from "../../layout/analysis";
import { declarationAt } from "../../layout/tree";
import { FieldKeys } from "./field-keys";
import { fieldsUnder, keyAt, segmentsAt, storedRecordsOf } from "./key-at";

export function keyJumpAt(view: FileView, index: number): { from: Place; to: Place[] } | undefined {
  const { analysis } = view;
  const sizeAt = analysis.unit.fileDefinition?.recordSizeAt;
  if (sizeAt && touches(sizeAt, index))
    return { from: sizeAt, to: (storedRecordsOf(view).found ?? []).map(({ declaration }) => namePlace(declaration)) };

  const found = keyAt(view, index);
  if (found) {
    const fields = found.records.flatMap((record) =>
      segmentsAt(found, record).flatMap((segment) => fieldsUnder(segment, record)),
    );
    return { from: found.place, to: fields.map(({ declaration }) => namePlace(declaration)) };
  }

  const declaration = declarationAt(view, index);
  if (!declaration?.parent || declaration.header.kind === "enum-member") return undefined;
  const from = namePlace(declaration);
  if (!touches(from, index)) return undefined;
  const places = new FieldKeys(analysis)
    .partsOf(analysis.layouts.of(declaration))
    .flatMap((part) => part.key.copies.flatMap(({ segments }) => segments[part.index]?.definition.at ?? []));
  // A schema's own keys stand a few lines below. The positions in another file are what is hard to find.
  const elsewhere = places.filter(({ source }) => source.path !== view.source.path);
  return elsewhere.length > 0 ? { from, to: elsewhere } : undefined;
}
