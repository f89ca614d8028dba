import fc from "fast-check";
import { expect, test } from "vitest";
import { diagnose } from "../../server/checks/diagnose";
import { keysOf } from "../../server/layout/keys";
import { layoutsOf } from "../../server/layout/tree";
import { open } from "../server/workspace/support";
import { recordsIn } from "../support/isam";
import { packRepository, writeRepository } from "../support/repository-writer.mjs";
import { runs, TIME_ALLOWED } from "./runs";

const PROGRAM = '.include "AISLE" repository, record="aisle", end\nproc\nend\n';
const AISLE = {
  name: "AISLE",
  size: 40,
  fields: [
    { name: "PRICE", type: "D00", size: 7, precision: 2, at: 1, description: "Each" },
    { name: "CENTS", type: "D00", size: 2, at: 6, overlay: ["PRICE", 5] },
    { name: "SHADE", type: "I02", size: 4, typeName: "HUE", at: 8 },
    { name: "HOME", type: "A02", size: 7, typeName: "BIN", at: 12 },
    { name: "SPARES", size: 7, dimensions: [2], reference: "BIN", at: 19 },
    { name: "LID", size: 8, at: 33, members: [{ name: "SEAL", size: 8, at: 1 }] },
  ],
};
const BIN = {
  name: "BIN",
  size: 7,
  fields: [{ name: "CODE", size: 7, at: 1 }],
  keys: [{ name: "BY_CODE", field: "CODE" }],
  tag: ["CODE", "X"],
  file: "DAT:bins.ism",
  alias: { name: "TUB", field: ["LABEL", "CODE"] },
};
const WHOLE = writeRepository("rps", [AISLE, BIN], { HUE: [["TEAL"], ["RUST", -4]] });
const recordsOf = (name) => recordsIn({ index: WHOLE[`rps/${name}.ism`], data: WHOLE[`rps/${name}.is1`] });
const [MAIN, TEXTS] = [recordsOf("rpsmain"), recordsOf("rpstext")];

/** Ids and names that exist make groups and structures hold themselves. */
const damage = fc.record({
  record: fc.nat(MAIN.length + TEXTS.length - 1),
  offset: fc.oneof(fc.constantFrom(0, 5, 36, 41, 43, 44, 55, 59, 61, 71, 80, 96, 155, 161, 168), fc.nat(190)),
  text: fc.oneof(
    fc.constantFrom(
      "0101",
      "0102",
      "0103",
      "0104",
      "AISLE",
      "BIN  ",
      "99999",
      "00000",
      "     ",
      "-1",
      '"\n;',
      "\xff\0",
    ),
    fc.stringMatching(/^[\dA-Z]{1,3}$/),
  ),
});

function damaged(damages) {
  const records = [...MAIN, ...TEXTS];
  for (const { record, offset, text } of damages)
    records[record] = records[record].slice(0, offset) + text + records[record].slice(offset + text.length);
  return packRepository("rps", records.slice(0, MAIN.length), records.slice(MAIN.length));
}

/** The size of the program's record, after all else has been read. */
function includedSize(files) {
  const { workspace } = open({ "a.dbl": PROGRAM, ...files });
  workspace.storedRecords("/w/bins.ism");
  if (workspace.source("/w/rps/rpsmain.ism")) layoutsOf(workspace.view("/w/rps/rpsmain.ism")).forEach(keysOf);
  const analysis = workspace.analysis("/w/a.dbl");
  diagnose(analysis);
  return analysis.layouts.of(analysis.unit.declarations[0]).size;
}

test("damaged Repository entries never throw or loop", { timeout: TIME_ALLOWED }, () => {
  expect(includedSize(damaged([]))).toBe(40);
  const property = fc.property(fc.array(damage, { minLength: 1, maxLength: 6 }), (damages) => {
    expect(() => includedSize(damaged(damages))).not.toThrow();
  });
  fc.assert(property, runs(150));
});
