import type { FileDefinition } from "../model/keys";
import type { Source } from "../model/source";
import { Unit } from "../model/unit";
import { isFdlKey, keyOf } from "./keys";
import { expansionsOf } from "./keywords";
import { type Section, sectionsOf } from "./sections";
import { ValueReader } from "./values";

export function parseXdl(source: Source): Unit {
  const unit = new Unit("dbl-xdl", source);
  const reader = new ValueReader();
  unit.fileDefinition = definitionOf(sectionsOf(source, reader.faults), reader);
  for (const fault of reader.faults) unit.contents.faults.push(fault);
  return unit;
}

function definitionOf(sections: readonly Section[], reader: ValueReader): FileDefinition {
  const ofFile = sections.filter(({ kind }) => kind === "file");
  const ofKeys = sections.filter(({ kind }) => kind === "key");
  const settings = new Map(ofFile.flatMap((section) => [...section.settings]));
  const keys = ofKeys.map((section, place) => keyOf(section, place, reader));
  const isFdl = ofKeys.length > 0 ? ofKeys.some(isFdlKey) : sections.some(({ kind }) => kind === "other");

  const faultsBefore = reader.faults.length;
  const numbers = new Set<number>();
  for (const { number, at } of keys) {
    if (at && numbers.has(number)) reader.report(`There is already a KEY ${number}. Renumber this one.`, at, "warning");
    numbers.add(number);
  }
  const count = settings.get("KEYS")?.values[0];
  const stated = reader.number(count, "KEYS", 0);
  if (count && stated !== undefined && stated !== keys.length) {
    const message = `KEYS is ${stated}, but the file defines ${keys.length}. Correct the number, or the keys.`;
    reader.report(message, count.at, "warning");
  }
  // Positions that count from 0 beside others that count from 1 leave no one way to write them.
  const isMixed = isFdl && ofKeys.some((section) => section.settings.has("START"));
  const isWhole = reader.faults.length === faultsBefore && !isMixed;

  const size = settings.get("SIZE")?.values[0];
  const [first] = ofFile;
  if (first && !settings.has("SIZE") && !isFdl && keys.length > 0 && !ofFile.some(({ hasSlip }) => hasSlip))
    reader.report("The record has no size. Add `SIZE` under `RECORD`.", first.heading.at, "warning");
  const format = settings.get("FORMAT")?.values[0]?.text ?? (isFdl ? "variable" : "fixed");
  const [recordFormat = "variable"] = expansionsOf(format, ["fixed", "multiple"] as const);
  return {
    name: settings.get("NAME")?.values[0]?.text,
    // A size of 0 sets no limit.
    recordSize: reader.number(size, "SIZE", 0) || undefined,
    recordSizeAt: size?.at,
    recordFormat,
    firstPosition: isFdl ? 0 : 1,
    keys: keys.toSorted((one, other) => one.number - other.number),
    extent: first && {
      ...first.heading.at,
      end: ofFile.findLast((each) => each.end < (ofKeys[0]?.end ?? Infinity))?.end ?? first.end,
    },
    unread: isWhole ? undefined : { reason: "The keys of the file do not add up.", cure: "Correct its definition." },
  };
}
