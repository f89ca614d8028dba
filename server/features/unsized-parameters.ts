import type { LayoutNode } from "../layout/node";

/** A parameter normally takes its size from its argument, so the lack of one is not worth showing. */
export function isUnsizedParameter({ declaration, size }: LayoutNode): boolean {
  return declaration.role === "parameter" && !declaration.hasMembers && size === null;
}
