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

/** All that a front end needs from outside its text. */
export interface ParseHost {
  readonly cache: ParseCache;
  readonly target: Target;
  readonly compiler: CompilerVersion;
  readonly defines: Readonly<Record<string, string>>;
  /** Whether the PL/B compiler keeps the case of labels. */
  readonly plbCaseSensitive: boolean;
  findInclude(request: IncludeRequest): Lookup<Source>;
  findInRepository(request: RepositoryRequest): Lookup<Declaration>;
}
