// The outcome of a diff as plain data, which holds on to no analysis.
import { explained, type Unknown } from "../../../grammar/model/declarations";
import { lineNumberOf } from "../../../grammar/model/source";
import { scopePath } from "../../../grammar/model/unit";
import type { LayoutNode } from "../../layout/node";
import { labelOf } from "../../layout/tree";
import { bytes, typeWithDimensions } from "../wording";
import { changesBetween, type EntryChange } from "./changes";
import type { ComparedLayout } from "./compared-layouts";
import type { ChangeKind } from "./differences";
import type { Entry } from "./entries";
import { type FieldPair, fieldPairsOf } from "./field-pairs";
import type { KeyChange } from "./key-changes";
import { shiftOf } from "./misreading";
import type { UnreadBranch } from "./unread-branches";

export interface Figures {
  readonly path: string;
  readonly type: string;
  readonly offset: number | null;
  readonly size: number | null;
}

export interface Change {
  /** From the layout down: `stock.count`. */
  readonly path: string;
  /** The same without the layout; empty for a change to the layout itself. */
  readonly member: string;
  readonly change: ChangeKind;
  readonly breaking: boolean;
  readonly detail: string;
  readonly before: Figures | undefined;
  readonly after: Figures | undefined;
  /** The index of the change that it follows from. */
  readonly cause: number | undefined;
  /** How many bytes it moved. */
  readonly shift: number;
  readonly hasMembers: boolean;
  /** Why it cannot be shown to be harmless. */
  readonly unknown: string | undefined;
}

/** A layout as it is now or, if it was removed, as it was. */
export interface Heading {
  readonly kind: string;
  readonly name: string | undefined;
  readonly scope: string;
  readonly file: string;
  readonly line: number;
}

export interface LayoutChanges extends Heading {
  /** False for variables, constants and a record that holds an object, none of which a file is read into. */
  readonly isStored: boolean;
  /** It is made from a structure that is declared elsewhere. */
  readonly isCopy: boolean;
  readonly changes: readonly Change[];
  /** All of them, changed or not, if they were asked for. */
  readonly fields?: readonly FieldPair[] | undefined;
}

export interface Comparison {
  readonly changed: readonly LayoutChanges[];
  readonly keys: readonly KeyChange[];
  /** How many layouts both versions have. */
  readonly compared: number;
  /** Those with a part that is unknown in both versions, and may have changed unnoticed. */
  readonly incomplete: readonly (Heading & { readonly unknown: string })[];
  /** Branches whose declarations changed, but which a conditional left out. */
  readonly unreadBranches: readonly UnreadBranch[];
  /** Those asked for that neither version has. */
  readonly namesNotFound: readonly string[];
}

export function breaksData({ changes }: LayoutChanges): boolean {
  return changes.some(({ breaking }) => breaking);
}

export function isBreaking({ changed }: Comparison): boolean {
  return changed.some(breaksData);
}

export function headingOf({ kind, name, declaration }: LayoutNode): Heading {
  const { at, scope } = declaration;
  return { kind, name, scope: scopePath(scope), file: at.source.path, line: lineNumberOf(at) };
}

function pathIn({ node }: ComparedLayout, { path }: Pick<Entry, "path">): string {
  return [node.name, path].filter(Boolean).join(".") || labelOf(node.declaration);
}

function figuresOf(layout: ComparedLayout, entry: Pick<Entry, "path" | "node" | "offset">): Figures {
  const { node, offset } = entry;
  return { path: pathIn(layout, entry), type: typeWithDimensions(node), offset, size: node.size };
}

/** `moved` says how a record has left its base, or its place in a global section. */
export function compareLayouts(
  before: ComparedLayout,
  after: ComparedLayout,
  moved?: string,
  withFields = false,
): LayoutChanges {
  const { changes: found, steps, isStored } = changesBetween(before, after);
  const indexes = new Map<EntryChange | undefined, number>(found.map((each, index) => [each, index]));
  const changes = found.map(({ entry, old, now, change, breaking, detail, cause, unknown }): Change => {
    const path = pathIn(after, entry);
    return {
      ...{ path, member: entry.path, change, breaking, detail },
      before: old && figuresOf(before, old),
      after: now && figuresOf(after, now),
      cause: indexes.get(cause),
      shift: old && now ? shiftOf(old, now) : 0,
      hasMembers: entry.children.length > 0,
      unknown: unknown && explained(unknown),
    };
  });
  if (moved) changes.push({ ...changeOfWhole("moved", before, after), breaking: isStored, detail: moved });
  const { model, declaration } = after.node;
  const isCopy = model !== undefined || declaration.inclusion?.kind === "repository";
  return { ...headingOf(after.node), isStored, isCopy, changes, fields: withFields ? fieldPairsOf(steps) : undefined };
}

function changeOfWhole(change: ChangeKind, old: ComparedLayout | undefined, now: ComparedLayout | undefined): Change {
  const [before, after] = [old, now].map((each) => each && figuresOf(each, { path: "", node: each.node, offset: 0 }));
  const { path = "", size = null } = after ?? before ?? {};
  const facts = { path, member: "", change, breaking: false, detail: bytes(size) };
  return { ...facts, before, after, cause: undefined, shift: 0, hasMembers: true, unknown: undefined };
}

/** Nothing is misread by a layout that is new, or by one that is gone, unless it may stand in a `missing` include. */
export function wholeLayout(kind: "added" | "removed", layout: ComparedLayout, missing?: Unknown): LayoutChanges {
  const plain = kind === "added" ? changeOfWhole(kind, undefined, layout) : changeOfWhole(kind, layout, undefined);
  const change = missing ? { ...plain, breaking: true, unknown: explained(missing) } : plain;
  return { ...headingOf(layout.node), isStored: !layout.isLoose, isCopy: false, changes: [change] };
}
