// A comparison as the panel draws it. Types only. In notes and details, names stand in backticks.

/** A field, or several neighbours that fared alike. */
export interface DrawnBlock {
  readonly label: string;
  /** The field's name, or those of the first and the last. */
  readonly names: string;
  readonly offset: number;
  readonly size: number;
  readonly positions: string;
}

/** The same fields in both versions. What was added or removed has one side only. */
export interface DrawnPair {
  readonly before?: DrawnBlock | undefined;
  readonly after?: DrawnBlock | undefined;
  readonly state: "same" | "moved" | "changed";
  readonly breaking: boolean;
}

export interface ListedChange {
  readonly member: string;
  readonly change: string;
  readonly breaking: boolean;
  readonly detail: string;
  /** What follows from it. */
  readonly effects: readonly string[];
}

export interface DrawnLayout {
  readonly title: string;
  readonly origin: string;
  /** The old size and the new, if they differ. */
  readonly sizes?: string | undefined;
  readonly breaking: boolean;
  readonly pairs: readonly DrawnPair[];
  readonly changes: readonly ListedChange[];
  readonly notes: readonly string[];
}

/** What breaks comes first, among the layouts and among the changes of each. */
export interface DrawnComparison {
  readonly summary: string;
  readonly layouts: readonly DrawnLayout[];
  /** What was not compared, or is not shown. */
  readonly notes: readonly string[];
}
