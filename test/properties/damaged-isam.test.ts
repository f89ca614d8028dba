import fc from "fast-check";
import { expect, test } from "vitest";
import { IsamError } from "../../server/isam/errors";
import { KINDS_OF_FILE, recordsIn } from "../support/isam";
import { writeIsam } from "../support/isam-writer.mjs";
import { runs, TIME_ALLOWED } from "./runs";

const SIZE = 700;
const run = fc.tuple(fc.constantFrom(" ", "0", "\0", "x", "\xff", "\n", "ab"), fc.integer({ min: 1, max: 320 }));
const body = fc.array(run, { maxLength: 5 }).map((parts) => parts.map(([text, times]) => text.repeat(times)).join(""));

const files = fc
  .tuple(
    fc.constantFrom(...KINDS_OF_FILE),
    fc.uniqueArray(fc.tuple(fc.nat(9999), body, fc.nat(5)), { selector: ([key]) => key, maxLength: 120, size: "max" }),
  )
  .map(([kind, rows]) => {
    const textOf = ([key, text]) =>
      `${String(key).padStart(4, "0")}${text}`.slice(0, SIZE).padEnd(kind.variable ? 0 : SIZE);
    const records = rows.map((row) => (row[2] === 0 ? { deleted: textOf(row) } : textOf(row)));
    return {
      options: { ...kind, size: SIZE, records },
      live: records.filter((each) => typeof each === "string").sort(),
    };
  });

/** Most of a file is padding, so damage is aimed at the header, the counters, the root's link, and pages or slots. */
const damage = fc.record({
  part: fc.constantFrom("index", "data", "both"),
  offset: fc.oneof(
    fc.nat(0x78),
    fc
      .tuple(fc.constantFrom(0x408, 0x518, 0x800, 0xa00, 0x1008, 0x1650, 0x2000, 0x2200), fc.nat(24))
      .map(([a, b]) => a + b),
    fc.nat(60_000),
  ),
  byte: fc.oneof(fc.constantFrom(0, 0x80, 0xff, "cut"), fc.nat(255)),
});

test("an ISAM file gives back the records that were written", { timeout: TIME_ALLOWED }, () => {
  const property = fc.property(files, ({ options, live }) => {
    expect(recordsIn(writeIsam(options))).toEqual(live);
  });
  fc.assert(property, runs(40));
});

test("a damaged ISAM file gives every key in order, or a reason", { timeout: TIME_ALLOWED }, () => {
  const property = fc.property(
    files,
    fc.array(damage, { minLength: 1, maxLength: 30, size: "max" }),
    ({ options, live }, damages) => {
      const whole = writeIsam(options);
      for (const { part, offset, byte } of damages) {
        const file = { index: Buffer.from(whole.index), data: Buffer.from(whole.data) };
        for (const name of part === "both" ? ["index", "data"] : [part]) {
          if (byte === "cut") file[name] = file[name].subarray(0, offset);
          else file[name][offset] = byte;
        }
        let found: string[];
        try {
          found = recordsIn(file);
        } catch (error) {
          expect(error).toBeInstanceOf(IsamError);
          continue;
        }
        expect(found).toHaveLength(live.length);
        // Nothing can show the same damage to both files, or damage to the bytes of a record outside its key.
        if (part === "index") expect(found).toEqual(live);
        if (part === "data")
          expect(found.map((text) => text.slice(0, 4))).toEqual(live.map((text) => text.slice(0, 4)));
      }
    },
  );
  fc.assert(property, runs(100));
});
