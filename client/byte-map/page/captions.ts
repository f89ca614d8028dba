import type { MapMember, MemberValue } from "../../../server/protocol/layout";
import type { Piece } from "./pieces";

export function figure(value: number | null): string {
  return value === null ? "unknown" : value.toLocaleString("en-US");
}

export function bytes(size: number | null): string {
  return size === null ? "size unknown" : `${figure(size)} ${size === 1 ? "byte" : "bytes"}`;
}

/** The name and the detail that a piece shows. */
export function captionOf({ kind }: Piece, member: MapMember): [string, string] {
  const { label, type, summary, count, shape, size, unconfirmed } = member;
  if (kind === "rest") return count ? [`×${figure(count)}`, `${figure(count - 1)} more`] : ["×?", "unknown"];
  const detail = shape === "unused" ? bytes(size) : shape === "unread" ? "unknown" : (summary ?? type);
  const keyed = member.keys && shape !== "holder" ? `${detail} · key ${keyNumbersOf(member)}` : detail;
  return [label, unconfirmed ? `${keyed} ≈` : keyed];
}

export function keyNumbersOf({ keys = [] }: MapMember): string {
  return [...new Set(keys.map(({ number }) => number))].join(", ");
}

export function placeOf({ offset, size, positions }: MapMember): string {
  const where = positions ? [`${size === 1 ? "position" : "positions"} ${positions}`] : [];
  return [`offset ${offset ?? "unknown"}`, `size ${figure(size)}`, ...where].join(" · ");
}

/** All that a tooltip or a screen reader says of a member. */
export function describe(member: MapMember, value: MemberValue | undefined): string {
  const { path, type, overlay, unknown, unconfirmed } = member;
  return [
    `${path} ${type}${overlay ? ", overlay" : ""}`,
    placeOf(member),
    ...(member.keys ?? []).map(({ text }) => text.replaceAll("`", "")),
    value && `Value: ${textOf(value)}`,
    unknown && `Unknown: ${unknown.replaceAll("`", "")}`,
    unconfirmed && `Unconfirmed: ${unconfirmed.replaceAll("`", "")}`,
  ]
    .filter(Boolean)
    .join("\n");
}

export function textOf({ elements, isCut }: MemberValue): string {
  return elements.map(({ text }) => text).join(" | ") + (isCut ? " …" : "");
}

/** Bytes that do not fit are shown raw. They are "faulty" unless they lie in a filler or an overlay. */
export function fitOf(value: MemberValue | undefined): "faulty" | "unfit" | undefined {
  if (value?.elements.some(({ isFault }) => isFault)) return "faulty";
  return value?.elements.some(({ problem }) => problem) ? "unfit" : undefined;
}
