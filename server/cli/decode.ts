import { ByteWriter } from "../data/decode/byte-writer";
import { isUnknown, problemOf } from "../data/decode/decode";
import { type Plan, planFor } from "../data/decode/plan";
import { RECORD_FORMATS } from "../data/decode/record-formats";
import { type Framing, openRecords } from "../data/decode/records";
import { type Problem, padded, rowOf } from "../data/decode/rows";
import { selected, whereTest } from "../data/decode/selection";
import { oneLayout } from "../data/names";
import { count } from "../data/wording";
import { layoutsOf } from "../layout/tree";
import { unique } from "../workspace/collections";
import { openDataFile, standardInput } from "../workspace/files/data-file";
import { UserError } from "../workspace/user-error";
import { Misfits } from "./misfits";
import { openWorkspace, type SharedOptions, shown } from "./options";
import { clearProgress, print, progressLine, warn } from "./output";
import { sourceView } from "./source-view";
import { expandToOne } from "./wildcards";

interface DecodeFlags extends SharedOptions {
  readonly format: keyof typeof RECORD_FORMATS;
  readonly name?: string;
  readonly framing: Framing | "auto";
  readonly bigEndian?: boolean;
  readonly pad?: boolean;
  readonly skip?: number;
  readonly skipBytes?: number;
  readonly limit?: number;
  readonly where?: readonly string[];
  readonly bom?: boolean;
}

/** Values decoded between two writes. Overlays and short lines can make a few bytes into much output. */
const VALUES_AT_ONCE = 8192;

export async function decode(file: string, data: string, options: DecodeFlags): Promise<void> {
  if (options.bom && options.format !== "csv") throw new UserError("--bom is for CSV. Add --format csv.");
  const path = expandToOne(file);
  const workspace = openWorkspace(options, [path]);
  const node = oneLayout(layoutsOf(sourceView(workspace, path)), options.name, shown(path));
  const settings = { encoding: workspace.encodingFor(path), bigEndian: options.bigEndian };
  let plan = planFor(node, settings);
  if (data === "-" && process.stdin.isTTY)
    throw new UserError("`-` stands for standard input, which is a terminal. Pipe the data in, or name its file.");
  const input = data === "-" ? standardInput() : openDataFile(expandToOne(data), shown(expandToOne(data)));
  const wanted = options.pad && options.framing === "auto" ? "lines" : options.framing;
  const { framing, skipped, batches, close } = await openRecords(input, plan, wanted, options.skipBytes);
  if (skipped > 0) plan = planFor(node, { ...settings, encoding: "utf-8" });

  const matches = options.where && whereTest(plan, options.where);
  const format = RECORD_FORMATS[options.format](plan);
  const out = new ByteWriter();
  const recordsAtOnce = Math.ceil(VALUES_AT_ONCE / (plan.slots.length + 1));
  const asText = ({ record, position, field, message }: Problem): string =>
    `${input.name}: record ${record}, position ${position}: ${field === null ? "" : `${field}: `}${message}`;
  const pads = options.pad === true && framing === "lines";
  const misfits = new Misfits(plan.size);
  await warn(caveatsOf(plan));
  const showProgress = progressLine();
  await print(options.bom ? `\ufeff${format.head}` : format.head);
  for await (const batch of selected(batches, { ...options, matches })) {
    for (let first = 0; first < batch.length; first += recordsAtOnce) {
      const rows = batch
        .slice(first, first + recordsAtOnce)
        .map((record) => rowOf(plan, pads ? padded(record, plan) : record));
      for (const row of rows) {
        misfits.note(row);
        format.write(row, out, misfits.records === 1);
      }
      if (misfits.faulty > 0) process.exitCode = 1;
      await print(out.take());
      await warn(rows.flatMap(({ problems }) => problems.map(asText)));
    }
    if (!process.stdout.isTTY) showProgress(`Decoded ${count(misfits.records)} records`);
  }
  await close();
  clearProgress();
  await print(format.tail);
  await warn(misfits.advice(framing, wanted === "auto"));
}

/** What the values rest on, each said once. */
function caveatsOf({ node, slots }: Plan): string[] {
  const assumptions = [node, ...slots.map((slot) => slot.node)].flatMap(({ unconfirmed }) => unconfirmed ?? []);
  const unknown = new Map(slots.filter(isUnknown).map((slot) => [problemOf(slot, ""), slot.path]));
  return [
    ...unique(assumptions).map((assumption) => `unconfirmed: ${assumption}`),
    ...[...unknown].map(([why, path]) => `${path} is not decoded: ${why}`),
  ];
}
