// An ISAM file of 1 GB against the same records in a sequential file.
import { closeSync, openSync, writeFileSync, writeSync } from "node:fs";
import { join } from "node:path";
import { isamParts } from "../support/isam-writer.mjs";
import { CLI } from "../support/language-client.mjs";
import { SALE_LAYOUT, SALE_RECORD } from "./command-line.mjs";
import { atMost, report, runNode } from "./measure.mjs";

const RECORDS = 5_000_000;
const BLOCK = 5000;
const KEY_LENGTH = 10;
/** It shares no factor with the count, so each key gets a slot of its own, far from that of the key before. */
const STRIDE = 1_854_103;

const slotOf = (key) => (key * STRIDE) % RECORDS;
const keyText = (key) => String(key).padStart(KEY_LENGTH, "0");

/** Copies of `model`, each with its key at `keyAt`. */
function writeRecords(path, head, model, keyAt, keyOf) {
  const file = openSync(path, "w");
  writeSync(file, head);
  const block = Buffer.alloc(BLOCK * model.length, model);
  for (let first = 0; first < RECORDS; first += BLOCK) {
    for (let each = 0; each < BLOCK; each++) block.write(keyText(keyOf(first + each)), each * model.length + keyAt);
    writeSync(file, block);
  }
  closeSync(file);
}

function writeFiles(scratch) {
  const record = Buffer.from(SALE_RECORD.slice(0, -1));
  const keys = [{ segments: [{ start: 1, length: KEY_LENGTH }] }];
  const parts = isamParts({ size: record.length, keys, pageSize: 4096 });
  const slot = parts.slot(record);
  const keyInSlot = new Uint32Array(RECORDS);
  for (let key = 0; key < RECORDS; key++) keyInSlot[slotOf(key)] = key;
  writeRecords(join(scratch, "sale.is1"), parts.header(), slot, slot.length - record.length, (at) => keyInSlot[at]);
  writeRecords(join(scratch, "sale.dat"), "", Buffer.from(SALE_RECORD), 0, (at) => at);

  const { firstSlot, pageSize, entriesInLeaf } = parts;
  const index = openSync(join(scratch, "sale.ism"), "w");
  writeSync(index, parts.header(RECORDS, firstSlot));
  writeSync(index, parts.innerPage(firstSlot + pageSize));
  for (let first = 0, page = 1; first < RECORDS; first += entriesInLeaf, page++) {
    const entries = Array.from({ length: Math.min(entriesInLeaf, RECORDS - first) }, (_, each) => ({
      offset: firstSlot + slotOf(first + each) * slot.length,
      key: Buffer.from(keyText(first + each)),
    }));
    writeSync(index, parts.leaf(entries, first + entriesInLeaf < RECORDS ? firstSlot + (page + 1) * pageSize : 0));
  }
  closeSync(index);
  writeFileSync(join(scratch, "sale.dbl"), SALE_LAYOUT);
}

async function decode({ scratch, node }, data) {
  const started = performance.now();
  let [rows, firstRecord] = [0, undefined];
  const onOutput = (output) => {
    for (let at = output.indexOf(10); at >= 0; at = output.indexOf(10, at + 1)) rows++;
    if (rows > 1) firstRecord ??= performance.now() - started;
  };
  const command = [CLI, "decode", "sale.dbl", data, "--format", "csv"];
  const run = await runNode(node, command, { cwd: scratch, onOutput, statuses: [0] });
  if (rows !== RECORDS + 1) throw new Error(`decode of ${data} gave ${rows} rows`);
  return { ...run, firstRecord };
}

export async function decodeIsamGigabyte(options) {
  writeFiles(options.scratch);
  const sequential = await decode(options, "sale.dat");
  const { milliseconds, peak, firstRecord } = await decode(options, "sale.ism");
  const times = [
    [milliseconds / 1000, "s"],
    [sequential.milliseconds / 1000, "s sequential"],
  ];
  report("decode, ISAM file of 1 GB to CSV", times, atMost(milliseconds / sequential.milliseconds, 3));
  report("The same: peak memory", [[peak, "MiB"]], { ...atMost(peak / 200, 1), target: "of 200 MiB" });
  report("The same: first record", [
    [firstRecord, "ms"],
    [sequential.firstRecord, "ms sequential"],
  ]);
}
