import type { Declaration } from "../../../grammar/model/declarations";
import type { RepositoryRequest } from "../../../grammar/model/host";
import type { Source } from "../../../grammar/model/source";
import type { Lookup } from "../../../grammar/model/unit";
import { type SchemaFile, schemaFile } from "../../../grammar/schema/schema-file";
import { remember, unique } from "../collections";
import type { Context } from "../context";
import type { FileTree } from "../files/file-tree";
import { byNearness, extensionOf, folderOf, foldersUpFrom, isInside, nameOf } from "../files/paths";
import { SCHEMA_EXTENSIONS } from "../languages";
import type { Projects } from "../msbuild/projects";
import { filesNamed } from "./file-names";

/** Schemas of equal standing. `rule` follows the name of the schema. */
interface Rank {
  readonly paths: readonly string[];
  readonly rule: string;
  /** Nobody named them, so their content must show that they are schemas. */
  readonly byContent?: boolean;
}

/** Finds what `.INCLUDE … REPOSITORY` names, in the schema files. */
export class RepositorySearch {
  private readonly candidates: readonly string[];
  private readonly ranksByMain = new Map<string, readonly Rank[]>();

  constructor(
    private readonly context: Context,
    private readonly tree: FileTree,
    private readonly projects: Projects,
  ) {
    this.candidates = [...tree.filesWhere((path) => SCHEMA_EXTENSIONS.has(extensionOf(path)))];
  }

  /** `main` is the file being compiled. */
  find(main: string, { name, kind }: Pick<RepositoryRequest, "name" | "kind">): Lookup<Declaration> {
    const quote = ({ path }: Pick<Source, "path">): string => `\`${this.context.folders.display(path)}\``;
    const searched: Source[] = [];
    let passedOver = "";
    for (const rank of this.ranks(main)) {
      const schemas = this.schemasOf(rank);
      const [path] = rank.paths;
      if (path && !rank.byContent && schemas.length === 0) passedOver ||= ` (${quote({ path })} cannot be read)`;
      searched.push(...schemas.map(({ source }) => source));
      const [found, ...rivals] = schemas.flatMap((schema) => schema.find(kind, name) ?? []);
      if (!found) continue;
      const rival = rivals.find((each) => fingerprint(each) !== fingerprint(found));
      if (!rival) {
        const sign = rank.byContent ? this.signOfOtherApplication(main, found.at.source.path) : undefined;
        const doubt =
          sign &&
          `The ${kind} \`${name}\` is taken from ${quote(found.at.source)}, but ${sign}. List the right schema under \`schemas\` in dbl-layout.json.`;
        return { found, rule: `in ${quote(found.at.source)}, ${rank.rule}${passedOver}`, doubt };
      }
      const reason = `The ${kind} \`${name}\` could equally be that of ${quote(found.at.source)} or ${quote(rival.at.source)}, and they differ.`;
      return { unknown: { reason, cure: "List the right schema under `schemas` in dbl-layout.json." } };
    }
    const listed = unique(searched.map(quote));
    const others = listed.length > 4 ? ` or ${listed.length - 4} more` : "";
    const reason =
      listed.length > 0
        ? `The Repository ${kind} \`${name}\` is not in ${listed.slice(0, 4).join(", ")}${others}${passedOver}.`
        : `The Repository ${kind} \`${name}\` was not found, because the workspace has no schema file${passedOver}.`;
    const cure =
      "Export the Repository to a schema file in the workspace, or list one under `schemas` in dbl-layout.json.";
    return { unknown: { reason, cure } };
  }

  /** The structures that `File` statements assign to the file of the same base name as `path`, else as `dataName`. */
  assignedTo(path: string, dataName?: string): Lookup<Declaration[]> {
    const quote = ({ source }: SchemaFile): string => `\`${this.context.folders.display(source.path)}\``;
    const cure = "Name its record under `files` in dbl-layout.json.";
    let nearer: SchemaFile | undefined;
    for (const rank of this.ranks(path)) {
      const schemas = this.schemasOf(rank);
      const matching = (name: string) =>
        schemas.flatMap((schema) => filesNamed(schema.files, name).map((file) => ({ schema, file })));
      const byPath = matching(nameOf(path));
      const matches = byPath.length === 0 && dataName ? matching(dataName) : byPath;
      const [first] = matches;
      if (!first) {
        nearer ??= schemas.find(({ files }) => files.length > 0);
        continue;
      }
      const found = new Map<string, Declaration>();
      for (const { schema, file } of matches) {
        for (const name of file.structures) {
          const structure =
            schema.find("structure", name) ?? this.find(schema.source.path, { name, kind: "structure" }).found;
          const earlier = found.get(name.toLowerCase());
          if (!structure || (earlier && fingerprint(earlier) !== fingerprint(structure))) {
            const problem = structure ? "another schema, as near, defines otherwise" : "is not defined";
            const reason = `${quote(schema)} assigns to \`${nameOf(path)}\` the structure \`${name}\`, which ${problem}.`;
            return { unknown: { reason, cure: "List the right schemas under `schemas` in dbl-layout.json." } };
          }
          found.set(name.toLowerCase(), earlier ?? structure);
        }
      }
      const schemaPath = first.schema.source.path;
      const rival = nearer && folderOf(nearer.source.path) !== folderOf(schemaPath) ? nearer : undefined;
      const sign = rival
        ? `${quote(rival)} comes first and has no such file`
        : this.signOfOtherApplication(path, schemaPath);
      const doubt =
        rank.byContent && sign ? `Its record is taken from ${quote(first.schema)}, but ${sign}. ${cure}` : undefined;
      return { found: [...found.values()], rule: `by \`File ${first.file.name}\` in ${quote(first.schema)}`, doubt };
    }
    return { unknown: { reason: `No schema has a \`File\` statement for \`${nameOf(path)}\`.`, cure } };
  }

  /** The structures, aliases and enums that `main` can include. */
  names(main: string): string[] {
    const schemas = this.ranks(main).flatMap((rank) => this.schemasOf(rank));
    return unique(schemas.flatMap(({ unit }) => unit.declarations.flatMap(({ header }) => header.name ?? [])));
  }

  /** Why a schema that was found only by nearness may not be that of `main`, as a clause. */
  private signOfOtherApplication(main: string, schema: string): string | undefined {
    const { folders } = this.context;
    const quote = (path: string): string => `\`${folders.display(path)}\``;
    const [referred] = this.projects.repositoriesOf(main);
    if (referred && !isInside(folderOf(referred.path), schema))
      return `the project refers to another Repository, ${quote(referred.path)}`;
    const below = (path: string, other: string): string[] =>
      foldersUpFrom(folderOf(path)).filter((folder) => !isInside(folder, other));
    const ownFolder = below(main, schema).at(-1);
    if (ownFolder === undefined) return undefined;
    const binary = this.tree.namedEvenIfIgnored("rpsmain.ism").find((path) => isInside(ownFolder, path));
    if (binary) return `the Repository ${quote(binary)} is nearer`;
    const solutionIn = (folder: string): boolean => folders.list(folder).some(({ name }) => /\.slnx?$/i.test(name));
    const otherSolution = below(schema, main).find(solutionIn);
    return otherSolution && below(main, schema).some(solutionIn)
      ? `that belongs to another solution, in ${quote(otherSolution)}`
      : undefined;
  }

  private ranks(main: string): readonly Rank[] {
    return remember(this.ranksByMain, main, () => {
      const { configurations, folders } = this.context;
      const configuration = configurations.forFile(main);
      const named = (paths: readonly string[], origin: string): Rank[] =>
        paths.map((path) => ({ paths: [folders.locate(path)?.path ?? path], rule: `which ${origin} names` }));
      const referred = unique(this.projects.repositoriesOf(main).flatMap(({ files }) => [...files]));
      return [
        ...named(configurations.overrides.schemas ?? [], "--schema"),
        ...named(configuration.schemas, nameOf(configuration.path)),
        { paths: referred, rule: "the Repository that the project refers to" },
        ...byNearness(main, this.candidates).map((paths) => ({
          paths,
          rule: "the nearest schema that has it",
          byContent: true,
        })),
      ];
    });
  }

  private schemasOf({ paths, byContent }: Rank): SchemaFile[] {
    const { sources, cache } = this.context;
    return paths
      .flatMap((path) => sources.readable(path) ?? [])
      .map((source) => schemaFile(source, cache))
      .filter((file) => !byContent || file.looksLikeSchema);
  }
}

const NOT_LAYOUT = new Set(["start", "end", "comment"]);

/** Equal for two structures that declare the same, with all that they refer to, wherever they stand in their files. */
function fingerprint(structure: Declaration): string {
  const reached = new Set([structure]);
  const parts: string[] = [];
  for (const { header, members } of reached) {
    const model = header.type?.kind === "like" ? header.type.model : undefined;
    parts.push(
      `${members.length}`,
      JSON.stringify(header, (key, value) => (NOT_LAYOUT.has(key) || key === "model" ? undefined : value)),
    );
    for (const each of model ? [model, ...members] : members) reached.add(each);
  }
  return parts.join();
}
