import { memorySource } from "../../server/isam/byte-source";
import { readRecords } from "../../server/isam/records";

/** The records of a pair of files from `writeIsam`, as text. */
export function recordsIn({ index, data }) {
  const records = readRecords(memorySource("a.ism", index), memorySource("a.is1", data));
  return [...records].map(({ bytes }) => Buffer.from(bytes).toString("latin1"));
}

/** Every combination that changes how a file is read. */
export const KINDS_OF_FILE = [{ revision: 4 }, { revision: 6 }, { revision: 6, terabyte: true }].flatMap((revision) =>
  [{}, { variable: true }, { compressed: true }].flatMap((slots) =>
    [
      { staticRfa: false, pageSize: 512 },
      { staticRfa: true, pageSize: 2048 },
    ].map((rest) => ({ ...revision, ...slots, ...rest })),
  ),
);
