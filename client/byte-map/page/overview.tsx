import type { ComponentChildren } from "preact";
import type { MapMember } from "../../../server/protocol/layout";
import type { View } from "./view";

/** Members smaller than this part of the whole would be thinner than a line. */
const SMALLEST_SHARE = 1 / 300;

/** The first lane in true proportion, with the place of the selection. */
export function Overview({ view: { members, selected } }: { view: View }): ComponentChildren {
  const whole = members.reduce((most, { parent, size }) => Math.max(most, parent === undefined ? (size ?? 0) : 0), 0);
  if (!members[0]?.size) return null;
  const extent = ({ offset, size }: MapMember): Record<string, string> => ({
    left: `${(100 * (offset ?? 0)) / whole}%`,
    width: `${(100 * (size ?? 0)) / whole}%`,
  });
  const inBase = new Set([0]);
  const parts = members.flatMap((member, index) => {
    const { parent, overlay, offset, size, shape, count, valueKind } = member;
    if (parent === undefined || !inBase.has(parent) || overlay || offset === null) return [];
    if (shape === "holder" && count === undefined) inBase.add(index);
    if (inBase.has(index) || (size ?? 0) < whole * SMALLEST_SHARE) return [];
    return [
      <i
        key={offset}
        class={shape === "filler" || shape === "unused" ? "is-filler" : `holds-${valueKind}`}
        style={extent(member)}
      />,
    ];
  });
  const marked = selected === undefined ? undefined : members[selected];
  return (
    <div class="overview" aria-hidden="true" title="The whole in true proportion">
      {parts}
      {marked?.positions && marked.parent !== undefined && <b style={extent(marked)} />}
    </div>
  );
}

const KEYS: readonly [string, string, (member: MapMember) => boolean][] = [
  ["text", "holds-text", ({ shape, valueKind }) => shape === "field" && valueKind === "text"],
  ["decimal", "holds-decimal", ({ shape, valueKind }) => shape === "field" && valueKind === "decimal"],
  ["binary", "holds-binary", ({ shape, valueKind }) => shape === "field" && valueKind === "binary"],
  ["other", "holds-other", ({ shape, valueKind }) => shape === "field" && valueKind === "other"],
  ["overlay", "overlay", ({ overlay }) => overlay],
  ["unused", "is-filler", ({ shape }) => shape === "filler" || shape === "unused"],
  ["unknown", "is-unread", ({ unknown }) => unknown !== undefined],
];

/** It names only what this map has. */
export function Legend({ members }: { members: readonly MapMember[] }): ComponentChildren {
  return (
    <div class="legend">
      {KEYS.filter(([, , applies]) => members.some(applies)).map(([name, style]) => (
        <span key={name} class={style}>
          <i class={`swatch ${style}`} />
          {name}
        </span>
      ))}
      {members.some(({ unconfirmed }) => unconfirmed) && <span>≈ unconfirmed</span>}
      <span class="scale">Blocks are not to scale</span>
    </div>
  );
}
