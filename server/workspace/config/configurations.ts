import type { CompilerVersion } from "../../../grammar/model/compiler";
import { Source } from "../../../grammar/model/source";
import type { Target } from "../../../grammar/model/target";
import { remember } from "../collections";
import { ENCODING_CHOICES, isSupportedEncoding } from "../files/decoding";
import type { Folders } from "../files/folders";
import { childPath, folderOf, nameOf } from "../files/paths";
import { explainFailure, refusal, type Sources } from "../files/sources";
import { UserError } from "../user-error";
import { CONFIGURATION_FILE, type Configuration, emptyConfiguration, readConfiguration } from "./configuration";

/** The flags of the command line, which beat the configuration file. Paths are absolute. */
export interface Overrides {
  readonly configFile?: string | undefined;
  readonly target?: Target | "auto" | undefined;
  readonly compiler?: CompilerVersion | undefined;
  readonly defines?: Readonly<Record<string, string>> | undefined;
  readonly includePaths?: readonly string[] | undefined;
  readonly logicals?: Readonly<Record<string, readonly string[]>> | undefined;
  readonly schemas?: readonly string[] | undefined;
  readonly encoding?: string | undefined;
}

const NO_CONFIGURATION = emptyConfiguration("");

/** Which configuration governs which folder. */
export class Configurations {
  private readonly byFolder = new Map<string, Configuration>();
  private readonly byPath = new Map<string, Configuration>();

  constructor(
    private readonly folders: Folders,
    private readonly sources: Sources,
    readonly overrides: Overrides,
  ) {}

  /** A flag that cannot be obeyed stops the command, where a mistake in a file does not. */
  checkOverrides(): void {
    const { encoding, configFile, schemas = [] } = this.overrides;
    if (encoding !== undefined && !isSupportedEncoding(encoding)) {
      throw new UserError(`The encoding \`${encoding}\` is not supported. Use ${ENCODING_CHOICES}.`);
    }
    for (const path of configFile === undefined ? schemas : [configFile, ...schemas]) {
      const content = this.sources.get(path);
      if (typeof content === "string") throw refusal(this.folders.display(path), content);
    }
  }

  forFile(path: string): Configuration {
    return this.forFolder(folderOf(path));
  }

  forFolder(folder: string): Configuration {
    if (this.overrides.configFile !== undefined) return this.read(this.overrides.configFile);
    return remember(this.byFolder, folder, () => {
      const path = childPath(folder, CONFIGURATION_FILE);
      if (this.sources.isOpen(path) || this.folders.files.kindOf(path) === "file") return this.read(path);
      if (folderOf(folder) !== folder) return this.forFolder(folderOf(folder));
      return NO_CONFIGURATION;
    });
  }

  /** "auto", or the name of an encoding. */
  encodingFor(path: string): string {
    if (this.isConfiguration(path)) return "auto";
    return this.overrides.encoding ?? this.forFile(path).encoding ?? "auto";
  }

  isConfiguration(path: string): boolean {
    return nameOf(path).toLowerCase() === CONFIGURATION_FILE || path === this.overrides.configFile;
  }

  /** Those that have been asked for since the last change. */
  inUse(): Configuration[] {
    return [...this.byPath.values()];
  }

  forget(): void {
    this.byFolder.clear();
    this.byPath.clear();
  }

  private read(path: string): Configuration {
    return remember(this.byPath, path, () => {
      const content = this.sources.get(path);
      if (typeof content !== "string") return readConfiguration(content);
      const { reason, cure } = explainFailure(nameOf(path), content);
      const place = { source: new Source(path, ""), start: 0, end: 0 };
      return { ...emptyConfiguration(path), problems: [{ path, place, message: `${reason} ${cure}` }] };
    });
  }
}
