// The version of the Synergy compiler, on which a few sizes and the version macros depend.

export interface CompilerVersion {
  /** As the user or the project gave it. */
  readonly text: string;
  /** Orders versions. One that is given in part, such as `10.3`, stands for the last release that starts so. */
  readonly rank: number;
}

export const VERSION_ADVICE = "a Synergy version from 5 on, such as 9.1.5, 10.3 or 12";

const LAST = 99;

export function versionRank(major: number, minor = 0, patch = 0): number {
  return major * 10_000 + Math.min(minor, LAST) * 100 + Math.min(patch, LAST);
}

export const DEFAULT_COMPILER: CompilerVersion = { text: "12", rank: versionRank(12, LAST, LAST) };

/** A patch letter or a build number, as in `10.3.3d` and `12.1.1.3291`, changes no layout. */
export function parseCompilerVersion(text: string): CompilerVersion | undefined {
  const [, major = 0, minor = LAST, patch = LAST] =
    /^(\d\d?)(?:\.(\d\d?)(?:\.(\d+)(?:[a-z]|\.\d+)?)?)?$/i.exec(text) ?? [];
  return Number(major) >= 5 ? { text, rank: versionRank(Number(major), Number(minor), Number(patch)) } : undefined;
}
