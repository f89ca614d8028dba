// The keys of an XDL, FDL or ISAM file, against its own record size, the Repository's keys and the record's fields.
import type { Fault, Fix } from "../../grammar/model/faults";
import type { ByteSegment, FileDefinition } from "../../grammar/model/keys";
import type { Place } from "../../grammar/model/source";
import {
  bytesOfKey,
  isPlaced,
  pairKeys,
  runsOf,
  segmentInWords,
  segmentsInWords,
  traitsOfKey,
} from "../layout/key-comparison";
import { fieldNamed, fieldsOf, keysOf, offsetWithin, type PlacedKey, placeKeys } from "../layout/keys";
import type { LayoutNode } from "../layout/node";
import type { Code } from "./codes";
import { moveSegments } from "./key-fixes";
import { counted, named } from "./wording";

/** An ISAM file keeps so many characters of a key's name. */
const NAME_LENGTH = 15;
const MOST_NAMED = 4;

const PAIRING_RULES = [
  (key: PlacedKey) => `${key.number} ${bytesOfKey(key)}`,
  (key: PlacedKey) => key.name?.slice(0, NAME_LENGTH).toLowerCase(),
  bytesOfKey,
  (key: PlacedKey) => `${key.number}`,
];

const labelOf = ({ number, name }: PlacedKey): string => (name ? `${number} (\`${name}\`)` : `${number}`);
const segmentsOf = ({ segments }: PlacedKey): ByteSegment[] =>
  segments.flatMap(({ definition }) => (definition.kind === "bytes" ? definition : []));

/** One fault at most for each key. Without a record, only the file's own size is held against them. */
export function keyFaults(file: FileDefinition, record: LayoutNode | undefined, start: Place): Fault<Code>[] {
  const check = new KeyCheck(file, start);
  const keys = placeKeys(file.keys, record);
  const expected = record ? keysOf(record) : [];
  const isComparable = expected.length > 0 && !file.unread && [...keys, ...expected].every(isPlaced);
  const unlisted = record && isComparable ? check.againstRepository(keys, expected, record) : keys.filter(isPlaced);
  for (const key of unlisted) if (!check.liesOutside(key, record) && record) check.wholeFields(key, record);
  return check.faults;
}

interface Details {
  readonly place?: Place | undefined;
  readonly model?: PlacedKey | undefined;
  readonly fixes?: readonly Fix[];
  readonly severity?: "hint";
}

class KeyCheck {
  readonly faults: Fault<Code>[] = [];

  constructor(
    private readonly file: FileDefinition,
    private readonly start: Place,
  ) {}

  /** Returns the keys after the Repository's last, which need not list them all. */
  againstRepository(keys: readonly PlacedKey[], expected: readonly PlacedKey[], record: LayoutNode): PlacedKey[] {
    const { pairs, onlyFirst: extra, onlySecond: missing } = pairKeys(keys, expected, PAIRING_RULES);
    const owner = named(record.declaration);
    const usurpers = extra.filter((key) => expected.some(({ number }) => number === key.number));
    for (const [key, model] of pairs) this.againstModel(key, model, owner, usurpers.length + missing.length > 0);
    for (const key of usurpers) {
      const message = `Key ${labelOf(key)} is at ${segmentsInWords(key, "`")}, but ${owner} has no such key. Add it to the Repository, or remove it here.`;
      this.report(key, message);
    }
    // A definition without any key is not yet written, or is that of a sequential file.
    if (missing.length > 0 && keys.length > 0) {
      const listed = missing.slice(0, MOST_NAMED).map((key) => `key ${labelOf(key)} at ${segmentsInWords(key, "`")}`);
      const more = missing.length > MOST_NAMED ? ` and ${missing.length - MOST_NAMED} more` : "";
      const message = `This file lacks ${counted(missing.length, "key")} of ${owner}: ${listed.join(", ")}${more}. Add what is missing, or correct the Repository.`;
      this.report(undefined, message, { place: this.file.extent && firstLineOf(this.file.extent), model: missing[0] });
    }
    return extra.filter((key) => !usurpers.includes(key));
  }

  /** `isRenumbered` where a key that is missing or extra explains another number. */
  private againstModel(key: PlacedKey, model: PlacedKey, owner: string, isRenumbered: boolean): void {
    const theirs = `key ${labelOf(model)} of ${owner}`;
    const cure = key.at ? "Correct this key, or the Repository." : "Rebuild the file, or correct the Repository.";
    if (bytesOfKey(key) !== bytesOfKey(model)) {
      const [segments, bytes] = [segmentsOf(key), segmentsInWords(model, "`")];
      const target = segments.length === model.segments.length ? model.segments : runsOf(model);
      const differing = segments.find(({ offset, length }, index) => {
        const wanted = target[index];
        return offset !== wanted?.offset || length !== wanted.length;
      });
      this.report(
        key,
        `Key ${labelOf(key)} is at ${segmentsInWords(key, "`")}, but ${theirs} is at ${bytes}. ${cure}`,
        {
          place: differing?.at,
          model,
          fixes: moveSegments(`Move the key to ${bytes}`, segments, target, this.file),
        },
      );
      return;
    }
    if (key.number !== model.number && !isRenumbered) {
      this.report(key, `Key ${labelOf(key)} is ${theirs}, which has another number. ${cure}`, { model });
      return;
    }
    const [own, wanted] = [traitsOfKey(key), traitsOfKey(model)];
    // A file that allows more than the Repository says refuses nothing that a program does.
    const differs = {
      duplicates: model.duplicates && !key.duplicates,
      modifiable: model.modifiable && !key.modifiable,
      type: wanted.type.includes("nocase") && !own.type.includes("nocase"),
      order: own.order !== wanted.order,
    };
    const differing = (["duplicates", "modifiable", "type", "order"] as const).filter((trait) => differs[trait]);
    if (differing.length === 0) return;
    const [is, should] = [own, wanted].map((traits) => differing.map((trait) => traits[trait]).join(" and "));
    this.report(key, `Key ${labelOf(key)} is ${is}, but ${theirs} is ${should}. ${cure}`, { model });
  }

  liesOutside(key: PlacedKey, record: LayoutNode | undefined): boolean {
    const { recordSize } = this.file;
    // Where the sizes differ, that is reported, and either may be the right one.
    const size = Math.max(recordSize ?? 0, record?.size ?? 0);
    const outside = segmentsOf(key).find(({ offset, length }) => offset + length > size);
    if (!outside || (recordSize === undefined && this.file.recordFormat !== "fixed") || size === 0) return false;
    const message = `Key ${labelOf(key)} reaches position ${outside.offset + outside.length}, but the record has ${counted(size, "byte")}. Correct its position or its length.`;
    this.report(key, message, { place: outside.at, fixes: record ? this.movesToNamesake(key, record) : [] });
    return true;
  }

  wholeFields(key: PlacedKey, record: LayoutNode): void {
    for (const segment of key.segments) {
      const { definition, field } = segment;
      if (field || definition.kind !== "bytes") continue;
      const cut = fieldCutAt(record, definition.offset) ?? fieldCutAt(record, definition.offset + definition.length);
      if (!cut) continue;
      const bytes = { definition, offset: offsetWithin(record, cut), length: cut.size, field: cut, unknown: undefined };
      const message = `Key ${labelOf(key)} is at ${segmentInWords(segment)}, which cuts through the field at ${segmentInWords(bytes, "`")}. If a field has moved, correct the key.`;
      this.report(key, message, { place: definition.at, severity: "hint", fixes: this.movesToNamesake(key, record) });
      return;
    }
  }

  /** Without a Repository, only its name tells which field a key was meant for. */
  private movesToNamesake(key: PlacedKey, record: LayoutNode): Fix[] {
    const field = key.name ? fieldNamed(record, key.name) : undefined;
    if (!field) return [];
    const bytes = { offset: offsetWithin(record, field), length: field.size };
    return moveSegments(`Move the key to \`${field.name}\``, segmentsOf(key), [bytes], this.file);
  }

  private report(key: PlacedKey | undefined, message: string, { place, model, ...rest }: Details = {}): void {
    const related = model?.at ? [{ place: model.at, message: "The Repository's key." }] : [];
    const at = place ?? key?.at ?? this.start;
    this.faults.push({ code: "key-mismatch", message, place: at, inclusion: undefined, related, ...rest });
  }
}

function firstLineOf({ source, start }: Place): Place {
  return { source, start, end: source.lineEnd(source.lineAt(start)) };
}

/** The named field that lies on both sides of `offset`, unless an overlay or an element starts or ends there. */
function fieldCutAt(record: LayoutNode, offset: number): LayoutNode | undefined {
  let cut: LayoutNode | undefined;
  for (const field of fieldsOf(record)) {
    const [start, { size, elementSize }] = [offsetWithin(record, field), field];
    if (start === null || size === null || !elementSize || offset < start || offset > start + size) continue;
    const hasParts = field.kind === "field" ? field.model !== undefined : elementSize < size;
    if ((offset - start) % elementSize === 0 || hasParts) return undefined;
    if (field.kind === "field" && field.name && !field.overlay) cut ??= field;
  }
  return cut;
}
