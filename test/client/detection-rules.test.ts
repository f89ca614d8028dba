import { expect, test } from "vitest";
import { isAssociated, isUnclaimed, isWorthStartingFor, mayBeMisnamedInclude } from "../../client/detection-rules";

test("only plain text and ambiguous extensions are open to detection", () => {
  expect(isUnclaimed("/app/stock.gbl", "plaintext")).toBe(true);
  expect(isUnclaimed("/app/STOCK.INC", "pascal")).toBe(true);
  expect(isUnclaimed("/app/notes.md", "markdown")).toBe(false);
});

test("a file of another language is asked about only if it has lines of DBL", () => {
  expect(mayBeMisnamedInclude("/app/stock.cpy", "\tbin\t,a6\n")).toBe(true);
  expect(mayBeMisnamedInclude("/app/stock.cpy", "import os\n")).toBe(false);
  expect(mayBeMisnamedInclude("/app/STOCK.DBL", "\tbin\t,a6\n")).toBe(false);
});

test.each([
  ["\tbin\t,a6\r\n\taisle\t,d2\r\n", true],
  ["slots, [3]d7.2 ;prices", true],
  ["\t,a WIDTH", true],
  [".DEFINE WIDTH 12", true],
  ["Field BIN   Type ALPHA   Size 6", true],
  ["Code\tDIM\t6", true],
  ["Permission is granted, free of charge.\nFirst, a word of warning.", false],
  ["name,age\nAda,36", false],
])("%j is worth starting the server for: %s", (text, expected) => {
  expect(isWorthStartingFor("/app/file.txt", text)).toBe(expected);
});

test("the user's associations match by name, or by path if they have a folder", () => {
  expect(isAssociated("/c:/app/STOCK.INC", ["*.inc"])).toBe(true);
  expect(isAssociated("/app/web/head.inc", ["**/web/*.inc"])).toBe(true);
  expect(isAssociated("/app/src/stock.inc", ["**/web/*.inc", "*.def", ""])).toBe(false);
});
