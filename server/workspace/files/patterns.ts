import picomatch from "picomatch";
import { LONGEST_PATH, relativePath, resolvePath } from "./paths";

/** Tests absolute paths against glob patterns that count from `folder`. A folder's name stands for all in it. */
export function matcher(folder: string, patterns: readonly string[]): (path: string) => boolean {
  const globs = patterns
    .filter(({ length }) => length <= LONGEST_PATH)
    .flatMap((pattern) => {
      const glob = relativePath(folder, resolvePath(folder, pattern)).replace(/[()|+]/g, "\\$&");
      return glob === "." ? "**" : [glob, `${glob}/**`];
    });
  if (globs.length === 0) return () => false;
  const matches = picomatch(globs, { dot: true, nocase: true, nonegate: true, noextglob: true, windows: false });
  return (path) => matches(relativePath(folder, path));
}
