import { isDeepStrictEqual } from "node:util";
import type { Unknown } from "../../../grammar/model/declarations";
import { DerivedSource } from "../../../grammar/model/derived-source";
import { LIMITS } from "../../../grammar/model/limits";
import { type ByteSource, memorySource } from "../../isam/byte-source";
import { IsamError } from "../../isam/errors";
import { dataPathOf, readHeader } from "../../isam/header";
import { readRecords } from "../../isam/records";
import type { ReadFailure } from "../files/file-system";
import { childPath, extensionOf, folderOf, nameOf } from "../files/paths";
import { Entries } from "./entries";
import { schemaStatements } from "./schema-writer";

export const MAIN_FILE = "rpsmain.ism";
const MAIN_RECORD_SIZE = 511;
const BANNER = "; SYNERGY DATA LANGUAGE OUTPUT";
/** Compressed records may grow a hundredfold. */
const MOST_CHARACTERS = 4 * LIMITS.sourceBytes;

const FAILURES: Record<ReadFailure, string> = {
  missing: "does not exist",
  "not-a-file": "is not a regular file",
  "too-large": `is over the limit of ${LIMITS.sourceBytes / 2 ** 20} MiB`,
  unreadable: "cannot be read",
  restricted: "is outside the workspace, which is in Restricted Mode",
};

export function isMainFile(path: string): boolean {
  return nameOf(path).toLowerCase() === MAIN_FILE;
}

export function hasIsamName(path: string): boolean {
  return extensionOf(path) === ".ism";
}

/** A Repository as schema text, or why it cannot be read, as a sentence. */
export type BinaryRepository = DerivedSource | string;

export interface RepositoryDisk {
  read(path: string): Uint8Array | ReadFailure;
  namesIn(folder: string): readonly string[];
}

interface Kept {
  readonly repository: BinaryRepository;
  readonly paths: readonly string[];
  stale: boolean;
}

/** Hands out the same Source for as long as a Repository declares the same. */
export class BinaryRepositories {
  private readonly kept = new Map<string, Kept>();

  constructor(private readonly disk: RepositoryDisk) {}

  get(path: string): BinaryRepository {
    const known = this.kept.get(path);
    if (known && !known.stale) return known.repository;
    const paths: string[] = [];
    const read = this.read(path, paths);
    const repository = known && declaresTheSame(known.repository, read) ? known.repository : read;
    this.kept.set(path, { repository, paths, stale: false });
    return repository;
  }

  forget(isStale: (path: string) => boolean): void {
    for (const each of this.kept.values()) if (each.paths.some(isStale)) each.stale = true;
  }

  private read(path: string, paths: string[]): BinaryRepository {
    const folder = folderOf(path);
    const open = (name: string): ByteSource => {
      const names = this.disk.namesIn(folder);
      const spelled = names.includes(name) ? name : names.find((each) => each.toLowerCase() === name.toLowerCase());
      const file = childPath(folder, spelled ?? name);
      paths.push(file);
      const bytes = this.disk.read(file);
      if (typeof bytes !== "string") return memorySource(nameOf(file), bytes);
      throw new IsamError("not-isam", `${nameOf(file)} ${FAILURES[bytes]}.`);
    };
    const name = nameOf(path);
    const main = attempt(() => {
      const index = open(name);
      if (readHeader(index).recordSize === MAIN_RECORD_SIZE) return recordsOf(index, open(dataPathOf(name)));
      throw new IsamError("not-isam", `${name} does not have the records of a Repository's main file.`);
    });
    if (typeof main === "string") return main;
    // Most fields need nothing from the text file, and those that do say so.
    const textName = name.replace(/main(?!.*main)/i, (word) => (word === "MAIN" ? "TEXT" : "text"));
    const texts = textName === name ? [] : attempt(() => recordsOf(open(textName), open(dataPathOf(textName))));
    const statements = schemaStatements(new Entries(main, typeof texts === "string" ? [] : texts), name);
    const unknowns = new Map<number, Unknown>();
    for (const [index, { unknown }] of statements.entries()) if (unknown) unknowns.set(index + 1, unknown);
    return new DerivedSource(path, [BANNER, ...statements.map(({ text }) => text), ""].join("\n"), unknowns);
  }
}

function recordsOf(index: ByteSource, data: ByteSource): string[] {
  const records: string[] = [];
  let characters = 0;
  for (const { bytes } of readRecords(index, data)) {
    characters += bytes.length;
    if (characters > MOST_CHARACTERS)
      throw new IsamError("unsupported", `${index.name} holds more than ${MOST_CHARACTERS / 2 ** 20} MiB of records.`);
    records.push(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("latin1"));
  }
  return records;
}

/** Of a failure it keeps the first sentence: the cures for data files do not serve a Repository. */
function attempt(read: () => string[]): string[] | string {
  try {
    return read();
  } catch (error) {
    if (error instanceof IsamError) return error.message.replace(/\. [A-Z].*/, ".");
    throw error;
  }
}

function declaresTheSame(first: BinaryRepository, second: BinaryRepository): boolean {
  if (typeof first === "string" || typeof second === "string") return false;
  return first.text === second.text && isDeepStrictEqual(first.unknowns, second.unknowns);
}
