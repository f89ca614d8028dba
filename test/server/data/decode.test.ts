import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeRecord } from "../../../server/data/decode/decode";
import { bytesOfPasted } from "../../../server/data/decode/pasted";
import { bytesOf, doubling, lastLayout } from "./support";

const fieldOf = (type, raw, options, fixture) =>
  decodeRecord(lastLayout(`record r | f ,${type}`, fixture), bytesOf(raw), options).fields[0];
const valuesOf = (source, raw, fixture) =>
  decodeRecord(lastLayout(source, fixture), bytesOf(raw)).fields.map(({ path, value }) => `${path}=${value}`);

describe("values", () => {
  test.each([
    ["a6", " ab   ", " ab"],
    ["d4", "0042", "42"],
    ["d4", "    ", "0"],
    ["d4", " 4 2", "402"],
    ["d4", "004r", "-42"],
    ["d4", "000p", "0"],
    ["d5.2", "0125p", "-12.50"],
    ["d3.3", "00y", "-0.009"],
    ["d28.10", `${"9".repeat(27)}x`, `-${"9".repeat(18)}.${"9".repeat(9)}8`],
    ["i1", "\xff", "-1"],
    ["i2", "\x01\x02", "513"],
    ["i8", "\0\0\0\0\0\0\0\x80", "-9223372036854775808"],
    ["uint", "\xff\xff\xff\xff", "4294967295"],
    ["boolean", "\0\x01\0\0", "true"],
    ["p5.2", "\x01\x25\x0d", "-12.50"],
  ])("%s %j is %s", (type, raw, value) => expect(fieldOf(type, raw).value).toBe(value));

  test.each([
    ["d4", "-042"],
    ["d4", "4.20"],
    ["d4", "0p42"],
    ["d4", "004z"],
    ["d2", "\0\0"],
    ["p3", "\x12\x34"],
  ])("%s %j is a fault", (type, raw) => {
    expect(fieldOf(type, raw)).toMatchObject({
      value: undefined,
      isFault: true,
      problem: expect.stringContaining("is not"),
    });
  });

  test("integers agree with Buffer in both byte orders", () => {
    const node = lastLayout("record r | a ,i8 | b ,i4");
    fc.assert(
      fc.property(fc.uint8Array({ minLength: 12, maxLength: 12 }), (bytes) => {
        const buffer = Buffer.from(bytes);
        const read = (bigEndian) => decodeRecord(node, bytes, { bigEndian }).fields.map(({ value }) => value);
        expect(read(false)).toEqual([`${buffer.readBigInt64LE(0)}`, `${buffer.readInt32LE(8)}`]);
        expect(read(true)).toEqual([`${buffer.readBigInt64BE(0)}`, `${buffer.readInt32BE(8)}`]);
      }),
    );
  });

  test("a single has no more digits than it needs", () => {
    expect(fieldOf("float", "\xcd\xcc\xcc\x3d", {}, { target: "dotnet" }).value).toBe("0.1");
  });

  test("text is UTF-8 where it can be, else windows-1252, unless an encoding is chosen", () => {
    expect(fieldOf("a2", "\xc3\xa9").value).toBe("é");
    expect(fieldOf("a2", "\xe9\x80").value).toBe("é€");
    expect(fieldOf("a1", "\x82", { encoding: "cp850" }).value).toBe("é");
    expect(fieldOf("a1", "\xe9", { encoding: "utf-8" })).toMatchObject({ isFault: true, raw: "\\xe9" });
  });

  test("a PL/B FORM has its sign and point as text", () => {
    const form = (raw) => valuesOf("R RECORD|N FORM 3.2|\tRECORDEND", raw, { language: "plb" })[0];
    expect([" -1.50", "  -.05", "120.00", "      "].map(form)).toEqual(["N=-1.50", "N=-0.05", "N=120.00", "N=0.00"]);
    expect(["1.50  ", "012050"].map(form)).toEqual(["N=undefined", "N=undefined"]);
  });
});

describe("records", () => {
  test("arrays, groups and structures are spelled out, the last subscript turning fastest", () => {
    const source =
      "structure s | k ,a1 | endstructure | record r | n ,[2,2]d1 | group g ,[2]a | ,a1 | in ,s | endgroup";
    expect(valuesOf(source, "1234-x+y")).toEqual([
      ...["n[1,1]=1", "n[1,2]=2", "n[2,1]=3", "n[2,2]=4"],
      ...["g[1].(filler)=-", "g[1].in.k=x", "g[2].(filler)=+", "g[2].in.k=y"],
    ]);
  });

  test("an overlay or a filler that does not fit is no fault, but the overlay that was asked for must fit", () => {
    const faults = (source) => decodeRecord(lastLayout(source), bytesOf("abcd")).fields.map(({ isFault }) => isFault);
    expect(faults("record r | a ,a2 | n ,d2 @a | ,d2")).toEqual([false, false, false]);
    expect(faults("record r | ,a4 | record v ,x | n ,d4")).toEqual([true]);
  });

  test("a short record gives the fields that it reaches", () => {
    const { fields, problem } = decodeRecord(lastLayout("record r | a ,a2 | n ,d3"), bytesOf("ab1"));
    expect(fields.map(({ value }) => value)).toEqual(["ab", undefined]);
    expect(problem).toBe("It has 3 bytes, but `r` has 5.");
  });

  test.each([
    ["record r | a ,a UNSEEN", /size of `r` is unknown.*UNSEEN/],
    ["record r | n ,[2000000]d1", /more than 250,000 values/],
    ["record r | a ,a2000000000", /the limit is/],
    [doubling(22), /which is the limit/],
  ])("a layout that cannot be split is refused (%#)", (source, reason) => {
    expect(() => decodeRecord(lastLayout(source), bytesOf(""))).toThrow(reason);
  });
});

describe("pasted text", () => {
  const pasted = (text, size, encoding) =>
    Buffer.from(bytesOfPasted(text, lastLayout(`record r | a ,a${size}`), encoding)).toString("latin1");

  test("is read in the way that gives the record's length", () => {
    expect([pasted("\né!\r\nmore", 2), pasted("é!", 3)]).toEqual(["\xe9!", "\xc3\xa9!"]);
    expect([pasted("a\\x00", 2), pasted("a\\x00", 5)]).toEqual(["a\0", "a\\x00"]);
  });

  test("is refused if the encoding lacks a character", () => {
    expect(() => pasted("ж", 1, "windows-1252")).toThrow("`ж` is no character of windows-1252");
  });
});
