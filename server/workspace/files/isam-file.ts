// An ISAM file on the disk: an index file, and a data file beside it. Both are opened for reading only.
import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import type { ByteSource } from "../../isam/byte-source";
import { IsamError } from "../../isam/errors";
import { dataPathOf, type IsamHeader, looksLikeIsam, readHeader } from "../../isam/header";
import { FIRST_KEY } from "../../isam/keys";
import { type IsamRecord, readRecords } from "../../isam/records";
import { UserError } from "../user-error";
import { nodeFileSystem } from "./node-file-system";
import { childPath, folderOf, nameOf } from "./paths";

export interface IsamFile {
  /** As messages call it. */
  readonly name: string;
  readonly header: IsamHeader;
  /** In primary key order. The files are open until the last record, or until the generator is ended. */
  records(): Generator<IsamRecord, void>;
}

interface OpenFile extends ByteSource {
  close(): void;
}

function unreadable(name: string, error: unknown): UserError {
  const { code } = error as NodeJS.ErrnoException;
  return new UserError(`${name} cannot be read (${code}). Check its permissions, and that no program has it locked.`);
}

function open(path: string, name: string): OpenFile {
  if (nodeFileSystem.kindOf(path) !== "file")
    throw new UserError(
      `${name} is missing, or is no regular file. An ISAM file needs both its index and its data file.`,
    );
  let descriptor: number;
  try {
    descriptor = openSync(path, "r");
  } catch (error) {
    throw unreadable(name, error);
  }
  const { size, mtimeMs } = fstatSync(descriptor);
  return {
    name,
    size,
    read(target, length, position) {
      try {
        return readSync(descriptor, target, 0, length, position);
      } catch (error) {
        throw unreadable(name, error);
      }
    },
    hasChanged() {
      const now = fstatSync(descriptor);
      return now.size !== size || now.mtimeMs !== mtimeMs;
    },
    close: () => closeSync(descriptor),
  };
}

/** A copy from Windows may spell the two names in different case. */
function dataFileOf(indexPath: string): string {
  const path = dataPathOf(indexPath);
  if (nodeFileSystem.kindOf(path)) return path;
  const wanted = nameOf(path).toLowerCase();
  const found = nodeFileSystem.list(folderOf(path))?.find(({ name }) => name.toLowerCase() === wanted);
  return found ? childPath(folderOf(path), found.name) : path;
}

function forUser(error: unknown): unknown {
  return error instanceof IsamError ? new UserError(error.message) : error;
}

function* recordsOf(path: string, name: string): Generator<IsamRecord, void> {
  const index = open(path, name);
  let data: OpenFile | undefined;
  try {
    data = open(dataFileOf(path), dataPathOf(name));
    yield* readRecords(index, data);
  } catch (error) {
    throw forUser(error);
  } finally {
    index.close();
    data?.close();
  }
}

/** Whether it is named as either half of an ISAM file, or starts as one does. */
export function isIsamFile(path: string): boolean {
  const start = nodeFileSystem.read(path, { bytes: FIRST_KEY });
  return typeof start !== "string" && (/\.is[m1]$/i.test(path) || looksLikeIsam(start));
}

/** Throws a `UserError` for a file that is refused, here or while its records are read. */
export function openIsamFile(path: string, name = nameOf(path)): IsamFile {
  const index = open(path, name);
  try {
    return { name, header: readHeader(index), records: () => recordsOf(path, name) };
  } catch (error) {
    throw forUser(error);
  } finally {
    index.close();
  }
}
