import type { FileDefinition } from "../../grammar/model/keys";
import type { IsamHeader } from "./header";

/** What a header says, in the terms of an XDL file. */
export function definitionOf({ recordSize, variable, keys }: IsamHeader): FileDefinition {
  return {
    recordSize,
    recordFormat: variable ? "variable" : "fixed",
    firstPosition: 1,
    keys: keys.map(({ number, name, duplicates, modifiable, segments }) => ({
      number,
      name: name || undefined,
      duplicates,
      modifiable,
      segments: segments.map((segment) => ({ kind: "bytes", ...segment })),
    })),
  };
}
