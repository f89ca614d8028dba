// Prints records as they are read, and what is wrong with them.
import { ByteWriter } from "../data/decode/byte-writer";
import { isUnknown, problemOf } from "../data/decode/decode";
import type { Plan } from "../data/decode/plan";
import { RECORD_FORMATS, type RecordFormat } from "../data/decode/record-formats";
import type { Problem } from "../data/decode/rows";
import { type Selection, selected, whereTests } from "../data/decode/selection";
import type { RawRecord } from "../data/decode/splitter";
import { FileStructures, largestOf, namesOf } from "../data/decode/structures";
import { count } from "../data/wording";
import type { LayoutNode } from "../layout/node";
import { labelOf } from "../layout/tree";
import { unique } from "../workspace/collections";
import { UserError } from "../workspace/user-error";
import { Misfits } from "./misfits";
import { clearProgress, print, progressLine, warn } from "./output";

interface Printing extends Omit<Selection, "matches"> {
  /** The data file, as messages call it. */
  readonly source: string;
  readonly plans: readonly Plan[];
  readonly only: LayoutNode | undefined;
  readonly format: keyof typeof RECORD_FORMATS;
  readonly pads: boolean;
  readonly where?: readonly string[];
  readonly bom?: boolean;
}

/** Values decoded between two writes. Overlays and short lines can make a few bytes into much output. */
const VALUES_AT_ONCE = 8192;

export async function printRecords(batches: AsyncIterable<RawRecord[]>, printing: Printing): Promise<Misfits> {
  const { source, plans, only, pads, where } = printing;
  const structures = new FileStructures(plans);
  const printed = plans.filter(({ node }) => !only || node === only);
  if (printed.length > 1 && printing.format === "csv")
    throw new UserError(
      `CSV has one set of columns, and ${source} holds ${namesOf(printed)}. Choose one with --name, or use --format json.`,
    );
  const formatOf = (plan: Plan): RecordFormat =>
    RECORD_FORMATS[printing.format](plan, printed.length > 1 ? labelOf(plan.node.declaration) : undefined);
  const formats = new Map<Plan | undefined, RecordFormat>(printed.map((plan) => [plan, formatOf(plan)]));
  const usual = formatOf(largestOf(printed));

  const tests = where && whereTests(printed, where);
  let others = 0;
  const matches = (record: RawRecord): boolean => {
    const plan = structures.planOf(record);
    const isOther = plan !== undefined && !formats.has(plan);
    if (isOther) others++;
    return !isOther && (!tests || (plan ? [plan] : printed).some((each) => tests.get(each)?.(record)));
  };

  const out = new ByteWriter();
  const recordsAtOnce = Math.ceil(VALUES_AT_ONCE / (Math.max(...printed.map(({ slots }) => slots.length)) + 1));
  const asText = ({ record, position, field, message }: Problem): string =>
    `${source}: record ${record}, position ${position}: ${field === null ? "" : `${field}: `}${message}`;
  const misfits = new Misfits();
  await warn(printed.flatMap(caveatsOf));
  const showProgress = progressLine();
  await print(printing.bom ? `\ufeff${usual.head}` : usual.head);
  for await (const batch of selected(batches, { ...printing, matches: tests || only ? matches : undefined })) {
    for (let first = 0; first < batch.length; first += recordsAtOnce) {
      const problems: string[] = [];
      for (const record of batch.slice(first, first + recordsAtOnce)) {
        const plan = structures.planOf(record);
        const row = structures.rowOf(plan, record, pads);
        misfits.note(row, plan?.size ?? 0);
        (formats.get(plan) ?? usual).write(row, out, misfits.records === 1);
        for (const problem of row.problems) problems.push(asText(problem));
      }
      if (misfits.hasAny) process.exitCode = 1;
      await print(out.take());
      await warn(problems);
    }
    if (!process.stdout.isTTY) showProgress(`Decoded ${count(misfits.records)} records`);
  }
  clearProgress();
  await print(usual.tail);
  if (others > 0) await warn([`Records of other structures were left out: ${count(others)}.`]);
  return misfits;
}

/** What the values rest on, each said once. */
function caveatsOf({ node, slots, tag }: Plan): string[] {
  const assumptions = [node, ...slots.map((slot) => slot.node)].flatMap(({ unconfirmed }) => unconfirmed ?? []);
  const unknown = new Map(slots.filter(isUnknown).map((slot) => [problemOf(slot, ""), slot.path]));
  return [
    ...(tag.caveat ? [tag.caveat] : []),
    ...unique(assumptions).map((assumption) => `unconfirmed: ${assumption}`),
    ...[...unknown].map(([why, path]) => `${path} is not decoded: ${why}`),
  ];
}
