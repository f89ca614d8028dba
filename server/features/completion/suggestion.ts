import type { Declaration } from "../../../grammar/model/declarations";
import { bytes, positions, typeWithDimensions } from "../../data/wording";
import type { LayoutNode } from "../../layout/node";
import { pathOf } from "../../layout/tree";

export interface Suggestion {
  readonly label: string;
  /** A declaration's kind, a scope's keyword, or "keyword", "operation", "type", "macro" or "file". */
  readonly kind: string;
  /** Nobody chose its letter case for this program, so it takes that of the code around it. */
  readonly followsCase?: boolean;
  /** A function, because only those that match what was typed are laid out. */
  readonly describe?: () => Description;
}

export interface Description {
  /** Type and positions. */
  readonly detail: string;
  /** What holds it. */
  readonly owner?: string | undefined;
  readonly comment?: string | undefined;
}

export function wordsAs(kind: string, labels: readonly string[]): Suggestion[] {
  const isOfLanguage = ["keyword", "operation", "type"].includes(kind);
  return labels.map((label) => ({ label, kind, followsCase: isOfLanguage && label === label.toLowerCase() }));
}

export function* suggestDeclarations(
  declarations: Iterable<Declaration>,
  nodeOf: (declaration: Declaration) => LayoutNode,
): Generator<Suggestion> {
  for (const declaration of declarations) {
    const { name, kind, comment } = declaration.header;
    const describe = (): Description =>
      kind === "enum" || kind === "enum-member"
        ? { detail: kind.replace("-", " "), comment }
        : describeNode(nodeOf(declaration));
    const followsCase = declaration.inclusion?.kind === "repository";
    if (name !== undefined) yield { label: name, kind, describe, followsCase };
  }
}

function describeNode(node: LayoutNode): Description {
  const { kind, parent, offsetInRecord, size, unconfirmedInRecord, declaration } = node;
  const type = kind === "field" || kind === "group" ? typeWithDimensions(node) : kind;
  const isMember = parent !== undefined && parent.kind !== "global";
  const place = isMember ? (positions(offsetInRecord, size) ?? "positions unknown") : kind !== "field" && bytes(size);
  return {
    detail: place ? `${type} · ${place}${unconfirmedInRecord && size !== null ? "?" : ""}` : type,
    owner: parent?.name === undefined ? undefined : pathOf(parent),
    comment: declaration.header.comment,
  };
}

/** Level by level, so that direct members come before those of groups. */
export function* withMembers(
  declarations: readonly Declaration[],
  opens: (holder: Declaration) => boolean,
): Generator<Declaration> {
  for (let level = declarations; level.length > 0; level = level.filter(opens).flatMap(({ members }) => members))
    yield* level;
}
