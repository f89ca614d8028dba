import { OPEN_DIMENSION } from "./arrangement";
import type { LayoutNode } from "./node";
import { FROM_CALLER } from "./sized-types";

/** Most parameters are as long as their argument. That is no gap in what is known of the source. */
export function isSizedByCaller({ declaration, size, unknown }: LayoutNode): boolean {
  return declaration.role === "parameter" && size === null && (unknown === FROM_CALLER || unknown === OPEN_DIMENSION);
}
