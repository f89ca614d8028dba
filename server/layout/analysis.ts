import type { CompilerVersion } from "../../grammar/model/compiler";
import type { Declaration } from "../../grammar/model/declarations";
import type { BuildDoubts } from "../../grammar/model/host";
import type { FileDefinition } from "../../grammar/model/keys";
import type { WorkDone } from "../../grammar/model/parse-cache";
import type { FileSpan } from "../../grammar/model/routine-edit";
import type { Place, Source } from "../../grammar/model/source";
import type { Target } from "../../grammar/model/target";
import type { Lookup, Unit } from "../../grammar/model/unit";
import type { FoundTypes } from "../names/type-lookup";
import { Layouts } from "./layouts";
import type { LayoutNode } from "./node";

export type Storage = "local" | "stack" | "static";

/** What the compiler is told about one file. */
export interface BuildSettings {
  /** `windows64` when the target is not known. */
  readonly target: Target;
  readonly targetKnown: boolean;
  /** Where the target came from, or why it is not known: "billing.synproj", "dbl-layout.json", "--target". */
  readonly targetOrigin: string;
  readonly compiler: CompilerVersion;
  /** Where the version came from; undefined for the default. */
  readonly compilerOrigin: string | undefined;
  /** The default for records, if a project or the configuration sets one. */
  readonly storage: { readonly value: Storage; readonly origin: string } | undefined;
  readonly defines: Readonly<Record<string, string>>;
  readonly doubts?: BuildDoubts | undefined;
  readonly plbCaseSensitive: boolean;
  /** The logicals, in upper case, whose missing includes are not reported. */
  readonly quietLogicals?: readonly string[];
  /** Severities by diagnostic code. */
  readonly rules: Readonly<Record<string, "off" | "hint" | "information" | "warning" | "error">>;
}

/** Files that are known to be linked together. */
export interface Program {
  readonly name: string;
  /** The files compiled as one. */
  readonly ownFiles: ReadonlySet<string>;
  /** Those, and the files of the libraries that it links. */
  readonly files: ReadonlySet<string>;
  /** It is no library, and the source of all that it links has been seen. */
  readonly whole: boolean;
}

/**
 * A "type" is a structure, enum, class, interface or delegate; a "common" is a common record or one of its fields.
 * A "byref" structure is also listed apart, so that the checks need not look up every type to find the few that are.
 * A "routine" is a subroutine or a function.
 * Files are listed under "missing" and the key "include" if an include of theirs is missing and is not the vendor's.
 */
export type SharedKind = "type" | "global" | "common" | "byref" | "routine" | "missing";

/** The structures or records that a data file holds: several if tags tell them apart, or two `File` statements name it. */
export type StoredRecords = Lookup<readonly LayoutNode[]> & {
  /** The configuration names a record that cannot be found. */
  readonly isMisconfigured?: boolean;
};

/** The other files of the workspace, as one analysis sees them. */
export interface Neighbours {
  /** False while the index is being built: `declaring` may then miss files. */
  readonly complete: boolean;
  /** The programs that this file is compiled into, directly or through a library. */
  programs(): readonly Program[];
  /** What the files of a program have worked out together since the workspace last changed, by name. */
  sharedIn(program: Program): Map<string, unknown>;
  /**
   * Other units that may declare `key` (lower case, no dots), themselves or in an include, read for this target.
   * With `among`, only those whose main file is in it.
   */
  declaring(kind: SharedKind, key: string, among?: ReadonlySet<string>): readonly Analysis[];
  /** Those of `keys` that some file may declare, not counting names that a macro makes. It reads no file, so it is cheap. */
  typeNamesAmong(keys: readonly string[]): readonly string[];
  /** For an XDL or FDL file, the records of the file that it describes, which it calls `dataName`. */
  storedRecords(dataName?: string): StoredRecords;
  /** Those of the XDL and FDL files that certainly describe a file of this record. For features: no check may rest on it. */
  definitionsOf(record: Declaration): readonly FileDefinition[];
  /** The structure of a schema that has its name at this place. For features, too. */
  structureAt(name: Place): LayoutNode | undefined;
}

/** A unit and its figures. They are worked out when first asked for, so making one costs nothing. */
export class Analysis {
  readonly layouts: Layouts = new Layouts(this);
  readonly foundTypes: FoundTypes = { byName: new Map(), partial: new Map() };
  /** Belongs to `oncePerAnalysis`. */
  readonly memo = new Map<object, unknown>();
  /** Where the checks found faults, once they have run. The next version starts from it. */
  faultSpans: readonly FileSpan[] | undefined;

  constructor(
    readonly unit: Unit,
    readonly settings: BuildSettings,
    readonly neighbours: Neighbours,
    readonly work: WorkDone,
    /** Lie in the only routines that may have faults, if an earlier version was checked and only routines have changed. */
    readonly suspects: () => readonly FileSpan[] | undefined,
  ) {}
}

/** Remembers a fact for as long as its analysis lasts. */
export function oncePerAnalysis<Fact>(compute: (analysis: Analysis) => Fact): (analysis: Analysis) => Fact {
  return (analysis) => {
    if (!analysis.memo.has(compute)) analysis.memo.set(compute, compute(analysis));
    return analysis.memo.get(compute) as Fact;
  };
}

export function oncePerAnalysisPart<Part, Fact>(
  compute: (part: Part, analysis: Analysis) => Fact,
): (analysis: Analysis, part: Part) => Fact {
  const factsOf = oncePerAnalysis(() => new Map<Part, Fact>());
  return (analysis, part) => {
    const facts = factsOf(analysis);
    if (!facts.has(part)) facts.set(part, compute(part, analysis));
    return facts.get(part) as Fact;
  };
}

/** A file as the user looks at it. For an include file, `analysis` is that of a file that includes it. */
export interface FileView {
  readonly source: Source;
  readonly analysis: Analysis;
}
