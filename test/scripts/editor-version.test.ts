import { expect, test } from "vitest";
import { codeServerVersion, requestedVersion } from "../../scripts/lib/editor-version.mjs";

const minor = (choice) => Number(codeServerVersion(choice).split(".")[1]);

test("an empty variable asks for nothing, which gives the oldest", () => {
  expect(requestedVersion("")).toBeUndefined();
  expect(codeServerVersion("")).toBe(codeServerVersion("oldest"));
  expect(minor("newest")).toBeGreaterThan(minor("oldest"));
});

test("a version is taken as it is, without the blank that Windows' shell leaves", () => {
  expect(codeServerVersion("4.114.0 ")).toBe("4.114.0");
});

test.each(["latest", "1.100.3", "4.100", "^4.100.3", "../4.100.3", "constructor"])("%s is refused", (choice) => {
  expect(() => codeServerVersion(choice)).toThrow(`DBL_LAYOUT_VSCODE is "${choice}". Set it to oldest (`);
});
