// What the command line can do with an ISAM file alone, without a layout.
import { isamRecords } from "../data/decode/records";
import { type Selection, selected } from "../data/decode/selection";
import type { StoredFile } from "../data/export/stored-file";
import { definitionOf } from "../isam/definition";
import { type IsamFile, openIsamFile } from "../workspace/files/isam-file";
import { nameOf } from "../workspace/files/paths";
import type { Workspace } from "../workspace/workspace";
import { shown } from "./options";
import { print } from "./output";

export function describeIsamFile(workspace: Workspace, path: string): StoredFile {
  const { header } = openIsamFile(path, shown(path));
  const records = workspace.storedRecords(path);
  return { name: nameOf(path), definition: definitionOf(header), recordCount: header.recordCount, records };
}

/** Each record's bytes and a line feed. */
export async function unload(file: IsamFile, options: Selection & { readonly skipBytes?: number }): Promise<void> {
  for await (const batch of selected(isamRecords(file, options.skipBytes).batches, options))
    await print(Buffer.from(batch.map(({ text }) => `${text}\n`).join(""), "latin1"));
}
