// The layouts of a data file, and one of its records for the byte map.
import { lineNumberOf } from "../../grammar/model/source";
import { planFor } from "../data/decode/plan";
import { areToldApart, FileStructures, largestOf } from "../data/decode/structures";
import { bytes } from "../data/wording";
import type { MappedLayout } from "../features/byte-map/byte-map";
import { byTags, storedRecord } from "../features/byte-map/data-record";
import { keyOf } from "../features/byte-map/layout-key";
import { valuesOf } from "../features/byte-map/values";
import type { LayoutNode } from "../layout/node";
import { labelOf } from "../layout/tree";
import type { DataLayouts, DecodedRecord, DecodeOptions, LayoutCursor } from "../protocol/layout";
import { openDataFile } from "../workspace/files/data-file";
import { nameOf } from "../workspace/files/paths";
import { UserError } from "../workspace/user-error";
import { pathOf, rangeOf } from "./convert";
import type { Session } from "./session";

function cursorAt(session: Session, { declaration }: LayoutNode): LayoutCursor {
  const { at } = declaration;
  const key = keyOf(session.workspace.view(at.source.path), declaration);
  return { uri: session.uriOf(at.source.path), position: rangeOf(at.source, at).start, key };
}

export async function dataLayouts(session: Session, uri: string): Promise<DataLayouts> {
  await session.indexed;
  const path = pathOf(uri);
  const stored = session.workspace.storedRecords(path);
  if (!stored.found) {
    const { reason, cure } = stored.unknown;
    throw new UserError(`${reason} ${cure} Or use Show Layout on its record, and choose Data File… there.`);
  }
  const { found, rule, doubt } = stored;
  const choices = (areToldApart(found) ? found.slice(0, 1) : found).map((node) => {
    const { at } = node.declaration;
    const detail = `${bytes(node.size)} · ${at.source.fileName}:${lineNumberOf(at)}`;
    return { name: labelOf(node.declaration), detail, cursor: cursorAt(session, node) };
  });
  return { choices, origin: `The layout of ${nameOf(path)} was found ${rule}.`, doubt };
}

/** The structures that share the file with `root`, itself included, if tags tell them apart. */
function structuresBeside(session: Session, path: string, root: LayoutNode): readonly LayoutNode[] {
  const { found = [] } = session.workspace.storedRecords(path);
  const all = found.map((node) => (isSameLayout(node, root) ? root : node));
  return all.includes(root) && all.every(({ size }) => size) && areToldApart(all) ? all : [root];
}

function isSameLayout(first: LayoutNode, second: LayoutNode): boolean {
  const [one, other] = [first.declaration.at, second.declaration.at];
  return one.source.path === other.source.path && one.start === other.start;
}

export async function decodeStored(
  session: Session,
  mapped: MappedLayout,
  uri: string,
  number: number,
  options: DecodeOptions,
): Promise<DecodedRecord> {
  const path = pathOf(uri);
  const file = openDataFile(path);
  const plans = structuresBeside(session, path, mapped.root).map((node) => planFor(node, options));
  const stored = await storedRecord(file, largestOf(plans).node, number, options);
  const { plan, record } = byTags(stored, new FileStructures(plans));
  const decoded = { ...valuesOf(mapped, record, options), isIsam: file.isam !== undefined };
  if (!plan || plan.node === mapped.root) return decoded;
  const problem = `By its tag, this is a \`${labelOf(plan.node.declaration)}\` record.`;
  return { ...decoded, values: [], problems: [problem], belongsTo: cursorAt(session, plan.node) };
}
