// A data file's record size and keys, as `layout` prints them.
import { explained } from "../../../grammar/model/declarations";
import type { FileDefinition } from "../../../grammar/model/keys";
import type { StoredRecords } from "../../layout/analysis";
import { type PlacedKey, placeKeys } from "../../layout/keys";
import type { LayoutNode } from "../../layout/node";
import { labelOf } from "../../layout/tree";
import { bytes, count, positions } from "../wording";
import { keysJson } from "./keys-json";

export interface StoredFile {
  readonly name: string;
  readonly definition: FileDefinition;
  /** What its header says. Only an ISAM file has one. */
  readonly recordCount?: number | undefined;
  /** Their fields give names to the keys' segments. */
  readonly records: StoredRecords;
}

export const KEY_HEADINGS = ["Key", "Size", "Positions", "Name", "Field", "Type", "Remarks"] as const;

/** Of several structures, a segment has a field only where all have one of the same name. */
export function keysOfFile({ definition, records }: StoredFile): PlacedKey[] {
  const [first, ...others] = (records.found ?? []).map((record) => placeKeys(definition.keys, record));
  const nameOf = (field: LayoutNode | undefined): string | undefined => field?.name?.toLowerCase();
  return (first ?? placeKeys(definition.keys, undefined)).map((key, number) => ({
    ...key,
    segments: key.segments.map((segment, place) =>
      others.every((keys) => nameOf(keys[number]?.segments[place]?.field) === nameOf(segment.field))
        ? segment
        : { ...segment, field: undefined },
    ),
  }));
}

/** It has the properties of every node, so that a program that walks layouts needs no special case. */
export function storedFileJson(file: StoredFile, path: string): string {
  const { recordSize = null, recordFormat, unread } = file.definition;
  return JSON.stringify({
    ...{ kind: "file", name: file.name, scope: "", file: path, line: 1, type: recordFormat },
    ...{ offset: 0, size: recordSize, elementSize: recordSize, dimensions: [], overlay: false, access: null },
    unknown: unread
      ? explained(unread)
      : recordSize === null
        ? "The file gives no record size that can be read."
        : null,
    unconfirmed: file.records.found ? (file.records.doubt ?? null) : null,
    records: file.recordCount,
    keys: keysJson(keysOfFile(file)),
    members: [],
  });
}

/** A row for each segment, under `KEY_HEADINGS`. */
export function keyRows(file: StoredFile): string[][] {
  return keysOfFile(file).flatMap(({ number, name = "", duplicates, modifiable, segments, unread }) =>
    segments.length === 0
      ? [[String(number), "unknown", "", name, "", "", unread ? `unknown: ${explained(unread)}` : ""]]
      : segments.map(({ definition, offset, length, field }, place) => {
          const ofKey = [
            duplicates && "duplicates",
            modifiable && "modifiable",
            unread && `unknown: ${explained(unread)}`,
          ];
          const remarks = [definition.descending && "descending", ...(place === 0 ? ofKey : [])].filter(Boolean);
          const [shownNumber, shownName] = place === 0 ? [String(number), name] : ["", ""];
          const bytesOf = [String(length ?? "unknown"), positions(offset, length) ?? ""];
          return [shownNumber, ...bytesOf, shownName, field?.name ?? "", definition.type, remarks.join(", ")];
        }),
  );
}

export function fileFooter({ definition, recordCount, records }: StoredFile): string[] {
  const { recordSize = null, recordFormat, keys, unread } = definition;
  const counted = (number: number, noun: string): string => `${count(number)} ${noun}${number === 1 ? "" : "s"}`;
  const size = `${recordFormat === "fixed" || recordSize === null ? "" : "at most "}${bytes(recordSize)}`;
  const held = records.found?.map((node) => `${labelOf(node.declaration)} (${bytes(node.size)})`).join(", ");
  return [
    records.found
      ? `Fields are those of ${held}, found ${records.rule}.`
      : `Fields are unknown: ${explained(records.unknown)}`,
    ...(records.found && records.doubt ? [`unconfirmed: ${records.doubt}`] : []),
    ...(unread ? [`unknown: ${explained(unread)}`] : []),
    `Total: ${recordCount === undefined ? "records" : counted(recordCount, "record")} of ${size}, ${counted(keys.length, "key")}`,
  ];
}
