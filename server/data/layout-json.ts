// The layout model as the JSON that outside programs rely on.
import { lineNumberOf } from "../../grammar/source";
import { scopePath } from "../../grammar/unit";
import { type Access, accessOf } from "../layout/access";
import type { LayoutNode } from "../layout/node";

export interface NodeJson {
  readonly kind: LayoutNode["kind"];
  readonly name: string | null;
  readonly scope: string;
  readonly file: string;
  readonly line: number;
  readonly type: string;
  readonly offset: number | null;
  readonly size: number | null;
  readonly elementSize: number | null;
  readonly dimensions: readonly (number | null)[];
  readonly overlay: boolean;
  readonly access: Access | null;
  readonly unknown: string | null;
  readonly unconfirmed: string | null;
  readonly members: readonly NodeJson[];
}

export function nodeJson(
  node: LayoutNode,
  showPath: (path: string) => string,
  scope = scopePath(node.declaration.scope),
): NodeJson {
  const { declaration, unknown } = node;
  return {
    kind: node.kind,
    name: node.name ?? null,
    scope,
    file: showPath(declaration.at.source.path),
    line: lineNumberOf(declaration.at),
    type: node.type,
    offset: node.offset,
    size: node.size,
    elementSize: node.elementSize,
    dimensions: node.dimensions,
    overlay: node.overlay,
    access: accessOf(declaration)?.level ?? null,
    unknown: unknown ? `${unknown.reason} ${unknown.cure}` : null,
    unconfirmed: node.unconfirmed ?? null,
    members: node.members.map((member) => nodeJson(member, showPath, scope)),
  };
}
