import type { Configurations } from "./configurations";
import type { Folders } from "./folders";
import type { Sources } from "./sources";

/** What every part of the workspace reads from. */
export interface Context {
  readonly folders: Folders;
  readonly sources: Sources;
  readonly configurations: Configurations;
  /** By name in upper case. */
  readonly environment: ReadonlyMap<string, string>;
  readonly trusted: boolean;
}
