import type { RepositoryFile } from "../../../grammar/model/keys";

const ISAM_EXTENSIONS = new Set(["ism", "is1", "xdl", "fdl"]);

/** In lower case, without a logical, a folder, an OpenVMS version or a server. */
function partsOf(name: string): { base: string; extension: string | undefined } {
  const last =
    name
      .toLowerCase()
      .split(/[/\\:\]>]/)
      .at(-1) ?? "";
  const [, base = "", extension] = /^(.*?)(?:\.([^.]*))?$/s.exec(last.replace(/[;@].*/s, "").trim()) ?? [];
  return { base, extension };
}

export function baseNameOf(name: string): string {
  return partsOf(name).base;
}

/** The `File` statements of that base name. Where several differ in their extension, that decides. */
export function filesNamed(files: readonly RepositoryFile[], name: string): RepositoryFile[] {
  const { base, extension = "" } = partsOf(name);
  const isIsam = ISAM_EXTENSIONS.has(extension);
  const named = files.filter(
    ({ openName, type, structures }) =>
      structures.length > 0 && partsOf(openName).base === base && !(isIsam && /relative|ascii/.test(type)),
  );
  const exact = named.filter(({ openName }) => (partsOf(openName).extension ?? "ism") === (isIsam ? "ism" : extension));
  return exact.length > 0 ? exact : named;
}
