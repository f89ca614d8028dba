import type { IncludeSpelling } from "../../../grammar/model/outline";
import { logicalKey } from "../config/configuration";
import { extensionOf } from "../files/paths";

export interface IncludeName {
  /** In upper case. */
  readonly logical: string | undefined;
  /** The paths to try, with `/`: with the default extension if it has none, then as written. */
  readonly paths: readonly string[];
}

/** Takes apart `INC:sub\stock`, OpenVMS's `INC:[.sub]stock.def;1` and PL/B's `stock.inc:VOLUME`. */
export function parseIncludeName({ name, library, defaultExtension }: IncludeSpelling): IncludeName {
  let path = name.trim().replaceAll("\\", "/");
  let logical = library || undefined;
  const colon = path.lastIndexOf(":");
  if (colon > 0 && !(colon === 1 && path[2] === "/")) {
    const [before, after] = [path.slice(0, colon), path.slice(colon + 1)];
    const isSuffix = defaultExtension === ".pls" && !/[./]/.test(after);
    [logical, path] = isSuffix ? [after, before] : [before, after.replace(/^\//, "")];
  }
  path = path
    .replace(/^\[\.?([^\]]*)\]/, (_, folders: string) => (folders ? `${folders.replaceAll(".", "/")}/` : ""))
    .replace(/;\d*$/, "");
  return {
    logical: logical && logicalKey(logical),
    paths: extensionOf(path) ? [path] : [path + defaultExtension, path],
  };
}
