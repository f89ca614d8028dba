import { expect, test } from "vitest";
import { members, open } from "./support";

const TEXT = "record menu\n  dish ,a*, 'crème'\nendrecord\n";
const little = (text) => Buffer.from(text, "utf16le");
const read = (bytes, options) => open({ "a.dbl": bytes }, options).workspace.source("/w/a.dbl");

test.each([
  ["UTF-8", Buffer.from(TEXT), "utf-8", 6],
  ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`), "utf-8", 6],
  ["UTF-16LE", little(`\ufeff${TEXT}`), "utf-16", 5],
  ["UTF-16BE", little(`\ufeff${TEXT}`).swap16(), "utf-16", 5],
  ["UTF-16LE without a mark", little(TEXT), "utf-16", 5],
  ["UTF-16BE without a mark", little(TEXT).swap16(), "utf-16", 5],
  ["windows-1252", Buffer.from(TEXT, "latin1"), "single-byte", 5],
])("%s gives the same text", (_, bytes, storedAs, literalBytes) => {
  const source = read(bytes);
  expect([source.text, source.storedAs, source.byteLength("crème")]).toEqual([TEXT, storedAs, literalBytes]);
});

test.each([
  ["CRLF", "record r\r\n a ,a1\r\n b ,d2\r\n"],
  ["CR", "record r\r a ,a1\r b ,d2\r"],
  ["tabs and a form feed", "record\tr\n\ta\t,a1\n\f\n\tb\t,d2\n"],
  ["Ctrl-Z", "record r\n a ,a1\n b ,d2\n\x1a"],
  ["NUL padding", `record r\n a ,a1\n b ,d2\n${"\0".repeat(400)}`],
])("%s changes no declaration", (_, text) => {
  const { workspace } = open({ "Mes données/A.DBL": text });
  expect(members(workspace, "/w/Mes données/A.DBL")).toEqual(["a a1", "b d2"]);
  expect(workspace.analysis("/w/Mes données/A.DBL").unit.faults).toEqual([]);
});

test("windows-1252 is not Latin-1", () => expect(read(Buffer.from([0x3b, 0x80])).text).toBe(";€"));

test("a configured code page applies, but a byte order mark beats it", () => {
  const overrides = { encoding: "cp437" };
  expect(read(Buffer.from([0x3b, 0x82]), { overrides }).text).toBe(";é");
  expect(read(Buffer.from("\ufeff;é"), { overrides }).text).toBe(";é");
});

test.each(["klingon", "shift_jis", "utf-32", "base64", "constructor"])("the encoding %s is refused", (encoding) => {
  expect(() => open({}, { overrides: { encoding } })).toThrow(/not supported\. Use auto/);
});

test("an unsaved text keeps the encoding of its file, until that is saved in another", () => {
  const { workspace, files } = open({ "a.dbl": Buffer.from(TEXT, "latin1") });
  workspace.setOpenText("/w/a.dbl", `${TEXT};`);
  expect(workspace.source("/w/a.dbl").storedAs).toBe("single-byte");
  files.write("/w/a.dbl", `${TEXT};`);
  workspace.changedOnDisk([{ path: "/w/a.dbl", isDeleted: false }]);
  expect(workspace.source("/w/a.dbl").storedAs).toBe("utf-8");
});

test("a binary file is refused, and a stray NUL is not", () => {
  expect(() => read(Uint8Array.from({ length: 512 }, (_, at) => at * 7))).toThrow(/`a.dbl` is a binary file/);
  expect(() => read(new Uint8Array(64))).toThrow(/binary/);
  expect(read(`;\0\n${TEXT}`).text).toContain("menu");
});
