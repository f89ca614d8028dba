import picomatch from "picomatch";
import { LONGEST_PATH, relativePath, resolvePath } from "./paths";

/** Tests absolute paths against glob patterns that count from `folder`. A folder's name stands for all in it. */
export function matcher(folder: string, patterns: readonly string[]): (path: string) => boolean {
  return matcherOf(folder, patterns, (pattern) => {
    const glob = pattern.replace(/[()|+]/g, "\\$&");
    return glob === "." ? ["**"] : [glob, `${glob}/**`];
  });
}

/** As in MSBuild: only `*`, `**` and `?` are special, and a pattern that matches a folder does not match its files. */
export function wildcardMatcher(folder: string, patterns: readonly string[]): (path: string) => boolean {
  return matcherOf(folder, patterns, (pattern) => [
    pattern.replace(/(^|\/)\*\.\*$/, "$1*").replace(/[()|+[\]{}]/g, "\\$&"),
  ]);
}

function matcherOf(
  folder: string,
  patterns: readonly string[],
  globsOf: (pattern: string) => string[],
): (path: string) => boolean {
  const globs = patterns
    .filter(({ length }) => length <= LONGEST_PATH)
    .flatMap((pattern) => globsOf(relativePath(folder, resolvePath(folder, pattern))));
  if (globs.length === 0) return () => false;
  const matches = picomatch(globs, { dot: true, nocase: true, nonegate: true, noextglob: true, windows: false });
  return (path) => matches(relativePath(folder, path));
}
