import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { compareFile } from "../../../server/data/diff/files";
import { withLineEndsOf } from "../../../server/workspace/files/line-ends";
import { StoredFile } from "../../../server/workspace/files/stored-file";
import { open } from "./support";

const MENU = 'record menu\n  dish ,a*, "é£"\n  sign ,a*, "£"\n  cost ,d4 ;ü\nendrecord\n';
const ansi = (text) => iconv.encode(text, "windows-1252");
const asEditorReads = (bytes, encoding = "utf8") => iconv.decode(bytes, encoding).replace(/\r\n?/g, "\n");

function opened(bytes, shown, path = "a.dbl") {
  const { workspace } = open({ [path]: bytes });
  workspace.setOpenText(`/w/${path}`, shown);
  return workspace;
}

function sizes(workspace, path = "a.dbl") {
  const { unit, layouts } = workspace.analysis(`/w/${path}`);
  return layouts.of(unit.declarations[0]).members.map(({ size }) => size);
}

test.each([
  ["windows-1252", "utf8", MENU, [2, 1, 4]],
  ["cp850", "utf8", MENU, [2, 1, 4]],
  ["cp850", "cp850", MENU, [2, 1, 4]],
  ["cp850", "windows1252", MENU, [2, 1, 4]],
  ["utf8", "windows1252", MENU, [4, 2, 4]],
  ["utf8", "cp437", MENU, [4, 2, 4]],
  ["shiftjis", "shiftjis", 'record menu\n  dish ,a*, "寿司と麺"\nendrecord\n', [8]],
])("%s that the editor read as %s has the figures of its bytes, and no changes", (stored, readAs, text, expected) => {
  const bytes = iconv.encode(text, stored);
  const workspace = opened(bytes, asEditorReads(bytes, readAs));
  expect(sizes(workspace)).toEqual(expected);
  expect(compareFile(open({ "a.dbl": bytes }).workspace, workspace, "/w/a.dbl").changed).toEqual([]);
});

test("the figures survive edits, and are unknown where a lost character could be either of two", () => {
  const shown = asEditorReads(ansi(MENU));
  expect(sizes(opened(ansi(MENU), shown.replace("dish", "meal").replace("sign", "mark")))).toEqual([2, 1, 4]);
  expect(sizes(opened(ansi(MENU), shown.replace("endrecord", '  more ,a*, "\ufffd"')))).toEqual([2, 1, 4, null]);
});

test("so it is in PL/B", () => {
  const bytes = ansi('Menu LIST\nDish INIT "é£"\nSign INIT "£"\n LISTEND\n');
  const shown = asEditorReads(bytes).replace(" LISTEND", 'More INIT "\ufffd"\n LISTEND');
  expect(sizes(opened(bytes, shown, "a.pls"), "a.pls")).toEqual([2, 1, null]);
});

test("what is typed into a file that was read rightly stays as typed", () => {
  const typed = MENU.replace("é£", "èàñ");
  expect(opened(ansi(MENU), typed).source("/w/a.dbl").text).toBe(typed);
});

test.each([
  [ansi, "utf8"],
  [Buffer.from, "windows1252"],
])("positions count the editor's columns", (encode, readAs) => {
  const bytes = encode('x = "é£" + y + "é£" + z');
  const shown = asEditorReads(bytes, readAs);
  const source = opened(bytes, shown).source("/w/a.dbl");
  for (const name of "xyz") {
    const position = { line: 0, character: shown.indexOf(name) };
    expect(source.positionAt(source.text.indexOf(name))).toEqual(position);
    expect(source.indexAt(position)).toBe(source.text.indexOf(name));
  }
});

const everyHighByte = String.fromCharCode(...Array.from({ length: 128 }, (_, at) => 128 + at));
const raw = (text) => Buffer.from(text, "latin1");

test.each([
  ["every byte", "auto", (name) => raw(`;${everyHighByte}\r\n${name} \x81 ${name}\n\r\x1a`)],
  ["a code page with gaps", "windows-1253", (name) => raw(`;${everyHighByte}\r${name}\xaa`)],
  ["damaged UTF-8", "auto", (name) => raw(`\xef\xbb\xbf${name} \xa3 ${name} \xa9\r\n\xc3\xa9\n`)],
  ["UTF-16 cut short", "auto", (name) => Buffer.from(`\ufeff${name}\r\n\ud800\nend`, "utf16le").subarray(0, -1)],
])("a rewrite of %s changes only what was edited", (_, configured, file) => {
  const stored = new StoredFile(file("old"), configured);
  const edited = stored.text.replace(/\r\n?/g, "\n").replaceAll("old", "newer");
  expect(stored.rewrite(edited)).toEqual({ bytes: file("newer"), unwritableLine: undefined });
});

test("a character that the encoding lacks is reported", () => {
  expect(new StoredFile(ansi(MENU), "auto").rewrite(MENU.replace("cost", "Ω")).unwritableLine).toBe(4);
});

test.each([
  ["a\r\nb\nc\rd", "a\nnew\nb\nc\nd", "a\r\nnew\r\nb\nc\rd"],
  ["a\r\nb\nc\rd\r\n", "a\nc\nd\n", "a\r\nc\rd\r\n"],
  ["a\r\n\n\r\nb\n", "x\n\n\ny\n", "x\r\n\n\r\ny\n"],
  ["a\rb\n\nc", "a\n\nc", "a\r\rc"],
])("lines of %j keep their ends in %j", (original, edited, expected) => {
  expect(withLineEndsOf(original, edited)).toBe(expected);
});
