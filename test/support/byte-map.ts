import { type MappedLayout, mapOf } from "../../server/features/byte-map/byte-map";
import { memberNear } from "../../server/features/layout-at";
import { topOf } from "../../server/names/lookup";
import { openFixture } from "./fixture";

/** The map of the layout at the cursor, or else of the first. */
export function mapIn(text: string, options = {}): MappedLayout {
  const { view, cursor } = openFixture(text, options);
  const member = memberNear(view, Math.max(0, cursor));
  if (!member) throw new Error("The fixture declares no layout.");
  return mapOf(topOf(member), view.analysis);
}

/** A record of that many fields, `f1` and so on, of 5 bytes each. */
export function longRecord(fields: number): string {
  return `record long\n${Array.from({ length: fields }, (_, index) => `f${index + 1} ,a5\n`).join("")}`;
}
