import type { CompilerVersion } from "./compiler";
import type { Declaration } from "./declarations";
import type { ParseCache } from "./parse-cache";
import type { Source } from "./source";
import type { Target } from "./target";
import type { Lookup } from "./unit";

export interface IncludeRequest {
  /** As written, without quotes. It may hold a logical and `\`, and lack its extension. */
  readonly name: string;
  /** The logical after LIBRARY. */
  readonly library?: string | undefined;
  readonly defaultExtension: ".dbl" | ".pls";
  /** The file in which the directive stands. */
  readonly from: Source;
}

export interface RepositoryRequest {
  readonly name: string;
  readonly kind: "structure" | "enum";
  readonly logical: string | undefined;
  readonly from: Source;
}

export interface BuildDoubt {
  /** A clause that follows "but". */
  readonly cause: string;
  /** Otherwise the project was read, and its builds differ. */
  readonly isUnreadProject: boolean;
}

/** What the real build may tell the compiler otherwise. */
export interface BuildDoubts {
  /** By name in lower case; null for one that is certain. */
  readonly macros: Readonly<Record<string, BuildDoubt | null>>;
  readonly otherMacros: BuildDoubt | undefined;
  readonly target: BuildDoubt | undefined;
  readonly compiler: BuildDoubt | undefined;
  /** It is not even known whether a project compiles the file. */
  readonly wholeProject: BuildDoubt | undefined;
}

/** All that a front end needs from outside its text. */
export interface ParseHost {
  readonly cache: ParseCache;
  readonly target: Target;
  readonly compiler: CompilerVersion;
  readonly defines: Readonly<Record<string, string>>;
  readonly doubts?: BuildDoubts | undefined;
  /** Whether the PL/B compiler keeps the case of labels. */
  readonly plbCaseSensitive: boolean;
  findInclude(request: IncludeRequest): Lookup<Source>;
  findInRepository(request: RepositoryRequest): Lookup<Declaration>;
}
