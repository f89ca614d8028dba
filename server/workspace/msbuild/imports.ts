// Which files an `<Import>` names, and which belong to the build tools.
import type { Folders } from "../files/folders";
import { childPath, resolvePath } from "../files/paths";
import { wildcardMatcher } from "../files/patterns";
import { unescaped } from "./values";

const MOST_FOLDERS = 2000;

/** Its value depends on the machine that builds, or on the tools installed there. */
export function isToolProperty(name: string): boolean {
  return /^(?:os|visualstudioversion|vstoolspath|vsinstall\w+|devenvdir|buildinginsidevisualstudio|msbuild(?:extensions|tools|bin|sdks|framework|programfiles|runtime|startup|version|assemblyversion|nodecount|interactive)\w*)$/.test(
    name,
  );
}

/** The files of Synergy and of MSBuild set none of a site's macros. */
export function isToolImport(name: string): boolean {
  return /Synergex\.SynergyDE|\$\((?:MSBuild(?:Extensions|Tools|Bin|SDKs)|VSToolsPath|Wix)|(?:^|[\\/])Microsoft\.[^\\/]*$/i.test(
    name,
  );
}

/** Undefined if a file that is named in full is not there. A wildcard may match nothing. */
export function filesImportedBy(folders: Folders, folder: string, name: string): string[] | undefined {
  if (!/[*?]/.test(name)) {
    const found = folders.locate(resolvePath(folder, unescaped(name)));
    return found?.kind === "file" ? [found.path] : undefined;
  }
  const { start, rest } = splitAtWildcard(name);
  const base = folders.locate(resolvePath(folder, start))?.path;
  if (base === undefined) return [];
  const matches = wildcardMatcher(base, [rest]);
  const levels = rest.includes("**") ? Number.POSITIVE_INFINITY : rest.split(/[\\/]/).length;
  const files: string[] = [];
  const visits = [{ path: base, level: 1 }];
  for (const { path, level } of visits) {
    if (visits.length > MOST_FOLDERS) return undefined;
    for (const entry of folders.list(path)) {
      const child = childPath(path, entry.name);
      if (entry.kind === "file" && matches(child)) files.push(child);
      else if (entry.kind === "folder" && !entry.isLink && level < levels)
        visits.push({ path: child, level: level + 1 });
    }
  }
  return files.sort((a, b) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1));
}

/** The folders before the first wildcard, and the pattern from there on. */
export function splitAtWildcard(pattern: string): { start: string; rest: string } {
  const before = pattern.slice(0, pattern.search(/[*?]/));
  const cut = Math.max(before.lastIndexOf("/"), before.lastIndexOf("\\")) + 1;
  return { start: unescaped(pattern.slice(0, cut)), rest: unescaped(pattern.slice(cut)) };
}
