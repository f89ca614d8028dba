// The messages behind the byte map and the commands that copy and compare layouts. Types only.
import type { Location, Position } from "vscode-languageserver-types";
import type { DrawnComparison } from "./comparison";

export interface Cursor {
  readonly uri: string;
  readonly position: Position;
}

/** With the `key` of a layout, it means that one wherever it stands. */
export interface LayoutCursor extends Cursor {
  readonly key?: string | undefined;
}

/** A list of them answers `dblLayout/layoutChoices` for a `Cursor`: the layouts that a command there may mean. */
export interface LayoutChoice {
  readonly name: string;
  /** Its kind, size and place. */
  readonly detail: string;
  readonly cursor: LayoutCursor;
}

/** A layout, named so that it can be found again after an edit. */
export interface LayoutReference {
  readonly uri: string;
  readonly key: string;
}

/**
 * What a member is drawn as. A "holder" has members of its own, "unused" bytes belong to no member, an "unread" part
 * could not be read, and a "repeat" is a routine's declaration of a global section that equals an earlier one.
 */
export type Shape = "holder" | "field" | "filler" | "unused" | "unread" | "repeat";

export type ValueKind = "text" | "decimal" | "binary" | "other";

export interface MapMember {
  /** The index of its holder, which comes earlier. A member without one opens a lane. */
  readonly parent: number | undefined;
  readonly depth: number;
  readonly shape: Shape;
  readonly valueKind: ValueKind;
  readonly label: string;
  /** The dotted name, from its record down. */
  readonly path: string;
  /** With its dimensions; for a record or section, its keyword. */
  readonly type: string;
  /** From the start of the map, in each array's first element. */
  readonly offset: number | null;
  readonly size: number | null;
  readonly elementSize: number | null;
  /** The number of elements in all dimensions, if it is an array. */
  readonly count?: number | null | undefined;
  /** What stands after a holder's name on its bracket: its size, or its type where that says more. */
  readonly summary?: string | undefined;
  /** It stands for one routine's declaration of a global section. */
  readonly isRoutine?: boolean;
  /** `65–71`. */
  readonly positions?: string | undefined;
  /** In a global section, the positions within its own record, where they differ. */
  readonly inRecord?: string | undefined;
  readonly overlay: boolean;
  /** The keys that it is part of. `text` is a phrase with names in backticks. */
  readonly keys?: readonly { readonly number: number; readonly text: string }[];
  readonly comment?: string | undefined;
  /** The reason and the cure. Names stand in backticks, here and in `unconfirmed` and notes. */
  readonly unknown?: string | undefined;
  readonly unconfirmed?: string | undefined;
}

export interface ByteMap {
  readonly title: string;
  readonly size: string;
  /** Its routine and file. */
  readonly origin: string;
  /** Each holder is followed by what it holds. */
  readonly members: readonly MapMember[];
  /** What was left out, and what the figures assume. */
  readonly notes: readonly string[];
}

/** Sent with `dblLayout/byteMap`. The layout at `cursor` wins; else `shown` stays. With no `shown`, the nearest is taken. */
export interface ByteMapRequest {
  readonly cursor?: LayoutCursor | undefined;
  /** The cursor then only selects members of `shown`. */
  readonly pinned?: boolean;
  readonly shown?: LayoutReference | undefined;
  /** Of the map that the client has. */
  readonly version?: string | undefined;
}

export interface ByteMapAnswer {
  readonly subject: LayoutReference;
  /** The same for maps that are equal. */
  readonly version: string;
  /** Left out if the client has this version. */
  readonly map?: ByteMap | undefined;
  /** The member at the cursor. */
  readonly selected?: number | undefined;
}

/** Sent with `dblLayout/memberLocation`. */
export interface MemberRequest {
  readonly subject: LayoutReference;
  readonly member: number;
}

export type MemberLocation = Location | null;

export interface DecodeOptions {
  /** "auto" follows the configuration, and then the data. */
  readonly encoding: string;
  readonly framing: "auto" | "lines" | "fixed";
  readonly bigEndian: boolean;
}

/** Sent with `dblLayout/decode`. */
export interface DecodeRequest {
  readonly subject: LayoutReference;
  readonly data: { readonly text: string } | { readonly uri: string };
  /** Counted from 1. Past the end, the last record is decoded. */
  readonly record: number;
  readonly options: DecodeOptions;
}

export interface ElementValue {
  /** `[2][1]`; empty outside arrays. */
  readonly subscripts: string;
  readonly text: string;
  /** Its bytes as characters with `·` for a blank or, if they are binary, in hexadecimal. */
  readonly stored: string;
  readonly hex: string;
  readonly problem?: string | undefined;
  /** False for a problem in a filler or an overlay, whose bytes may well be of another kind. */
  readonly isFault: boolean;
}

export interface MemberValue {
  readonly member: number;
  readonly elements: readonly ElementValue[];
  /** Not all of its elements are listed. */
  readonly isCut: boolean;
}

export interface DecodedRecord {
  readonly record: number;
  /** Undefined until the end of the data has been seen. */
  readonly total: number | undefined;
  /** What ends the records of a file, as given or as found. */
  readonly framing: "lines" | "fixed" | undefined;
  readonly problems: readonly string[];
  readonly values: readonly MemberValue[];
  /** Set if the record's tag makes it one of another structure of its file. */
  readonly belongsTo?: LayoutCursor | undefined;
  /** It is a record of an ISAM file, whose record ends are not open to choice. */
  readonly isIsam?: boolean | undefined;
}

/** Answers `dblLayout/dataLayouts` for the `uri` of a data file. */
export interface DataLayouts {
  /** Several only if no tags choose between them. */
  readonly choices: readonly LayoutChoice[];
  /** Where they come from, as a sentence. */
  readonly origin: string;
  readonly doubt: string | undefined;
}

export type CopyFormat = "csv" | "markdown" | "json" | "labels" | "qualified-labels";

/** Sent with `dblLayout/copy`. */
export interface CopyRequest extends LayoutCursor {
  readonly format: CopyFormat;
}

export interface CopiedText {
  readonly name: string;
  readonly text: string;
  readonly caveat?: string | undefined;
}

/** Answers `dblLayout/compare` for `{ uri }`. */
export interface Comparison {
  readonly report: string;
  readonly drawn: DrawnComparison;
}
