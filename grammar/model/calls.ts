// What a front end tells about labels and calls. It reads the text when a feature asks, so a parse pays nothing for it.
import type { UsedPath } from "./paths";
import type { Place, Source, Span } from "./source";
import type { Scope } from "./unit";

export interface LabelSyntax {
  /** The names of the labels that these lines of code define. */
  definedIn(code: Place): Span[];
  /** Those of one file's labels that surely name a place in the code. All do, where this is absent. */
  certainAmong?(labels: readonly Place[], source: Source): Place[];
  /** Whether only a label can stand where this path does. */
  isJumpTarget(source: Source, path: UsedPath): boolean;
  /** Whether no other file of the unit sees a label of this name. */
  isFileLocal?(name: string): boolean;
  /** A routine's name is a label, and its code sees the labels outside all routines. */
  readonly spansProgram: boolean;
}

/** An argument list that is open at some place. */
export interface OpenCall {
  /** Where the word before its bracket starts. */
  readonly callee: number;
  /** Counts from 0. */
  readonly argument: number;
  /** In lower case, if the argument is passed by name. */
  readonly argumentName: string | undefined;
}

/** Plain text, without its tags. */
export interface DocComment {
  readonly summary: string;
  /** By name, in lower case. */
  readonly parameters: ReadonlyMap<string, string>;
  readonly returns: string;
}

export interface CallSyntax {
  /** The innermost comes first. */
  openCallsAt(source: Source, index: number): OpenCall[];
  /** The statement that opens a routine or a class, on one line. */
  headerOf(scope: Scope): string;
  docCommentOf(scope: Scope): DocComment;
}
