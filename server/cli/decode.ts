import { isUnknown, problemOf } from "../data/decode";
import { oneLayout } from "../data/names";
import { type Plan, planFor } from "../data/plan";
import { type Problem, RECORD_FORMATS, rowOf } from "../data/record-formats";
import { type Framing, openRecords } from "../data/records";
import { count } from "../features/wording";
import { layoutsOf } from "../layout/tree";
import { unique } from "../workspace/collections";
import { openDataFile, standardInput } from "../workspace/data-file";
import { UserError } from "../workspace/user-error";
import { absolute, openWorkspace, type SharedOptions, shown } from "./options";
import { print, showProgress, warn } from "./output";
import { sourceView } from "./source-view";

interface DecodeFlags extends SharedOptions {
  readonly format: keyof typeof RECORD_FORMATS;
  readonly name?: string;
  readonly framing: Framing | "auto";
  readonly bigEndian?: boolean;
}

/** Values decoded between two writes. Overlays and short lines can make a few bytes into much output. */
const VALUES_AT_ONCE = 8192;

export async function decode(file: string, data: string, options: DecodeFlags): Promise<void> {
  const path = absolute(file);
  const workspace = openWorkspace(options, [path]);
  const node = oneLayout(layoutsOf(sourceView(workspace, path)), options.name, shown(path));
  const settings = { encoding: workspace.encodingFor(path), bigEndian: options.bigEndian };
  let plan = planFor(node, settings);
  if (data === "-" && process.stdin.isTTY)
    throw new UserError("`-` stands for standard input, which is a terminal. Pipe the data in, or name its file.");
  const input = data === "-" ? standardInput() : openDataFile(absolute(data), shown(absolute(data)));
  const { framing, skipped, batches } = await openRecords(input, plan, options.framing);
  if (skipped > 0) plan = planFor(node, { ...settings, encoding: "utf-8" });

  const format = RECORD_FORMATS[options.format](plan);
  const recordsAtOnce = Math.ceil(VALUES_AT_ONCE / (plan.slots.length + 1));
  const asText = ({ record, position, field, message }: Problem): string =>
    `${input.name}: record ${record}, position ${position}: ${field === null ? "" : `${field}: `}${message}`;
  let [total, faulty, wrongLength] = [0, 0, 0];
  await warn(doubtsOf(plan));
  await print(format.head);
  for await (const batch of batches) {
    for (let first = 0; first < batch.length; first += recordsAtOnce) {
      const rows = batch.slice(first, first + recordsAtOnce).map((record) => rowOf(plan, record));
      const bad = rows.filter(({ problems }) => problems.length > 0);
      total += rows.length;
      faulty += bad.length;
      wrongLength += bad.filter(({ values }) => !values).length;
      if (faulty > 0) process.exitCode = 1;
      await print(format.rows(rows));
      await warn(bad.flatMap(({ problems }) => problems.map(asText)));
    }
    if (!process.stdout.isTTY) showProgress(`Decoded ${count(total)} records`);
  }
  showProgress("");
  await print(format.tail);
  if (faulty < 2 || faulty * 2 < total) return;
  const readAs = framing === "lines" ? "lines" : "fixed-length records";
  const other =
    options.framing === "auto" && (framing === "fixed" || wrongLength > 0)
      ? `, or try --framing ${framing === "lines" ? "fixed" : "lines"}`
      : "";
  await warn([
    `${count(faulty)} of ${count(total)} records do not fit, read as ${readAs}. Check that this is their layout${other}.`,
  ]);
}

/** What the values rest on, each said once. */
function doubtsOf({ node, slots }: Plan): string[] {
  const assumptions = [node, ...slots.map((slot) => slot.node)].flatMap(({ unconfirmed }) => unconfirmed ?? []);
  const unknown = new Map(slots.filter(isUnknown).map((slot) => [problemOf(slot, ""), slot.path]));
  return [
    ...unique(assumptions).map((assumption) => `unconfirmed: ${assumption}`),
    ...[...unknown].map(([why, path]) => `${path} is not decoded: ${why}`),
  ];
}
