import { type Plan, planFor } from "../data/decode/plan";
import type { RECORD_FORMATS } from "../data/decode/record-formats";
import { type Framing, openRecords } from "../data/decode/records";
import { largestOf } from "../data/decode/structures";
import { type DataFile, openDataFile, standardInput } from "../workspace/files/data-file";
import { UserError } from "../workspace/user-error";
import { layoutsInSource, layoutsOfData } from "./decode-layouts";
import { limitYoungGeneration } from "./engine";
import { unload } from "./isam";
import { type SharedOptions, shown } from "./options";
import { warn } from "./output";
import { printRecords } from "./print-records";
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

function openNamed(pattern: string): DataFile {
  const path = expandToOne(pattern);
  return openDataFile(path, shown(path));
}

/** With one argument, that is the data, and its layout is looked up. */
export async function decode(first: string, second: string | undefined, options: DecodeFlags): Promise<void> {
  limitYoungGeneration();
  if (options.bom && options.format !== "csv") throw new UserError("--bom is for CSV. Add --format csv.");
  const needsLayout = second !== undefined || options.format !== "raw" || options.name || options.where || options.pad;
  const isam = needsLayout || first === "-" ? undefined : openNamed(first).isam;
  if (isam) return unload(isam, options);
  const data = second ?? first;
  const { nodes, only, encoding } =
    second === undefined ? await layoutsOfData(data, options) : layoutsInSource(first, options);
  const plansIn = (chosen: string | undefined): Plan[] =>
    nodes.map((node) => planFor(node, { encoding: chosen, bigEndian: options.bigEndian }));
  let plans = plansIn(encoding);
  if (data === "-" && process.stdin.isTTY)
    throw new UserError("`-` stands for standard input, which is a terminal. Pipe the data in, or name its file.");
  const input = data === "-" ? standardInput() : openNamed(data);
  const wanted = options.pad && options.framing === "auto" ? "lines" : options.framing;
  const { framing, skipped, batches, close } = await openRecords(input, largestOf(plans), wanted, options.skipBytes);
  if (skipped > 0) plans = plansIn("utf-8");
  try {
    const pads = options.pad === true && framing === "lines";
    const misfits = await printRecords(batches, { ...options, source: input.name, plans, only, pads });
    await warn(misfits.advice(framing, wanted === "auto" && !input.isam));
  } finally {
    await close();
  }
}
