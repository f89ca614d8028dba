// The entries of a binary Repository. Its format is not documented: the offsets here and in the files beside this one
// were worked out from public Repositories and their exported schemas. All count from 0, and all numbers are text.
import { remember } from "../collections";

/** An offset and a length. */
export type Column = readonly [offset: number, length: number];

/** The owner (4 characters) and the kind (1). The owner is a table of the Repository, or a structure's or group's id. */
const LIST: Column = [0, 5];
const NAME: Column = [5, 30];
const LENGTH: Column = [36, 5];
const BODY = 41;
/** In the main file, this character orders the parts of a long entry. In the text file, a text's number comes first. */
const PART = 35;
const TEXT_PART = 37;

export class Entry {
  constructor(private readonly content: string) {}

  get name(): string {
    return this.text(NAME);
  }

  get list(): string {
    return this.content.slice(0, LIST[1]);
  }

  text([offset, length]: Column): string {
    return this.content.slice(offset, offset + length).trimEnd();
  }

  /** Blanks are zero. NaN for anything else but digits. */
  number(column: Column): number {
    const digits = this.text(column).trim();
    return /^\d*$/.test(digits) ? Number(digits) : Number.NaN;
  }

  /** Its body, where that is a list of items of one length. */
  items(length: number): string[] {
    const body = this.content.slice(BODY, BODY + this.number(LENGTH));
    return Array.from({ length: Math.ceil(body.length / length) }, (_, i) => body.slice(i * length, (i + 1) * length));
  }
}

export class Entries {
  private readonly lists = new Map<string, Entry[]>();
  private readonly byKey = new Map<string, Entry>();
  private readonly texts: ReadonlyMap<string, string>;

  /** Both are in key order. */
  constructor(mainRecords: Iterable<string>, textRecords: Iterable<string>) {
    for (const [key, content] of joinParts(mainRecords, PART)) {
      const entry = new Entry(content);
      remember(this.lists, entry.list, () => []).push(entry);
      this.byKey.set(key.trimEnd(), entry);
    }
    this.texts = joinParts(textRecords, TEXT_PART);
  }

  /** By name. */
  all(list: string): readonly Entry[] {
    return this.lists.get(list) ?? [];
  }

  /** Fields, keys, tags and aliases of fields start with their place among their kind. */
  inSequence(list: string): Entry[] {
    return this.all(list).toSorted((first, second) => first.number([BODY, 3]) - second.number([BODY, 3]));
  }

  named(list: string, name: string): Entry | undefined {
    return this.byKey.get(list + name);
  }

  /** The text whose number stands in `column`. It follows 5 digits of length. */
  textOf(entry: Entry, column: Column): string | undefined {
    const content = this.texts.get(entry.list + entry.name.padEnd(NAME[1]) + entry.text(column));
    return content?.slice(TEXT_PART + 6).trim() || undefined;
  }
}

function joinParts(records: Iterable<string>, part: number): Map<string, string> {
  const joined = new Map<string, string>();
  for (const record of records) {
    const key = record.slice(0, part);
    const before = joined.get(key);
    joined.set(key, before === undefined ? record : before + record.slice(part + 1));
  }
  return joined;
}

export function isName(text: string): boolean {
  return /^[a-z_$][\w$]*$/i.test(text);
}

/** A schema has no escapes. */
export function quoted(text: string): string {
  return `"${text.replaceAll('"', "'").replace(/\p{Cc}/gu, " ")}"`;
}
