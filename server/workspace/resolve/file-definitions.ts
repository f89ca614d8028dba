// The XDL and FDL files that may describe where a record is stored. Only these are then asked which records they hold.
import { FRONT_ENDS, traitsOf } from "../../../grammar/front-ends";
import type { Declaration } from "../../../grammar/model/declarations";
import { schemaFile } from "../../../grammar/schema/schema-file";
import type { Context } from "../context";
import type { FileTree } from "../files/file-tree";
import { extensionOf, nameOf } from "../files/paths";
import { baseNameOf } from "./file-names";

const EXTENSIONS = new Set(FRONT_ENDS.flatMap((each) => (each.traits.definesFile ? each.contestedExtensions : [])));

export function likelyDefinitionsOf(record: Declaration, context: Context, tree: FileTree): string[] {
  const { configurations, sources, cache } = context;
  const name = record.header.name?.toLowerCase();
  if (name === undefined) return [];
  const isNamedIn = (names: readonly string[]): boolean => names.some((each) => each.toLowerCase() === name);
  const isConfigured = (path: string): boolean => [...configurations.forFile(path).files.values()].some(isNamedIn);
  const { isRepository } = traitsOf(record.scope.unit);
  if (!isRepository && !configurations.inUse().some(({ files }) => [...files.values()].some(isNamedIn))) return [];

  const definitions = [...tree.filesWhere((path) => EXTENSIONS.has(extensionOf(path)))].sort();
  if (!isRepository || definitions.length === 0) return definitions.filter(isConfigured);
  const assigning = schemaFile(record.at.source, cache).files.filter(({ structures }) => isNamedIn(structures));
  // Where the `File` statement stands in another schema, the structure's name is the best guess.
  const bases = assigning.length > 0 ? assigning.map(({ openName }) => baseNameOf(openName)) : [name];
  return definitions.filter((path) => {
    const dataName = /\bname\s+(\S+)/i.exec(sources.readable(path)?.text ?? "")?.[1]?.replace(/["']/g, "") ?? "";
    return [nameOf(path), dataName].some((each) => bases.includes(baseNameOf(each))) || isConfigured(path);
  });
}
