import type { Declaration } from "../model/declarations";
import type { RepositoryFile } from "../model/keys";
import type { ParseCache } from "../model/parse-cache";
import type { Source } from "../model/source";
import type { Unit } from "../model/unit";
import { looksLikeSchema } from "./detect";
import { parseSchema } from "./parse";
import { statementsOf } from "./statements";
import { repositoryFileOf } from "./storage";

/** One version of a file that may be a schema. The editor and every program that includes from it share its unit. */
export class SchemaFile {
  private knownUnit: Unit | undefined;
  private byName: Map<string, Declaration> | undefined;
  private knownFiles: RepositoryFile[] | undefined;
  private verdict: boolean | undefined;

  constructor(
    readonly source: Source,
    private readonly cache: ParseCache,
  ) {}

  get looksLikeSchema(): boolean {
    this.verdict ??= looksLikeSchema(this.source.text);
    return this.verdict;
  }

  get unit(): Unit {
    this.knownUnit ??= parseSchema(this.source, this.cache);
    return this.knownUnit;
  }

  get files(): readonly RepositoryFile[] {
    this.knownFiles ??= [...statementsOf(this.source, this.cache.work)].flatMap((text) =>
      text.keyword === "file" ? (repositoryFileOf(text) ?? []) : [],
    );
    return this.knownFiles;
  }

  /** The first structure, alias or enum of that name. */
  find(kind: string, name: string): Declaration | undefined {
    this.byName ??= new Map(
      this.unit.declarations.toReversed().map((each) => [keyOf(each.header.kind, each.header.name), each]),
    );
    return this.byName.get(keyOf(kind, name));
  }
}

function keyOf(kind: string, name = ""): string {
  return `${kind} ${name.toLowerCase()}`;
}

class SchemaFiles extends WeakMap<Source, SchemaFile> {}

export function schemaFile(source: Source, cache: ParseCache): SchemaFile {
  const files = cache.store(SchemaFiles);
  const file = files.get(source) ?? new SchemaFile(source, cache);
  files.set(source, file);
  return file;
}
