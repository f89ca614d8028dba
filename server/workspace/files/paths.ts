// Paths are absolute and have `/` on every system: `/src/a.dbl`, `C:/src/a.dbl`, `//server/share/a.dbl`.

/** No system has a longer one. */
export const LONGEST_PATH = 4096;

const TOP = /^(?:[a-z]:(?:\/|$)|\/\/[^/]+\/[^/]+\/?|\/)/i;

const ALREADY_NORMAL = /^(?:[A-Z]:)?(?:\/[^./\\:][^/\\:]*)+$/;

/** Gives a path of any system its one spelling: `/`, a capital drive letter, no `.`, `..` or closing slash. */
export function normalizePath(path: string): string {
  if (ALREADY_NORMAL.test(path)) return path;
  const slashed = path
    .replaceAll("\\", "/")
    .replace(/^\/\/\?\/UNC\//i, "//")
    .replace(/^(?:\/\/\?)?\/(?=[a-z]:(?:\/|$))/i, "");
  const top = TOP.exec(slashed)?.[0] ?? "";
  const names: string[] = [];
  for (const name of slashed.slice(top.length).split("/")) {
    if (name === "" || name === ".") continue;
    if (name !== "..") names.push(name);
    else if (names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (!top) names.push(name);
  }
  if (!top) return names.join("/");
  const start = top[1] === ":" ? top.toUpperCase() : top;
  const joined = withSlash(start) + names.join("/");
  return top.startsWith("//") ? joined.replace(/\/$/, "") : joined;
}

export function isAbsolute(path: string): boolean {
  return /^(?:[a-z]:)?[\\/]/i.test(path);
}

/** `path` may be absolute, and may have `\`. */
export function resolvePath(folder: string, path: string): string {
  if (!isAbsolute(path)) return normalizePath(withSlash(folder) + path);
  const lacksDrive = /^[\\/](?![\\/])/.test(path);
  return normalizePath(lacksDrive ? (TOP.exec(folder)?.[0] ?? "").replace(/\/$/, "") + path : path);
}

export function childPath(folder: string, name: string): string {
  return withSlash(folder) + name;
}

/** The folder of the top of a drive or a share is itself. */
export function folderOf(path: string): string {
  const top = TOP.exec(path)?.[0] ?? "";
  const slash = path.lastIndexOf("/");
  if (slash >= top.length) return path.slice(0, slash);
  return top.startsWith("//") ? top.replace(/\/$/, "") : top;
}

/** The folder itself, then each that holds it. */
export function foldersUpFrom(folder: string): string[] {
  const folders = [folder];
  for (let each = folder; folderOf(each) !== each; each = folderOf(each)) folders.push(folderOf(each));
  return folders;
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** In lower case, with its dot; "" if there is none. */
export function extensionOf(path: string): string {
  const dot = path.lastIndexOf(".");
  return dot > path.lastIndexOf("/") + 1 ? path.slice(dot).toLowerCase() : "";
}

/** A folder is inside itself. */
export function isInside(folder: string, path: string): boolean {
  return (
    path.startsWith(folder) && (path.length === folder.length || path[folder.length] === "/" || folder.endsWith("/"))
  );
}

/** Tests whether a path is inside any of `tops`, at a cost that does not grow with their number. */
export function insideAny(tops: readonly string[]): (path: string) => boolean {
  if (tops.length <= 8) return (path) => tops.some((top) => isInside(top, path));
  const known = new Set(tops);
  return (path) => foldersUpFrom(path).some((each) => known.has(each));
}

/** A path on another drive or share stays absolute. */
export function relativePath(folder: string, path: string): string {
  if (isInside(folder, path)) return path.slice(withSlash(folder).length) || ".";
  const folders = foldersUpFrom(folder);
  const up = folders.findIndex((each) => isInside(each, path));
  const shared = folders[up];
  if (!shared) return path;
  return ("../".repeat(up) + path.slice(withSlash(shared).length)).replace(/\/$/, "");
}

/** Groups of equally near paths, nearest first. Sharing a deeper folder with `from` counts most, then lying less deep. */
export function byNearness(from: string, paths: readonly string[]): string[][] {
  if (paths.length <= 1) return paths.map((path) => [path]);
  const folders = foldersUpFrom(folderOf(from));
  const groups = new Map<number, string[]>();
  for (const path of paths) {
    const up = folders.findIndex((folder) => isInside(folder, path));
    const distance = (up < 0 ? folders.length : up) * 1000 + path.split("/").length;
    const group = groups.get(distance);
    if (group) group.push(path);
    else groups.set(distance, [path]);
  }
  return [...groups].sort(([a], [b]) => a - b).map(([, group]) => group.sort());
}

function withSlash(folder: string): string {
  return folder.endsWith("/") ? folder : `${folder}/`;
}
