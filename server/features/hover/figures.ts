// The two opening lines of a hover: what the name is, and which bytes.
import { traitsOf } from "../../../grammar/front-ends";
import { lineNumberOf, type Place, type Source } from "../../../grammar/model/source";
import { code } from "../../data/markdown";
import { positions, signatureOf } from "../../data/wording";
import type { LayoutNode } from "../../layout/node";
import { isSizedByCaller } from "../../layout/parameters";
import { labelOf, lineageOf, recordOf } from "../../layout/tree";

/** `shipment.parcel[1].label`: what holds the node, with the subscripts `written`, else in each array's first element. */
export function holderPath(node: LayoutNode, written?: ReadonlyMap<LayoutNode, string>): string {
  const holders = lineageOf(node)
    .slice(0, -1)
    .filter(({ name }) => name !== undefined);
  const subscript = ({ dimensions }: LayoutNode): string =>
    dimensions.length > 0 ? `[${dimensions.map(() => 1).join(",")}]` : "";
  return holders.map((holder) => holder.name + (written?.get(holder) ?? subscript(holder))).join(".");
}

export function titleOf(node: LayoutNode, path = holderPath(node)): string {
  const signature = code(signatureOf(node));
  const { parent } = node;
  if (!parent) return signature;
  if (parent.kind === "global") return `${signature} in global section ${code(labelOf(parent.declaration))}`;
  if (path) return `${signature} in ${code(path)}`;
  const record = recordOf(node);
  return `${signature} in ${record.declaration.headless ? "these fields" : `an unnamed ${record.kind}`}`;
}

/** "Offset 64 · size 7 · positions 65–71 · `shipment(65:7)`" */
export function figuresLine(node: LayoutNode, offset = node.offsetInRecord, size = node.size): string {
  const record = recordOf(node);
  const { role, header, scope } = node.declaration;
  const standsAlone = node === record && header.kind === "field" && role !== "layout";
  if (standsAlone && offset === 0 && size === node.size)
    return isSizedByCaller(node) ? "Its size comes from the caller" : `Size ${size ?? "unknown"}`;
  const parts = [`Offset ${offset ?? "unknown"}`, `size ${size ?? "unknown"}`];
  const span = positions(offset, size);
  if (span) parts.push(`${size === 1 ? "position" : "positions"} ${span}`);
  const canBeRanged = record.name !== undefined && node !== record && traitsOf(scope.unit).hasRanges;
  if (span && offset !== null && canBeRanged) parts.push(code(`${record.name}(${offset + 1}:${size})`));
  return parts.join(" · ");
}

/** "line 12", with the file's name unless it is `viewer`. */
export function lineOf(place: Place, viewer: Source): string {
  return `line ${lineNumberOf(place)}${place.source.path === viewer.path ? "" : ` of ${code(place.source.fileName)}`}`;
}
