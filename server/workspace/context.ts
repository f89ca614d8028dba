import type { ParseCache } from "../../grammar/model/parse-cache";
import type { Configurations } from "./config/configurations";
import type { Folders } from "./files/folders";
import type { Sources } from "./files/sources";

/** What every part of the workspace reads from. */
export interface Context {
  readonly cache: ParseCache;
  readonly folders: Folders;
  readonly sources: Sources;
  readonly configurations: Configurations;
  /** By name in upper case. */
  readonly environment: ReadonlyMap<string, string>;
  readonly trusted: boolean;
}
