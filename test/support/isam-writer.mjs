// Makes Synergy ISAM files for tests and the benchmark. It shares no code with the reader.

const TYPE_CODES = { alpha: 1, decimal: 2, integer: 4, unsigned: 8, nocase: 16 };
const COUNTER_BYTES = 3;

/** The shortest codes for runs, and the rest as it is. */
export function compress(record) {
  const out = [];
  let plain = [];
  const flush = () => {
    for (let at = 0; at < plain.length; at += 288) {
      const part = plain.slice(at, at + 288);
      out.push(...(part.length > 32 ? [0x81, part.length - 33] : [0x60 + part.length - 1]), ...part);
    }
    plain = [];
  };
  for (let at = 0, run = 1; at < record.length; at += run) {
    const byte = record[at];
    for (run = 1; record[at + run] === byte; ) run++;
    if (run < 3) {
      plain.push(...record.subarray(at, at + run));
      continue;
    }
    flush();
    const fill = { 32: 0xa0, 48: 0xc0, 0: 0xe0 }[byte];
    if (fill && run <= 32) out.push(fill + run - 1);
    else if (run <= 34) out.push(0x20 + run - 3, byte);
    else if (run <= 290) out.push(0x41, run - 35, byte);
    else out.push(0x42, run & 255, run >> 8, byte);
  }
  flush();
  return Buffer.from(out);
}

/** The parts of a file with these options, for a caller that cannot hold all its records. See `writeIsam`. */
export function isamParts(options) {
  const { size, revision = 6, pageSize = 1024, variable, compressed, terabyte, staticRfa } = options;
  const keys = options.keys ?? [{ segments: [{ start: 1, length: Math.min(4, size) }] }];
  const hasLength = Boolean(variable || compressed);
  const forwards = hasLength && staticRfa;
  const flags =
    (variable ? 2 : 0) | (compressed ? 4 : 0) | (staticRfa ? 8 : 0) | (forwards ? 0x10 : 0) | (hasLength ? 0x20 : 0);
  const counterOf = (key) => (key.duplicates ? COUNTER_BYTES : 0);
  const lengthOf = (key) => key.segments.reduce((sum, { length }) => sum + length, counterOf(key));
  const overhead = keys.reduce(
    (sum, key) => sum + counterOf(key),
    1 + (hasLength ? 2 : 0) + (forwards ? 6 : 0) + (variable ? 2 : 0),
  );
  const [firstSlot, counters, roots] = revision === 4 ? [0x800, 0x400, 0x518] : [0x2000, 0x1000, 0x1650];
  const addressBytes = terabyte ? 6 : 4;
  const entryBytes = addressBytes + (hasLength ? 2 : 0) + lengthOf(keys[0]);
  const firstEntry = terabyte ? 14 : 12;
  const link = (page, at, offset) =>
    terabyte ? page.writeUIntLE(offset / 256, at, 5) : page.writeUInt32LE(offset, at);

  return {
    firstSlot,
    pageSize,
    entriesInLeaf: Math.min(Math.floor((pageSize - firstEntry) / entryBytes), pageSize > 1024 ? 65535 : 255),
    /** Without `root`, that of the data file. */
    header(count = 0, root = 0) {
      const bytes = Buffer.alloc(firstSlot);
      bytes.set([root ? 0xa5 : 0xb5, 0x5c, revision, flags | (terabyte ? 0x40 : 0), keys.length, pageSize / 256]);
      bytes.writeUInt16LE(firstSlot, 6);
      bytes.writeUInt16LE(overhead, 8);
      bytes.writeUInt16LE(Math.max(...keys.map(lengthOf)), 0xe);
      bytes.writeUInt16LE(size, 0x10);
      bytes.writeUInt32LE(revision === 4 ? 0 : 8, 0x14);
      bytes.writeUInt32LE(counters, 0x18);
      for (const [number, key] of keys.entries()) {
        const at = 0x34 + number * 0x44;
        bytes[at] = 2 | (key.duplicates ? 4 : 0) | (key.modifiable ? 8 : 0);
        for (const [place, { start, length, type = "alpha", descending }] of key.segments.entries()) {
          bytes[at + 4 + place] = TYPE_CODES[type] | (descending ? 0 : 0x20);
          bytes.writeUInt16LE(start - 1, at + 0xc + 2 * place);
          bytes.writeUInt16LE(length, at + 0x1c + 2 * place);
        }
        bytes.writeUInt16LE(lengthOf(key), at + 0x2e);
        bytes.write(key.name ?? "", at + 0x34, 15, "latin1");
      }
      bytes.writeUInt32LE(count, counters + 8);
      link(bytes, roots, root);
      return bytes;
    },
    slot(record, isDead = false) {
      const body = compressed ? compress(record) : record;
      const bytes = Buffer.alloc(overhead + (hasLength ? body.length + (body.length % 3) : size), " ");
      bytes.fill(0, 0, overhead).set(body, overhead);
      if (hasLength) bytes.writeUInt16LE(bytes.length, 0);
      if (variable) bytes.writeUInt16LE(record.length, overhead - 2);
      bytes[hasLength ? 2 : 0] = isDead ? 0x80 : 0;
      return bytes;
    },
    /** The primary key as the index has it. `serial` keeps duplicates in order. */
    key(record, serial) {
      const parts = keys[0].segments.map(({ start, length, type, descending }) => {
        const part = Buffer.from(record.subarray(start - 1, start - 1 + length));
        if (type === "integer" || type === "unsigned") part.reverse();
        if (type === "integer") part[0] ^= 0x80;
        return descending ? part.map((byte) => ~byte) : part;
      });
      const counter = keys[0].duplicates ? [serial >> 16, serial >> 8, serial] : [];
      return Buffer.concat([...parts, Buffer.from(counter)]);
    },
    leaf(entries, next) {
      const page = Buffer.alloc(pageSize);
      page[0] = 0xff;
      if (pageSize > 1024) page.writeUInt16LE(entries.length, 2);
      else page[1] = entries.length;
      link(page, terabyte ? 9 : 8, next);
      for (const [place, { offset, length, key }] of entries.entries()) {
        const at = firstEntry + place * entryBytes;
        page.writeUIntLE(offset, at, addressBytes);
        if (hasLength) page.writeUInt16LE(length, at + addressBytes);
        page.set(key, at + entryBytes - key.length);
      }
      return page;
    },
    /** It has only its first child, which is all that reading in order needs. */
    innerPage(child) {
      const page = Buffer.alloc(pageSize);
      link(page, pageSize > 1024 ? 6 : 4, child);
      return page;
    },
  };
}

/**
 * The bytes of an index file and its data file. Only the primary key gets an index.
 *
 * `options`: `size`; `records` in slot order, each a string, bytes or `{ deleted: record }`, and filled with blanks
 * unless `variable`; `keys` as `{ name, duplicates, modifiable, segments: [{ start, length, type, descending }] }`, with
 * `start` from 1; `revision`, `pageSize`, `variable`, `compressed`, `terabyte` and `staticRfa`.
 */
export function writeIsam(options) {
  const parts = isamParts(options);
  const { firstSlot, pageSize, entriesInLeaf } = parts;
  const slots = [];
  const entries = [];
  let offset = firstSlot;
  for (const given of options.records ?? []) {
    const isDead = given.deleted !== undefined;
    const bytes = Buffer.from(isDead ? given.deleted : given, "latin1");
    const record = options.variable ? bytes : Buffer.concat([bytes, Buffer.alloc(options.size - bytes.length, " ")]);
    const slot = parts.slot(record, isDead);
    if (!isDead) entries.push({ offset, length: slot.length, key: parts.key(record, entries.length) });
    slots.push(slot);
    offset += slot.length;
  }
  entries.sort((a, b) => Buffer.compare(a.key, b.key));
  const leaves = Math.max(1, Math.ceil(entries.length / entriesInLeaf));
  const pageAt = (number) => firstSlot + number * pageSize;
  const pages = Array.from({ length: leaves }, (_, number) =>
    parts.leaf(
      entries.slice(number * entriesInLeaf, (number + 1) * entriesInLeaf),
      number + 1 < leaves ? pageAt(number + 1) : 0,
    ),
  );
  if (leaves > 1) pages.push(parts.innerPage(firstSlot));
  return {
    index: Buffer.concat([parts.header(entries.length, pageAt(pages.length - 1)), ...pages]),
    data: Buffer.concat([parts.header(), ...slots]),
  };
}
