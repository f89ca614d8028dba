// A layout as a list of its named parts, each with its place.
import type { LayoutNode } from "../../layout/node";
import { labelOf } from "../../layout/tree";
import type { ComparedLayout } from "./compared-layouts";

export interface Entry {
  readonly node: LayoutNode;
  /** Undefined for the layout itself. */
  readonly parent: Entry | undefined;
  /** The member before it. Overlays count only for an overlay. */
  readonly previous: Entry | undefined;
  readonly children: Entry[];
  /** The innermost overlay that it is or lies in, else the layout itself. Only members of one lane displace each other. */
  lane: Entry | undefined;
  /** Its name in lower case. */
  readonly key: string;
  /** Without the name of the layout. */
  readonly path: string;
  /** From the start of the layout. */
  readonly offset: number | null;
  /**
   * Stand-ins for the offset and the size that count each unknown part as one byte. They are never shown, but tell what
   * moved behind an unknown part that is the same in both versions.
   */
  readonly start: number;
  extent: number;
  /** Bytes of unnamed filler and of gaps just before it. */
  readonly slack: number;
  /** A filler that has a name. */
  readonly isSpare: boolean;
  /** Its members that have no name, which are no entries. */
  readonly fillers: { readonly node: LayoutNode; readonly start: number; readonly end: number }[];
}

/** The layout itself, then each member before those that it holds. */
export type Entries = readonly [Entry, ...Entry[]];

const SPARE_NAME = /^(?:.*filler|(?:.+_)?(?:spare|unused)|noname|fill|reserved|future|padding)_?\d*$/i;

function looksSpare(node: LayoutNode): boolean {
  const { name = "", format, members, declaration } = node;
  const isHidden = declaration.header.hiddenFromDbl === true;
  return members.length === 0 && format.kind === "alpha" && (isHidden || SPARE_NAME.test(name)) && !hasValue(node);
}

/** One that differs from what it would hold without any. */
export function hasValue({ declaration }: LayoutNode): boolean {
  return declaration.header.values.some((value) =>
    value.kind === "string" ? /[^ ]/.test(value.value) : value.kind !== "number" || Number(value.digits) !== 0,
  );
}

/** `isFilled` tells which of the members that look like filler are none. */
export function entriesOf(
  { node, members, overlays }: Pick<ComparedLayout, "node" | "members" | "overlays">,
  isFilled: (member: LayoutNode) => boolean = () => false,
): Entries {
  const top = { parent: undefined, previous: undefined, lane: undefined, path: "", offset: 0, start: 0, slack: 0 };
  const root: Entry = {
    ...top,
    node,
    children: [],
    fillers: [],
    key: node.name?.toLowerCase() ?? "",
    extent: 0,
    isSpare: false,
  };
  root.lane = root;
  const entries: [Entry, ...Entry[]] = [root];

  const add = (member: LayoutNode, parent: Entry, within: number | null, next: number, slack: number): Entry => {
    const label = labelOf(member.declaration);
    const entry: Entry = {
      node: member,
      parent,
      previous: parent.children.findLast((each) => !each.node.overlay || member.overlay),
      children: [],
      fillers: [],
      lane: parent.lane,
      key: label.toLowerCase(),
      path: parent.path ? `${parent.path}.${label}` : label,
      offset: within === null || parent.offset === null ? null : parent.offset + within,
      start: parent.start + (within ?? (member.overlay ? 0 : next)),
      extent: 0,
      slack,
      isSpare: looksSpare(member) && !isFilled(member),
    };
    if (member.overlay) entry.lane = entry;
    parent.children.push(entry);
    entries.push(entry);
    fill(entry, member.members);
    return entry;
  };

  const fill = (parent: Entry, held: readonly LayoutNode[]): void => {
    let [next, slack] = [0, 0];
    for (const member of held) {
      const { offsetInParent, overlay, size } = member;
      if (member.declaration.unreadBefore) next++;
      slack += member.gapBefore;
      const isFiller = member.name === undefined && member.members.length === 0 && size !== null;
      const extent = isFiller ? size : add(member, parent, offsetInParent, next, slack).extent;
      if (overlay) continue;
      const start = parent.start + (offsetInParent ?? next);
      if (isFiller) parent.fillers.push({ node: member, start, end: start + size });
      slack = isFiller ? slack + size : 0;
      next = (offsetInParent ?? next) + extent;
    }
    const { size, elementSize, dimensions, declaration } = parent.node;
    const element = elementSize ?? Math.max(1, next + (declaration.unreadAtEnd ? 1 : 0));
    parent.extent = size ?? dimensions.reduce<number>((all, length) => all * (length ?? 1), element);
  };

  fill(root, members);
  for (const overlay of overlays) add(overlay, root, (overlay.offsetInParent ?? 0) - (node.offsetInParent ?? 0), 0, 0);
  return entries;
}
