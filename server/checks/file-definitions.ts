// Holds what an XDL, FDL or ISAM file says against the record that it stores.
import { explained, namePlace } from "../../grammar/model/declarations";
import type { Fault } from "../../grammar/model/faults";
import type { FileDefinition } from "../../grammar/model/keys";
import type { Place } from "../../grammar/model/source";
import type { StoredRecords } from "../layout/analysis";
import type { LayoutNode } from "../layout/node";
import type { Code } from "./codes";
import { keyFaults } from "./keys";
import { counted, named } from "./wording";

/** `start` takes the faults that have no place of their own, as all those of a binary file. */
export function fileDefinitionFaults(file: FileDefinition, stored: StoredRecords, start: Place): Fault<Code>[] {
  if (!stored.found && stored.isMisconfigured) {
    const fault = {
      code: "unknown-name",
      message: explained(stored.unknown),
      place: start,
      inclusion: undefined,
    } as const;
    return [fault, ...keyFaults(file, undefined, start)];
  }
  const records = stored.found && !stored.doubt ? stored.found : [];
  const isFirm = ({ size, unconfirmed, variesByTarget }: LayoutNode): boolean =>
    size !== null && !unconfirmed && !variesByTarget;
  // A file is right if it suits any of its records, so one that is unknown may be the one.
  if (records.length === 0 || !records.every(isFirm)) return keyFaults(file, undefined, start);
  const fitting = records.filter((record) => holds(file, record));
  const candidates = fitting.length > 0 ? fitting : records;
  // Of the structures of one file, often only one lists the keys.
  const keyed = records.filter(({ declaration }) => declaration.keyed?.keys.length);
  const [ofKeys = []] = (keyed.length > 0 ? keyed : candidates)
    .map((record) => keyFaults(file, record, start))
    .sort((a, b) => a.length - b.length);
  const longest = records.reduce((a, b) => ((b.size ?? 0) > (a.size ?? 0) ? b : a));
  return fitting.length > 0 ? ofKeys : [sizeFault(file, longest, start), ...ofKeys];
}

/** Unless its records are fixed, a file's size is only a limit. */
function holds({ recordSize, recordFormat }: FileDefinition, { size }: LayoutNode): boolean {
  if (recordSize === undefined || size === null) return true;
  return recordFormat === "fixed" ? size === recordSize : size <= recordSize;
}

function sizeFault(file: FileDefinition, { declaration, size }: LayoutNode, start: Place): Fault<Code> {
  const { recordSize = 0, recordSizeAt: place, recordFormat } = file;
  const stated = `${recordFormat === "fixed" ? "" : "at most "}${counted(recordSize, "byte")}`;
  const cure = place ? "Correct the size, or the record." : "Convert the file, or correct the record.";
  return {
    code: "record-size-mismatch",
    message: `This file's records have ${stated}, but ${named(declaration)} has ${size?.toLocaleString("en-US")}. ${cure}`,
    place: place ?? start,
    inclusion: undefined,
    related: [{ place: namePlace(declaration), message: "The record of this file." }],
    fixes: place ? [{ title: `Change the size to ${size}`, edits: [{ place, text: String(size) }] }] : [],
  };
}
