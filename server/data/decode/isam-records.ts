// The records of an ISAM file, in the form that those of a sequential file have.
import { setImmediate } from "node:timers/promises";
import type { IsamFile } from "../../workspace/files/isam-file";
import { byteString } from "./data-text";
import type { RawRecord } from "./splitter";

const BATCH_BYTES = 64 * 1024;
const BATCH_RECORDS = 1024;

export async function* isamBatches(file: IsamFile): AsyncGenerator<RawRecord[]> {
  let batch: RawRecord[] = [];
  let [number, held] = [0, 0];
  for (const { offset, bytes } of file.records()) {
    batch.push({ number: ++number, start: offset, length: bytes.length, text: byteString(bytes) });
    held += bytes.length;
    if (held < BATCH_BYTES && batch.length < BATCH_RECORDS) continue;
    yield batch;
    [batch, held] = [[], 0];
    // The file is read synchronously, and a server has other requests to answer.
    await setImmediate();
  }
  yield batch;
}
