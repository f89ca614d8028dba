// The words of an inlay hint. A `?` after a figure marks it as unconfirmed.
import { explained } from "../../../grammar/model/declarations";
import { bytes, count } from "../../data/wording";
import type { LayoutNode } from "../../layout/node";
import { labelOf } from "../../layout/tree";

export type HintStyle = "positions" | "offsets" | "hex";

export interface Label {
  readonly text: string;
  /** A sentence, in which names stand in backticks. */
  readonly tooltip?: string | undefined;
  readonly isUnknown?: boolean;
  /** The size of a whole layout, which its lens gives too. */
  readonly isTotal?: boolean;
}

const LONGEST_LABELS = 200;

/** Spells the figures of one record, all equally wide so that they line up. */
export class Figures {
  /** That of the widest label, with room for a `?`. */
  readonly width: number;
  private readonly digits: number;

  constructor(
    private readonly style: HintStyle,
    largest: number,
  ) {
    this.digits = style === "hex" ? Math.max(2, largest.toString(16).length) : String(largest).length;
    this.width = Math.max(this.span(0, 2).length, this.total(largest).length) + 1;
  }

  span(offset: number, size: number | null): string {
    const { style, digits } = this;
    if (style === "positions") {
      const last = size === null ? "–…" : size > 1 ? `–${offset + size}` : "";
      return `${String(offset + 1).padStart(digits)}${last.padEnd(digits + 1)}`;
    }
    return `${this.number(offset).padStart(digits)} +${(size === null ? "…" : this.number(size)).padEnd(digits)}`;
  }

  total(size: number | null): string {
    return this.style === "hex" && size !== null ? `${this.number(size)} bytes` : bytes(size);
  }

  private number(value: number): string {
    return this.style === "hex" ? `0x${value.toString(16).toUpperCase().padStart(this.digits, "0")}` : String(value);
  }
}

/** Marks and explains what is unknown or unconfirmed in the nodes that `text` rests on. */
function withCaveats(text: string, nodes: readonly LayoutNode[]): Label {
  const unknown = nodes.find((node) => node.unknown)?.unknown;
  if (unknown) return { text, isUnknown: true, tooltip: `Unknown: ${explained(unknown)}` };
  const unconfirmed = nodes.find((node) => node.unconfirmedInRecord)?.unconfirmedInRecord;
  return unconfirmed ? { text: `${text.trimEnd()}?`, tooltip: `Unconfirmed: ${unconfirmed}` } : { text };
}

/** A member's place in its record, or a header's total. */
export function nodeLabel(node: LayoutNode, figures: Figures): Label {
  const { offsetInRecord, size, parent } = node;
  if (!parent || parent.kind === "global") return { ...withCaveats(figures.total(size), [node]), isTotal: true };
  return withCaveats(offsetInRecord === null ? "unknown" : figures.span(offsetInRecord, size), [node]);
}

export function gapLabel({ gapBefore }: LayoutNode): string {
  return `${bytes(gapBefore)} unused`;
}

/** Of an include that brings these members of one record, or these whole layouts. */
export function includeLabel(nodes: readonly LayoutNode[], figures: Figures): Label | undefined {
  const members = nodes.filter(({ parent }) => parent && parent.kind !== "global");
  if (members.length === 0) {
    const [only, other] = nodes;
    if (other) return { text: `${count(nodes.length)} layouts` };
    if (!only) return undefined;
    return { ...withCaveats(`${labelOf(only.declaration)}: ${figures.total(only.size)}`, [only]), isTotal: true };
  }
  const laid = members.some(({ overlay }) => !overlay) ? members.filter(({ overlay }) => !overlay) : members;
  let [start, end] = [Number.POSITIVE_INFINITY, 0];
  for (const { offsetInRecord, size } of laid) {
    if (offsetInRecord === null || size === null) return withCaveats("unknown", laid);
    [start, end] = [Math.min(start, offsetInRecord), Math.max(end, offsetInRecord + size)];
  }
  return withCaveats(figures.span(start, end - start), laid);
}

/** What `%RECORDLABELS` declares, and the text that it holds. */
export function recordLabelsLabel({ type, unconfirmed, declaration }: LayoutNode): Label | undefined {
  const { labels } = declaration.header;
  if (!labels) return undefined;
  const text = labels.text.length > LONGEST_LABELS ? `${labels.text.slice(0, LONGEST_LABELS)}…` : labels.text;
  return {
    text: `${type}${unconfirmed ? "?" : ""} "${text}"${labels.unconfirmed ? "?" : ""}`,
    tooltip: unconfirmed && `Unconfirmed: ${unconfirmed}`,
  };
}
