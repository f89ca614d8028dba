// What the rest of the product needs of a kind of file. `grammar/front-ends.ts` lists those that there are.
import type { CallSyntax, LabelSyntax } from "./calls";

import type { Declaration } from "./declarations";
import type { Fault } from "./faults";
import type { IncludeRequest, ParseHost } from "./host";
import type { Outline } from "./outline";
import type { WorkDone } from "./parse-cache";
import type { UsedPath } from "./paths";
import type { Place, Source, Span } from "./source";
import type { Language, Scope, Unit } from "./unit";

export interface FrontEnd {
  readonly language: Language;
  /** The language ids under which editors open its files. */
  readonly editorIds: readonly string[];
  /** Those that make a file a program of this language. Each is in lower case, with its dot. */
  readonly programExtensions: readonly string[];
  /** Those of its include files. Other languages use them too, so an includer or the text decides. */
  readonly includeExtensions: readonly string[];
  /** Those of files that are of this language only if `detect` says so, whatever an editor calls them. */
  readonly contestedExtensions: readonly string[];
  readonly traits: Traits;
  readonly folding: Folding;
  readonly labels?: LabelSyntax;
  /** For a language whose routines have parameter lists, and are called across files. */
  readonly calls?: CallSyntax;

  /** Whether a text shows signs of this language. */
  detect(text: string): boolean;
  /** Whether a text is source of this language from its first line on, which a text that quotes or lists some is not. */
  isSource?(text: string): boolean;
  /** Whether a text is of a foreign language that uses one of `programExtensions`. */
  isForeign?(text: string): boolean;
  /** A quick look at one file, for the index. */
  outline(source: Source): Outline;
  /** Reads a main file with all that it includes. */
  parse(source: Source, host: ParseHost): Unit;
  /** The paths of the statements of `site` that `span` touches. A declaration's own name need not be among them. */
  namesAt(site: NameSite, span: Span): UsedPath[];

  /** The declaration of each name of a path, for a language that does not follow the rules of `server/names`. */
  resolvePath?(scope: Scope, names: readonly string[], order: number, keepCase: boolean): Declaration[];
  /** The value of an operand, for a language whose operands are not DBL's expressions. */
  wholeValueOf?(text: string): number | undefined;
  /** Whether a name at `index` is a variable that the code around it binds, as a lambda does. */
  isBound?(scope: Scope, source: Source, key: string, index: number): boolean;
  /** The faults that reading does not meet, for a language that the rules do not cover. It yields often. */
  readonly check?: (source: Source, work: WorkDone) => Generator<void, readonly Fault[]>;
}

/** One or more statements of a unit. An "expansion" is the text that a macro gives. */
export type NameSite = Place & { readonly scope: Scope } & (
    | { readonly kind: "code" | "header" | "expansion" | "directive" }
    | { readonly kind: "declaration"; readonly declaration: Declaration }
  );

export interface Folding {
  /** Each word that opens a block of code, with the word that ends it. */
  readonly blocks: ReadonlyMap<string, string>;
  /** The word of `blocks` that a line may hold, in lower case. */
  blockWordOn(source: Source, line: number): string | undefined;
  isCommentLine(source: Source, line: number): boolean;
}

/** The ways in which languages differ for layout, checks and features. Each is off where it is left out. */
export interface Traits {
  /** The rules of `server/checks` apply, hovers explain them, and a comment can silence them. */
  readonly hasRules?: true;
  /** On .NET the compiler aligns some fields by itself. */
  readonly alignsOnDotnet?: true;
  /** Its sizes are those of a record in a file, and not of the variables in memory. */
  readonly hasFileSizes?: true;
  /** The code that uses a record tells whether a file could be read into it. */
  readonly showsRecordUses?: true;
  /** It defines Repository structures. They have no end keyword, and may copy members from one another. */
  readonly isRepository?: true;
  /** It defines a data file and its keys, and declares nothing. */
  readonly definesFile?: true;
  /** Other files see what stands outside its routines, without including it. */
  readonly sharesNames?: true;
  /** Every name exists only from its declaration on. */
  readonly declaresBeforeUse?: true;
  /** A path names each record on the way to a member. */
  readonly needsWholePaths?: true;
  /** A setting can make letter case count in names. */
  readonly mayKeepCase?: true;
  /** It has `%RECORDLABELS`, so a list of labels is a claim about what its compiler does. */
  readonly hasRecordLabels?: true;
  /** A macro can stand for a part of a path, or take names as arguments. */
  readonly hasMacrosInPaths?: true;
  /** `record(5:2)` names some of a record's bytes. */
  readonly hasRanges?: true;
  readonly subscriptsInParentheses?: true;
  /** A declaration is a label and a verb, as `NAME DIM 5`, and not `name ,a5`. */
  readonly declaresByVerb?: true;
  /** Added to the name of an included file that has no extension. */
  readonly defaultIncludeExtension?: IncludeRequest["defaultExtension"];
  /** What completion offers: keywords, types and names, or only the names in a verb's operands. */
  readonly completes?: "statements" | "operands";
  /** Formatting indents its declarations and lines up their columns. */
  readonly isFormattable?: true;
  /** Every use of a name can be accounted for, so rename edits its files. */
  readonly isRenamable?: true;
  /** Why a rename cannot start in its files, as a sentence. */
  readonly renameObstacle?: string;
}
