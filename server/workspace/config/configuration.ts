// Reads one dbl-layout.json. A mistake costs only the value that holds it.
import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { type CompilerVersion, parseCompilerVersion, VERSION_ADVICE } from "../../../grammar/model/compiler";
import type { Place, Source } from "../../../grammar/model/source";
import { TARGETS, type Target } from "../../../grammar/model/target";
import type { Language } from "../../../grammar/model/unit";
import schema from "../../../syntaxes/dbl-layout.schema.json";
import type { BuildSettings, Storage } from "../../layout/analysis";
import { ENCODING_CHOICES, isSupportedEncoding } from "../files/decoding";
import { folderOf, resolvePath } from "../files/paths";

export const CONFIGURATION_FILE = "dbl-layout.json";

type Severity = BuildSettings["rules"][string];

export interface ConfigurationProblem {
  readonly path: string;
  readonly place: Place;
  readonly message: string;
}

/** Folders and files are absolute. Patterns count from the folder of `path`. */
export interface Configuration {
  /** "" where there is no file. */
  readonly path: string;
  target?: Target | "auto" | undefined;
  compiler?: CompilerVersion | undefined;
  storage?: Storage | undefined;
  encoding?: string | undefined;
  plbCaseSensitive?: boolean | undefined;
  readonly defines: Map<string, string>;
  /** By name in upper case. */
  readonly logicals: Map<string, string[]>;
  /** Those whose missing includes are not reported, in upper case. */
  quietLogicals: string[];
  includePaths: string[];
  schemas: string[];
  exclude: string[];
  /** The language of further programs, by extension as `extensionOf` gives it. */
  readonly extensions: Map<string, Language>;
  readonly programs: Map<string, string[]>;
  /** The records of data and XDL files, by pattern. */
  readonly files: Map<string, string[]>;
  readonly rules: Map<string, Severity>;
  readonly problems: ConfigurationProblem[];
}

const STORAGES: readonly Storage[] = ["local", "stack", "static"];
const SEVERITIES: readonly Severity[] = ["off", "hint", "information", "warning", "error"];
const KEYS = Object.keys(schema.properties).filter((key) => key !== "$schema");
const LANGUAGES = Object.keys(schema.properties.extensions.properties) as Language[];
const CODES = Object.keys(schema.properties.rules.properties);

export function emptyConfiguration(path: string): Configuration {
  const maps = {
    defines: new Map(),
    logicals: new Map(),
    extensions: new Map(),
    programs: new Map(),
    files: new Map(),
    rules: new Map(),
  };
  return { path, quietLogicals: [], includePaths: [], schemas: [], exclude: [], problems: [], ...maps };
}

export function readConfiguration(source: Source): Configuration {
  const reader = new ConfigurationReader(source);
  try {
    reader.readFile();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    reader.report({ offset: 0, length: 1 }, "Its brackets nest too deeply to be read. Remove the extra ones.");
  }
  return reader.result;
}

class ConfigurationReader {
  readonly result: Configuration;

  constructor(private readonly source: Source) {
    this.result = emptyConfiguration(source.path);
  }

  readFile(): void {
    const errors: ParseError[] = [];
    const top = parseTree(this.source.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    // Later syntax errors mostly follow from the first.
    if (errors[0]) this.report(errors[0], describeSyntaxError(errors[0]));
    if (top)
      this.eachProperty(top, "The configuration", (key, value, keyNode) => this.readSetting(key, value, keyNode));
  }

  report({ offset, length }: { offset: number; length: number }, message: string): undefined {
    const { source } = this;
    this.result.problems.push({ path: source.path, place: { source, start: offset, end: offset + length }, message });
  }

  private readSetting(key: string, value: Node, keyNode: Node): void {
    const { result } = this;
    const what = `\`${key}\``;
    if (key === "target") result.target = this.choice(value, what, ["auto", ...TARGETS] as const);
    else if (key === "storage") result.storage = this.choice(value, what, STORAGES);
    else if (key === "includePaths" || key === "schemas") result[key] = this.paths(value, what);
    else if (key === "exclude") result.exclude = this.strings(value, what);
    else if (key === "quietLogicals") result.quietLogicals = this.strings(value, what, "names").map(logicalKey);
    else if (key === "compiler") {
      result.compiler =
        parseCompilerVersion(String(value.value)) ?? this.report(value, `${what} must be ${VERSION_ADVICE}.`);
    } else if (key === "encoding") {
      if (value.type === "string" && isSupportedEncoding(value.value)) result.encoding = value.value;
      else this.report(value, `${what} must be ${ENCODING_CHOICES}.`);
    } else if (key === "plbCaseSensitive") {
      if (value.type === "boolean") result.plbCaseSensitive = value.value;
      else this.report(value, `${what} must be true or false.`);
    } else if (key === "extensions") {
      this.eachProperty(value, what, (_name, list, nameNode) => this.readExtensions(nameNode, list));
    } else if (key === "defines" || key === "logicals" || key === "programs" || key === "files" || key === "rules") {
      this.eachProperty(value, what, (name, entry, nameNode) => this.readEntry(key, name, entry, nameNode));
    } else if (key !== "$schema") this.report(keyNode, `${what} is not a setting. Use one of ${KEYS.join(", ")}.`);
  }

  private readEntry(
    key: "defines" | "logicals" | "programs" | "files" | "rules",
    name: string,
    value: Node,
    nameNode: Node,
  ): void {
    const { result } = this;
    const what = `\`${name}\` in \`${key}\``;
    if (key === "logicals") result.logicals.set(logicalKey(name), this.paths(value, what));
    else if (key === "programs") result.programs.set(name, this.strings(value, what));
    else if (key === "files") result.files.set(name, this.strings(value, what, "names"));
    else if (key === "defines") {
      if (value.type === "string" || value.type === "number") result.defines.set(name, String(value.value));
      else this.report(value, `${what} must be the macro's text in quotes. Use "" for none.`);
    } else if (CODES.includes(name)) {
      const severity = this.choice(value, what, SEVERITIES);
      if (severity) result.rules.set(name, severity);
    } else this.report(nameNode, `${what} is not a diagnostic code. Copy the code from the end of the diagnostic.`);
  }

  private readExtensions(nameNode: Node, list: Node): void {
    const language = this.choice(nameNode, "A language in `extensions`", LANGUAGES);
    if (!language) return;
    const { extensions } = this.result;
    for (const item of list.type === "array" ? (list.children ?? []) : [list]) {
      const given = item.type === "string" ? /^(?:(?:\*?\.)?([^./\\*?\s]+))?$/.exec(item.value) : null;
      const extension = given?.[1] ? `.${given[1].toLowerCase()}` : "";
      if (!given) this.report(item, 'An entry of `extensions` must be one extension, such as ".cp", or "" for none.');
      else if ((extensions.get(extension) ?? language) === language) extensions.set(extension, language);
      else this.report(item, `\`${item.value}\` is in \`extensions\` for two languages. Remove one of them.`);
    }
  }

  private eachProperty(node: Node, what: string, visit: (key: string, value: Node, keyNode: Node) => void): void {
    if (node.type !== "object") this.report(node, `${what} must be an object: { "name": value }.`);
    else {
      for (const { children: [key, value] = [] } of node.children ?? []) if (key && value) visit(key.value, value, key);
    }
  }

  private choice<Choice extends string>(node: Node, what: string, choices: readonly Choice[]): Choice | undefined {
    return (
      choices.find((each) => each === node.value) ?? this.report(node, `${what} must be one of ${choices.join(", ")}.`)
    );
  }

  /** A lone string stands for a list of one. */
  private strings(node: Node, what: string, items = "paths"): string[] {
    return (node.type === "array" ? (node.children ?? []) : [node]).flatMap((item) => {
      if (item.type === "string" && item.value !== "") return String(item.value);
      return this.report(item, `${what} must be a list of ${items}, each in quotes and not empty.`) ?? [];
    });
  }

  private paths(node: Node, what: string): string[] {
    return this.strings(node, what).map((path) => resolvePath(folderOf(this.source.path), path));
  }
}

/** `inc` and `INC:` are the logical `INC`. */
export function logicalKey(name: string): string {
  return name.replace(/:$/, "").toUpperCase();
}

function describeSyntaxError({ error }: ParseError): string {
  const code = printParseErrorCode(error);
  const words = code.replace(/(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase();
  const cure = /Escape|Unicode/.test(code)
    ? "Write paths with / or a doubled \\."
    : "Check the commas, quotes and brackets here.";
  return `This is not valid JSON: ${words}. ${cure}`;
}
