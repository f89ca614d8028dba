import type { Declaration } from "../../../grammar/model/declarations";
import { isDerived } from "../../../grammar/model/derived-source";
import type { RepositoryRequest } from "../../../grammar/model/host";
import type { Source } from "../../../grammar/model/source";
import type { Lookup } from "../../../grammar/model/unit";
import { type SchemaFile, schemaFile } from "../../../grammar/schema/schema-file";
import { remember, unique } from "../collections";
import type { Context } from "../context";
import type { FileTree } from "../files/file-tree";
import { byNearness, childPath, extensionOf, folderOf, foldersUpFrom, isInside, nameOf } from "../files/paths";
import { SCHEMA_EXTENSIONS } from "../languages";
import type { Projects } from "../msbuild/projects";
import { hasIsamName, MAIN_FILE } from "../repository/binary-repositories";
import { disagree, fingerprint, isReadInFull } from "../repository/comparison";
import { filesNamed } from "./file-names";
import { definitionsOf } from "./logicals";

/** Schemas of equal standing. `rule` follows the name of the schema. */
interface Rank {
  readonly paths: readonly string[];
  readonly rule: string;
  /** Nobody named them, so their content must show that they are schemas. */
  readonly byContent?: boolean;
  /** The logical that names it, as it would for the compiler. */
  readonly logical?: string;
}

/** Finds what `.INCLUDE … REPOSITORY` names, in the schema files and the binary Repositories. */
export class RepositorySearch {
  private readonly candidates: readonly string[];
  private readonly ranksByMain = new Map<string, readonly Rank[]>();

  constructor(
    private readonly context: Context,
    private readonly tree: FileTree,
    private readonly projects: Projects,
  ) {
    this.candidates = [...tree.filesWhere(mayBeSchema), ...tree.namedEvenIfIgnored(MAIN_FILE)];
  }

  /** `main` is the file being compiled. */
  find(main: string, { name, kind }: Pick<RepositoryRequest, "name" | "kind">): Lookup<Declaration> {
    const quote = ({ path }: Pick<Source, "path">): string => this.quote(path);
    const searched: Source[] = [];
    let passedOver = "";
    for (const rank of this.ranks(main)) {
      const schemas = this.schemasOf(rank);
      if (schemas.length === 0) passedOver ||= this.whyUnread(rank, searched.length === 0);
      searched.push(...schemas.map(({ source }) => source));
      const all = schemas.flatMap((schema) => schema.find(kind, name) ?? []);
      // Of a Repository and the schema in its folder, the schema can be opened, and has the latest edits.
      const [first, ...rivals] = all.filter((each) => !this.twinsOf(each).some((twin) => all.includes(twin)));
      if (!first) continue;
      const rival = rivals.find((each) => fingerprint(each) !== fingerprint(first));
      if (rival) {
        const reason = `The ${kind} \`${name}\` could equally be that of ${quote(first.at.source)} or ${quote(rival.at.source)}, and they differ.`;
        return { unknown: { reason, cure: "List the right schema under `schemas` in dbl-layout.json." } };
      }
      const { found, rule, doubt } = this.weigh(first, rank);
      const sign = rank.byContent ? this.signOfOtherApplication(main, found.at.source.path) : undefined;
      const clause = sign ?? doubt;
      return {
        found,
        rule: `in ${quote(found.at.source)}, ${rule}${passedOver}`,
        doubt:
          clause &&
          `The ${kind} \`${name}\` is taken from ${quote(found.at.source)}, but ${clause}. List the right schema under \`schemas\` in dbl-layout.json.`,
      };
    }
    const listed = unique(searched.map(quote));
    const others = listed.length > 4 ? ` or ${listed.length - 4} more` : "";
    const reason =
      listed.length > 0
        ? `The Repository ${kind} \`${name}\` is not in ${listed.slice(0, 4).join(", ")}${others}${passedOver}.`
        : `The Repository ${kind} \`${name}\` was not found, because the workspace has no schema file or rpsmain.ism${passedOver}.`;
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
      const all = byPath.length === 0 && dataName ? matching(dataName) : byPath;
      const withText = new Set(all.flatMap(({ schema }) => (isDerived(schema) ? [] : folderOf(schema.source.path))));
      const matches = all.filter(({ schema }) => !isDerived(schema) || !withText.has(folderOf(schema.source.path)));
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
    if (this.ranks(path).some((rank) => this.schemasOf(rank).length > 0))
      return { unknown: { reason: `No schema has a \`File\` statement for \`${nameOf(path)}\`.`, cure } };
    const reason = `The record of \`${nameOf(path)}\` is not known, because the workspace has no schema file or rpsmain.ism that can be read.`;
    const wider = "Open a folder that also holds the Repository (on the command line, `--root`).";
    return { unknown: { reason, cure: `${wider} Or name its record under \`files\` in dbl-layout.json.` } };
  }

  /** The structures, aliases and enums that `main` can include. */
  names(main: string): string[] {
    const schemas = this.ranks(main).flatMap((rank) => this.schemasOf(rank));
    return unique(schemas.flatMap(({ unit }) => unit.declarations.flatMap(({ header }) => header.name ?? [])));
  }

  /** A sentence for each schema beside a binary Repository that declares some of it differently. */
  disagreementsWith(path: string): string[] {
    const declarations = this.read(path)?.unit.declarations ?? [];
    return this.schemasBeside(path).flatMap((schema) => {
      const names = declarations.flatMap((each) => {
        const twin = namesakeIn(schema, each);
        return twin && disagree(each, twin) ? `\`${each.header.name}\`` : [];
      });
      const others = names.length > 8 ? ` and ${names.length - 8} more` : "";
      return names.length > 0
        ? `The schema ${this.quote(schema.source.path)} disagrees with this Repository about ${names.slice(0, 8).join(", ")}${others}. Export or load it again.`
        : [];
    });
  }

  private quote(path: string): string {
    return `\`${this.context.folders.display(path)}\``;
  }

  /** Holds a declaration against the other form of its Repository, where both are in one folder. `doubt` is a clause. */
  private weigh(found: Declaration, rank: Rank): { found: Declaration; rule: string; doubt?: string | undefined } {
    const { path } = found.at.source;
    if (!isDerived(found.at)) {
      const binary = this.context.folders.locate(childPath(folderOf(path), MAIN_FILE))?.path;
      const twin = binary === undefined ? undefined : namesakeIn(this.read(binary), found);
      if (!twin || !disagree(found, twin)) return { found, rule: rank.rule };
      const clause = `the Repository ${this.quote(twin.at.source.path)} beside it disagrees`;
      return rank.byContent ? { found, rule: rank.rule, doubt: clause } : { found, rule: `${rank.rule} (${clause})` };
    }
    const twins = this.twinsOf(found);
    const standIn = twins.find((twin) => isReadInFull(twin) && !disagree(found, twin));
    if (standIn) {
      const rule = `the schema beside ${this.quote(path)}, ${rank.rule}`;
      return {
        found: standIn,
        rule,
        doubt: isReadInFull(found) ? undefined : "the Repository's own entry cannot be read",
      };
    }
    const rule = rank.byContent ? "the nearest binary Repository that has it" : `the binary Repository ${rank.rule}`;
    const other = twins.find((twin) => disagree(found, twin));
    return {
      found,
      rule: other ? `${rule} (the schema ${this.quote(other.at.source.path)} beside it disagrees)` : rule,
    };
  }

  /** What the schemas beside a binary Repository declare under the name of one of its declarations. */
  private twinsOf(declaration: Declaration): Declaration[] {
    const schemas = isDerived(declaration.at) ? this.schemasBeside(declaration.at.source.path) : [];
    return schemas.flatMap((schema) => namesakeIn(schema, declaration) ?? []);
  }

  private schemasBeside(path: string): SchemaFile[] {
    const folder = folderOf(path);
    const paths = this.context.folders.list(folder).map(({ name }) => childPath(folder, name));
    return this.schemasOf({ paths: paths.filter(mayBeSchema), byContent: true });
  }

  /** As a remark. Of the files that nobody named, only the nearest binary Repository is worth one. */
  private whyUnread({ paths: [path], byContent }: Rank, isNearest: boolean): string {
    if (path === undefined || (byContent && !(isNearest && hasIsamName(path)))) return "";
    const problem = hasIsamName(path) && this.context.sources.repositories.get(path);
    return ` (${this.quote(path)} cannot be read${typeof problem === "string" ? `: ${problem.slice(0, -1)}` : ""})`;
  }

  /** Why a schema that was found only by nearness may not be that of `main`, as a clause. */
  private signOfOtherApplication(main: string, schema: string): string | undefined {
    const { folders } = this.context;
    const quote = (path: string): string => this.quote(path);
    const { logical, paths: [named] = [] } = this.ranks(main).find((rank) => rank.logical) ?? {};
    if (named && folderOf(named) !== folderOf(schema) && folders.locate(named))
      return `${logical} names another Repository, ${quote(named)}`;
    const [referred] = this.projects.repositoriesOf(main);
    if (referred && !isInside(folderOf(referred.path), schema))
      return `the project refers to another Repository, ${quote(referred.path)}`;
    const below = (path: string, other: string): string[] =>
      foldersUpFrom(folderOf(path)).filter((folder) => !isInside(folder, other));
    const ownFolder = below(main, schema).at(-1);
    if (ownFolder === undefined) return undefined;
    const binary = this.tree.namedEvenIfIgnored(MAIN_FILE).find((path) => isInside(ownFolder, path));
    if (binary) return `the Repository ${quote(binary)} is nearer`;
    const solutionIn = (folder: string): boolean =>
      folders.list(folder).some(({ name }) => /\.(?:slnx?|vpw)$/i.test(name));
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
        ...this.namedByLogical(main),
        ...byNearness(main, this.candidates).map((paths) => ({
          paths,
          rule: "the nearest schema that has it",
          byContent: true,
        })),
      ];
    });
  }

  /** RPSMFIL names the main file, and failing that RPSDAT its folder. */
  private namedByLogical(main: string): Rank[] {
    for (const logical of ["RPSMFIL", "RPSDAT"]) {
      const [definition] = definitionsOf(this.context, main, this.projects.compiling(main), logical);
      if (!definition) continue;
      const { folders } = this.context;
      const mainFile = (value: string): string =>
        logical === "RPSDAT" ? childPath(value, MAIN_FILE) : extensionOf(value) ? value : `${value}.ism`;
      const paths = definition.lists.flatMap((list) => {
        const files = list.map(mainFile);
        return files.flatMap((file) => folders.locate(file)?.path ?? [])[0] ?? files[0] ?? [];
      });
      return [{ paths: unique(paths), rule: `which ${logical} from ${definition.origin} names`, logical }];
    }
    return [];
  }

  private schemasOf({ paths, byContent }: Omit<Rank, "rule">): SchemaFile[] {
    return paths.flatMap((path) => this.read(path) ?? []).filter((file) => !byContent || file.looksLikeSchema);
  }

  private read(path: string): SchemaFile | undefined {
    const { sources, cache } = this.context;
    const source = hasIsamName(path) ? sources.repositories.get(path) : sources.get(path);
    return typeof source === "string" ? undefined : schemaFile(source, cache);
  }
}

function mayBeSchema(path: string): boolean {
  return SCHEMA_EXTENSIONS.has(extensionOf(path));
}

function namesakeIn(schema: SchemaFile | undefined, { header }: Declaration): Declaration | undefined {
  return schema?.find(header.kind, header.name ?? "");
}
