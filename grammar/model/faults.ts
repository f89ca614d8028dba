import type { Place } from "./source";
import type { Inclusion } from "./unit";

/** The codes that a front end can raise by itself. The checks add the rest. */
export type ReadingCode =
  | "syntax"
  | "unclosed-block"
  | "stray-end"
  | "misplaced-declaration"
  | "redefined-macro"
  | "duplicate-name"
  | "unknown-name"
  | "unresolved-include"
  | "unread-project"
  | "limit-exceeded"
  | "unknown-record"
  | "invalid-mode"
  | "missing-label";

export interface TextEdit {
  readonly place: Place;
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

export interface Fault<Code extends string = ReadingCode> {
  readonly code: Code;
  /** Names the things, the figures and the way out. */
  readonly message: string;
  readonly place: Place;
  /** The include through which `place` was reached, if any. */
  readonly inclusion: Inclusion | undefined;
  /** Set where this case is milder than its code usually is. */
  readonly severity?: "warning" | "hint";
  readonly related?: readonly { readonly place: Place; readonly message: string }[];
  readonly fixes?: readonly Fix[];
}
