// Data files are streamed, so they have no limit of size.
import { createReadStream, statSync } from "node:fs";
import { UserError } from "../user-error";
import { type IsamFile, isIsamFile, openIsamFile } from "./isam-file";
import { nodeFileSystem } from "./node-file-system";
import { nameOf } from "./paths";

export interface DataFile {
  /** As messages call it. */
  readonly name: string;
  /** Undefined for a stream, which can be read only once and from its start. */
  readonly size: number | undefined;
  chunks(start: number): AsyncIterable<Uint8Array>;
  /** Set for an ISAM file, whose records are not found in its chunks. */
  readonly isam?: IsamFile | undefined;
}

async function* guarded(name: string, open: () => AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  try {
    yield* open();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new UserError(`${name} cannot be read (${code}). Check its permissions, and that no program has it locked.`);
  }
}

export function openDataFile(path: string, name = nameOf(path)): DataFile {
  const kind = nodeFileSystem.kindOf(path);
  if (!kind) throw new UserError(`The data file ${name} does not exist. Check its path.`);
  if (kind === "folder") throw new UserError(`${name} is a folder. Name a data file in it.`);
  if (kind === "other")
    throw new UserError(`${name} is not a regular file. Pipe it to standard input, and name \`-\`.`);
  const isam = isIsamFile(path) ? openIsamFile(path, name) : undefined;
  return {
    name,
    isam,
    size: statSync(path).size,
    chunks: (start) => guarded(name, () => createReadStream(path, { start })),
  };
}

/** The file without a header of `count` bytes. */
export function afterBytes(file: DataFile, count: number): DataFile {
  const { name, size } = file;
  if (count === 0) return file;
  const tooShort = (): UserError => new UserError(`${name} has fewer than ${count} bytes. Skip fewer.`);
  if (size !== undefined && size < count) throw tooShort();
  if (size !== undefined) return { ...file, size: size - count, chunks: (start) => file.chunks(count + start) };
  async function* chunks(): AsyncGenerator<Uint8Array> {
    let left = count;
    for await (const chunk of file.chunks(0)) {
      if (chunk.length > left) yield chunk.subarray(left);
      left = Math.max(0, left - chunk.length);
    }
    if (left > 0) throw tooShort();
  }
  return { ...file, chunks };
}

export function standardInput(): DataFile {
  const name = "standard input";
  return { name, size: undefined, chunks: () => guarded(name, () => process.stdin) };
}
