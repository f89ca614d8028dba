// Edits that give a key of an XDL or FDL file other bytes.
import type { Fix, TextEdit } from "../../grammar/model/faults";
import type { ByteSegment, FileDefinition } from "../../grammar/model/keys";
import { type Place, textOf } from "../../grammar/model/source";
import type { PlacedSegment } from "../layout/keys";

type Bytes = Pick<PlacedSegment, "offset" | "length">;

/** None for a binary file, and none where segments would come or go, since each has a type and an order too. */
export function moveSegments(
  title: string,
  segments: readonly ByteSegment[],
  to: readonly Bytes[],
  { firstPosition }: FileDefinition,
): Fix[] {
  if (segments.length !== to.length) return [];
  const edits: TextEdit[] = [];
  const write = (place: Place, value: number): void => {
    if (Number(textOf(place)) !== value) edits.push({ place, text: String(value) });
  };
  for (const [index, { at, lengthAt }] of segments.entries()) {
    const { offset = null, length = null } = to[index] ?? {};
    if (!at || !lengthAt || offset === null || length === null) return [];
    write(at, offset + firstPosition);
    write(lengthAt, length);
  }
  return edits.length > 0 ? [{ title, edits }] : [];
}
