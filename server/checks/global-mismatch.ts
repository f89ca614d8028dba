// On .NET, each record of a global section must also be one of the records of its INIT declaration.
import type { Declaration } from "../../grammar/model/declarations";
import { oncePerAnalysisPart } from "../layout/analysis";
import type { SectionView } from "../layout/global-sections";
import type { LayoutNode } from "../layout/node";
import { type Checker, pointTo } from "./checker";
import { capitalNamed, counted, named } from "./wording";

/** One member. Two spellings of a type, such as `int` and `i4`, have the same `key`. */
interface Row {
  readonly key: string;
  readonly text: string;
}

/** The members of a record at all levels; undefined if anything about them is not known. */
function rowsOf(record: LayoutNode): Row[] | undefined {
  const rows: Row[] = [];
  const add = (node: LayoutNode): boolean => {
    const { kind, name = "", type, format, offsetInRecord, elementSize, dimensions, members } = node;
    const key = JSON.stringify([kind, name.toLowerCase(), format, offsetInRecord, elementSize, dimensions]);
    rows.push({ key, text: `\`${name} ,${dimensions.length > 0 ? `[${dimensions}]` : ""}${type}\`` });
    return node.size !== null && offsetInRecord !== null && (kind === "field" || members.every(add));
  };
  return record.size !== null && record.members.every(add) ? rows : undefined;
}

const nameOf = ({ name = "" }: LayoutNode): string => name.toLowerCase();
const signatureOf = (record: LayoutNode, rows: readonly Row[]): string =>
  nameOf(record) + rows.map(({ key }) => key).join("");

interface OwnedRecords {
  readonly signatures: Set<string>;
  /** The first of each name; without rows if any of that name is not fully known. */
  readonly byName: Map<string, { record: LayoutNode; rows: Row[] | undefined }>;
}

const recordsOf = oncePerAnalysisPart((owner: LayoutNode): OwnedRecords => {
  const owned: OwnedRecords = { signatures: new Set(), byName: new Map() };
  for (const record of owner.members) {
    const rows = rowsOf(record);
    if (rows) owned.signatures.add(signatureOf(record, rows));
    if (!rows || !owned.byName.has(nameOf(record))) owned.byName.set(nameOf(record), { record, rows });
  }
  return owned;
});

function difference(rows: readonly Row[], expected: readonly Row[]): string {
  const index = rows.findIndex(({ key }, at) => key !== expected[at]?.key);
  const [own, other] = [rows[index], expected[index]];
  if (!own || !other) return `it has ${counted(rows.length, "member")}, and that one has ${expected.length}`;
  return own.text === other.text ? `${own.text} lies elsewhere` : `it has ${own.text} where that one has ${other.text}`;
}

/** Says whether it reported anything. */
export function checkAgainstOwner(section: Declaration, owner: SectionView, checker: Checker): boolean {
  const { branches, analysis, faults } = checker;
  const ownerNode = owner.analysis.layouts.of(owner.declaration);
  if (ownerNode.size === null || branches.openWithin(owner.declaration) || branches.openWithin(section)) return false;
  const { signatures, byName } = recordsOf(owner.analysis, ownerNode);
  const before = faults.length;
  for (const record of analysis.layouts.of(section).members) {
    const rows = rowsOf(record);
    const namesake = byName.get(nameOf(record));
    if (!rows?.length || signatures.has(signatureOf(record, rows)) || (namesake && !namesake.rows)) continue;
    const fault = namesake?.rows
      ? `differs from the one in the INIT declaration of ${named(section)}: ${difference(rows, namesake.rows)}`
      : `is not in the INIT declaration of ${named(section)}`;
    const message = `${capitalNamed(record.declaration)} ${fault}. On .NET they must match: declare it there too, as a \`,X\` overlay if need be.`;
    checker.report("global-mismatch", record.declaration, message, {
      related: pointTo(namesake?.record.declaration ?? owner.declaration, "The INIT declaration."),
    });
  }
  return faults.length > before;
}
