// The lines of a hover that come from the language's rules rather than from the layout.
import { accessOf } from "../../layout/access";
import type { FileView } from "../../layout/analysis";
import type { LayoutNode } from "../../layout/node";
import { labelOf } from "../../layout/tree";
import { code } from "../markdown";

export function ruleFacts({ declaration }: LayoutNode, _view: FileView): string[] {
  const access = accessOf(declaration);
  if (!access) return [];
  const { level, statedOn } = access;
  const origin =
    statedOn === declaration ? "as declared" : statedOn ? `from ${code(labelOf(statedOn))}` : "the default";
  return [`Access: ${level} (${origin})`];
}
