// How records are stored: keys, tags and files, as a schema, an XDL or FDL file, or an ISAM file's header gives them.
import type { Unknown } from "./declarations";
import type { Place } from "./source";

interface SegmentBase {
  /** In lower case, spelled as in XDL: alpha, nocase, decimal, integer, unsigned, sequence, timestamp, ctimestamp. */
  readonly type: string;
  readonly descending: boolean;
  /** Where the field's name or the position is written. A binary file has no places. */
  readonly at?: Place | undefined;
}

/** A schema's segment. `field` may be a dotted path. */
export interface FieldSegment extends SegmentBase {
  readonly kind: "field";
  readonly field: string;
}

/** A segment of an XDL, FDL or ISAM file. */
export interface ByteSegment extends SegmentBase {
  readonly kind: "bytes";
  /** Counted from 0, however the file counts. */
  readonly offset: number;
  readonly length: number;
  readonly lengthAt?: Place | undefined;
}

/** A schema's segment that is no bytes of the record. */
export interface OtherSegment extends SegmentBase {
  readonly kind: "record-number" | "literal" | "external";
}

export type Segment = FieldSegment | ByteSegment | OtherSegment;

/** A key that exists in the data file. A schema's foreign keys do not. */
export interface Key<Part extends Segment = Segment> {
  /** The key of reference, from 0. */
  readonly number: number;
  readonly name: string | undefined;
  readonly duplicates: boolean;
  readonly modifiable: boolean;
  readonly segments: readonly Part[];
  /** A schema key's name, or an XDL file's `KEY n`. */
  readonly at?: Place | undefined;
  /** The whole `KEY` section of an XDL or FDL file. */
  readonly extent?: Place | undefined;
  /** Set where its definition is at fault, so that its segments may be incomplete. */
  readonly unread?: Unknown | undefined;
}

/** What an XDL, FDL or ISAM file says of itself. */
export interface FileDefinition {
  /** The data file's name, as an XDL or FDL file spells it. */
  readonly name?: string | undefined;
  /** The most, unless the format is fixed. Undefined where it is not given. */
  readonly recordSize: number | undefined;
  readonly recordSizeAt?: Place | undefined;
  readonly recordFormat: "fixed" | "variable" | "multiple";
  /** How its text writes the position of a record's first byte: 1 in XDL, 0 in FDL. */
  readonly firstPosition: 0 | 1;
  readonly keys: readonly Key<ByteSegment>[];
  /** The `FILE` and `RECORD` sections before the keys. */
  readonly extent?: Place | undefined;
  /** Set where a part could not be read, so that keys may be missing. */
  readonly unread?: Unknown | undefined;
}

export type TagOperator = "eq" | "ne" | "lt" | "le" | "gt" | "ge";

export interface TagComparison {
  /** How it is joined to the comparison before. */
  readonly connective: "and" | "or" | undefined;
  readonly field: string;
  readonly operator: TagOperator;
  /** Without its quotes. */
  readonly value: string;
}

/** What tells a structure's records from the others in its file. */
export type Tag = { readonly at: Place } & (
  | { readonly kind: "field"; readonly comparisons: readonly TagComparison[] }
  | { readonly kind: "size" }
  | { readonly kind: "unread"; readonly unknown: Unknown }
);

/** The keys and tags of a Repository structure. */
export interface StructureKeys {
  /** In the order of their numbers. */
  readonly keys: readonly Key[];
  readonly tags: readonly Tag[];
}

/** A schema's `File` statement. */
export interface RepositoryFile {
  readonly name: string;
  /** In lower case: "dbl isam", "relative", "ascii" or "user defined". */
  readonly type: string;
  /** As a program opens it: `DAT:stock.ism`. */
  readonly openName: string;
  /** The names of the structures that are assigned to it. */
  readonly structures: readonly string[];
  readonly at: Place;
}
