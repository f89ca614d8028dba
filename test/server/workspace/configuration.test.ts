import { describe, expect, test } from "vitest";
import { lineNumberOf } from "../../../grammar/model/source";
import { CODES } from "../../../server/checks/codes";
import { firstInclude, including, open } from "./support";

const configured = (text, files) =>
  open({ "dbl-layout.json": text, "src/a.dbl": including('"INC:bin.def"'), ...files });
const problemsOf = (workspace) =>
  workspace.configurationProblems().map(({ place, message }) => `${lineNumberOf(place)}: ${message}`);

test("every diagnostic code can be given a severity", () => {
  const rules = Object.fromEntries(Object.entries(CODES).map(([code, { severity }]) => [code, severity]));
  expect(problemsOf(configured(JSON.stringify({ rules })).workspace)).toEqual([]);
});

test("the nearest file applies, unless a flag names another", () => {
  const files = {
    "dbl-layout.json": '{ "target": "unix32" }',
    "src/dbl-layout.json": '{ "target": "dotnet" }',
    "ci.json": '{ "target": "openvms" }',
  };
  const { workspace } = open(files);
  expect(["/w/a.dbl", "/w/src/x/a.dbl"].map((path) => workspace.settings(path).target)).toEqual(["unix32", "dotnet"]);
  expect(open(files, { overrides: { configFile: "/w/ci.json" } }).workspace.settings("/w/src/a.dbl").target).toBe(
    "openvms",
  );
  expect(() => open(files, { overrides: { configFile: "/w/no.json" } })).toThrow(
    "`no.json` does not exist. Check its name and its folder.",
  );
});

test("each mistake has its line, and the rest applies", () => {
  const { workspace } = configured(`{ // comments are fine
    "target": "win64",
    "storage": "stack",
    "includePath": [],
    "rules": { "missing-init": "off", "constructor": "off",
      "syntax": "loud" },
    "exclude": [7],
    "plbCaseSensitive": true,
  }`);
  expect(problemsOf(workspace)).toEqual([
    expect.stringMatching(/^2: `target` must be one of auto, windows64/),
    expect.stringMatching(/^4: `includePath` is not a setting.*includePaths/),
    expect.stringMatching(/^5: `constructor` in `rules` is not a diagnostic code/),
    expect.stringMatching(/^6: `syntax` in `rules` must be one of off/),
    expect.stringMatching(/^7: `exclude` must be a list/),
  ]);
  expect(workspace.settings("/w/src/a.dbl")).toMatchObject({
    targetKnown: false,
    storage: { value: "stack" },
    rules: { "missing-init": "off" },
    plbCaseSensitive: true,
  });
});

test.each([
  ['{ "target": "dotnet"\n "storage": "stack" }', /^2: This is not valid JSON: comma expected/],
  ['{\n"includePaths": ["src\\inc"] }', /^2: .*Write paths with \//],
  ["[]", /^1: The configuration must be an object/],
  ["[".repeat(100_000), /^1: /],
])("broken JSON %# is reported", (text, expected) =>
  expect(problemsOf(configured(text).workspace)[0]).toMatch(expected),
);

test("it is reloaded when it comes, changes and goes", () => {
  const { workspace, files } = open({ "a.dbl": "" });
  const targetAfter = (change, text) => {
    if (text) files.write("/w/dbl-layout.json", text);
    else files.delete("/w/dbl-layout.json");
    workspace.changedOnDisk([{ path: "/w/dbl-layout.json", isDeleted: change === "deleted" }]);
    return workspace.view("/w/a.dbl").analysis.settings.target;
  };
  expect(workspace.view("/w/a.dbl").analysis.settings.target).toBe("windows64");
  expect(targetAfter("created", '{ "target": "unix32" }')).toBe("unix32");
  expect(targetAfter("changed", '{ "target": "dotnet" }')).toBe("dotnet");
  expect(targetAfter("deleted")).toBe("windows64");
});

describe("editing", () => {
  const edited = (text, change) => configured(text).workspace.editConfiguration("/w/src/a.dbl", change).text;

  test("a new file at the root resolves the include", () => {
    const { workspace, files } = open({ "src/a.dbl": including('"INC:bin.def"'), "/vendor/bin.def": " bin ,a6\n" });
    const { path, text } = workspace.editConfiguration("/w/src/a.dbl", { logical: "inc", folder: "/vendor" });
    expect([path, JSON.parse(text)]).toEqual(["/w/dbl-layout.json", { logicals: { INC: ["../vendor"] } }]);
    files.write(path, text);
    workspace.changedOnDisk([{ path, isDeleted: false }]);
    expect(firstInclude(workspace, "/w/src/a.dbl")).toMatch(/^\/vendor\/bin.def through/);
  });

  test("comments, tabs and line ends stay", () => {
    expect(edited('// ours\r\n{\r\n\t"storage": "stack" // as built\r\n}\r\n', { target: "unix64" })).toBe(
      '// ours\r\n{\r\n\t"target": "unix64",\r\n\t"storage": "stack" // as built\r\n}\r\n',
    );
  });

  test("a folder joins those that are there, once", () => {
    expect(JSON.parse(edited('{ "logicals": { "inc": "a" } }', { logical: "INC", folder: "/w/b" }))).toEqual({
      logicals: { inc: ["a", "b"] },
    });
    expect(JSON.parse(edited('{ "includePaths": ["a"] }', { includePath: "/w/b" }))).toEqual({
      includePaths: ["a", "b"],
    });
    expect(JSON.parse(edited('{ "includePaths": ["./a"] }', { includePath: "/w/a" }))).toEqual({
      includePaths: ["./a"],
    });
  });

  test("a broken file is left alone", () => {
    expect(() => edited('{\n "target" }', { target: "dotnet" })).toThrow(/mistake on line 2/);
  });
});
