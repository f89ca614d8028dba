import { explained } from "../../../grammar/model/declarations";
import type { PlacedKey } from "../../layout/keys";

/** Keys as outside programs get them. Positions count from 1. */
export function keysJson(keys: readonly PlacedKey[]): object[] {
  return keys.map(({ number, name, duplicates, modifiable, segments, unread }) => {
    const unknown = unread ?? segments.find((segment) => segment.unknown)?.unknown;
    return {
      number,
      name: name ?? null,
      duplicates,
      modifiable,
      segments: segments.map(({ definition, offset, length, field }) => ({
        start: offset === null ? null : offset + 1,
        length,
        type: definition.kind === "bytes" || definition.kind === "field" ? definition.type : definition.kind,
        field: field?.name ?? null,
        ...(definition.descending && { descending: true }),
      })),
      ...(unknown && { unknown: explained(unknown) }),
    };
  });
}
