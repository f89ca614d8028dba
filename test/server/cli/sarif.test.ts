import { readFileSync, realpathSync, symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import Ajv from "ajv";
import addFormats from "ajv-formats";
import { describe, expect, test } from "vitest";
import { scannedPath } from "../../../server/cli/scan-root";
import { folderWith } from "./support";

const ODD = "record crate\n  count ,i3\n";
const TWICE = "record crate\n  tag ,a4\n  tag ,d2\n";
const scan = (run, rest = "", cwd = ".") =>
  JSON.parse(run(`check ${rest} --format sarif`.replace("  ", " "), { cwd }).stdout).runs[0];
const urisIn = (value) => [...JSON.stringify(value).matchAll(/"uri":"(.*?)"/g)].map(([, uri]) => uri);
const placesIn = ({ results }) => results.flatMap(({ locations }) => urisIn(locations));
const withLinks = test.skipIf(process.platform === "win32");

test("SARIF is valid against its schema, with rules, related places and fixes", () => {
  const modules = fileURLToPath(new URL("../../../node_modules", import.meta.url));
  const schemaPath = join(modules, "@microsoft", "sarif-multitool-ts", "assets", "sarif-2.1.0.schema.json");
  const { $schema, id, ...schema } = JSON.parse(readFileSync(schemaPath, "utf8"));
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
  const { run, write } = folderWith({});
  expect(validate(JSON.parse(run("check --format sarif").stdout))).toBe(true);

  write({ "my café#1.dbl": `${TWICE}  count ,i3\n.include "gone.def"\n` });
  const { status, stdout } = run("check --format sarif");
  const log = JSON.parse(stdout);
  validate(log);
  expect([status, validate.errors]).toEqual([1, null]);
  expect(validate({ ...log, runs: [{}] })).toBe(false);
  const [{ tool, results }] = log.runs;
  expect(results.map(({ ruleIndex, level }) => `${tool.driver.rules[ruleIndex].id} ${level}`)).toEqual([
    "duplicate-name error",
    "invalid-size error",
    "unresolved-include note",
  ]);
  expect(results[0].locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: "my%20caf%C3%A9%231.dbl", uriBaseId: "%SRCROOT%" },
    region: { startLine: 3, startColumn: 3, endLine: 3, endColumn: 6 },
  });
  expect(results[0].relatedLocations[0].physicalLocation.region.startLine).toBe(2);
  expect(results[1].fixes[0].artifactChanges[0].replacements).toEqual([
    { deletedRegion: { startLine: 4, startColumn: 10, endLine: 4, endColumn: 12 }, insertedContent: { text: "i4" } },
  ]);
});

test("each rule says more than its title, and how to mend the fault", () => {
  const { rules } = scan(folderWith({}).run).tool.driver;
  for (const { id, shortDescription, fullDescription, help, helpUri } of rules) {
    expect(fullDescription.text.length, id).toBeGreaterThan(shortDescription.text.length);
    expect(help.text.split("\n\n")).toEqual([
      fullDescription.text,
      expect.stringMatching(/^[A-Z].+\.$/),
      expect.stringContaining(id),
    ]);
    expect(helpUri).toBeUndefined();
  }
  expect(rules.find(({ id }) => id === "group-overflow").help.text).toContain("Enlarge the group");
});

describe("paths", () => {
  const CODE_BASE = {
    "app/my src/é.dbl": 'record crate\n.include "tag.def"\n  tag ,i3\n.include "LIB:gone.def"\nproc\nend\n',
    "app/inc/tag.def": "  tag ,a4\n",
    "away/notes.txt": "",
  };

  test.each([".git/HEAD", "dbl-layout.json", "app.sln"])("%s gives one log, wherever the command runs", (marker) => {
    const { run, folder } = folderWith({ ...CODE_BASE, [`app/${marker}`]: "" });
    const from = (cwd, app, rest) => scan(run, `${rest} --logical LIB=${app}/../lib`.trim(), cwd);
    const log = from("app", ".", "");
    expect(new Set(placesIn(log))).toEqual(new Set(["my%20src/%C3%A9.dbl"]));
    expect(log.results.flatMap(({ relatedLocations = [] }) => urisIn(relatedLocations))).toEqual(["inc/tag.def"]);
    expect(log.results.at(-1).message.text).toContain("is not in `../lib`, `my src` or");
    const { originalUriBaseIds, ...portable } = log;
    expect(originalUriBaseIds["%SRCROOT%"].uri).toBe(`${pathToFileURL(realpathSync(join(folder, "app")))}/`);
    expect(JSON.stringify(portable)).not.toMatch(new RegExp(`file:|${basename(folder).slice(-6)}`));
    expect(from("app/my src", "..", "")).toEqual(log);
    expect(from("app/inc", "..", "..")).toEqual(log);
    expect(from(".", "app", "app")).toEqual(log);
    expect(from("away", "../app", "../app")).toEqual(log);
    expect(from("away", "../app", "../app --root ../app")).toEqual(log);
  });

  test("the repository is the root of a code base inside it, unless --root names another", () => {
    const { run } = folderWith({ ".git/HEAD": "", "app/dbl-layout.json": "{}", "app/a.dbl": ODD });
    expect(placesIn(scan(run, "", "app"))).toEqual(["app/a.dbl"]);
    expect(placesIn(scan(run, "--root .", "app"))).toEqual(["a.dbl"]);
  });

  test("a submodule counts from the repository in which the command runs", () => {
    const { run } = folderWith({ ".git/HEAD": "", "lib/.git": "gitdir: ../.git/modules/lib", "lib/a.dbl": ODD });
    expect(placesIn(scan(run, "lib"))).toEqual(["lib/a.dbl"]);
    expect(placesIn(scan(run, "", "lib"))).toEqual(["a.dbl"]);
  });

  test("several code bases count from the current folder", () => {
    const { run } = folderWith({ "one/a.sln": "", "one/a.dbl": ODD, "two/a.sln": "", "two/a.dbl": ODD });
    expect(placesIn(scan(run, "one two"))).toEqual(["one/a.dbl", "two/a.dbl"]);
  });

  withLinks("a linked file, folder or root gives the real file, once", () => {
    const program = `${TWICE}  count ,i3\n.include "gone.def"\nproc\nend\n`;
    const { run, folder } = folderWith({ "real/.git/HEAD": "", "real/lib/a.dbl": program, "real/app/b.txt": "" });
    const links = { "real/app/copy.dbl": "../lib/a.dbl", "real/shared": "lib", linked: "real", inner: "real/lib" };
    for (const [path, target] of Object.entries(links)) symlinkSync(target, join(folder, path));
    for (const [cwd, rest] of [
      ["real", ""],
      ["real/app", ". ../lib"],
      ["real", "app/copy.dbl"],
      ["real", "shared"],
      ["linked", ""],
      [".", "linked"],
      [".", "inner"],
      [".", "real --root linked"],
      [".", "linked --root real"],
    ]) {
      const { results } = scan(run, rest, cwd);
      // Three findings, the first declaration of `tag`, and the fix of `count`.
      expect(urisIn(results), `${rest} in ${cwd}`).toEqual(Array(5).fill("lib/a.dbl"));
    }
  });

  withLinks("a file outside the root is named from the root, also through a link", () => {
    const { run, folder } = folderWith({ "app/.git/HEAD": "", "lib/a.dbl": ODD });
    symlinkSync("../lib", join(folder, "app/vendor"));
    for (const path of ["vendor/a.dbl", "../lib/a.dbl"])
      expect(placesIn(scan(run, path, "app"))).toEqual(["../lib/a.dbl"]);
  });

  test.each([
    ["/builds/app", "/vendor/synergy/tools.def"],
    ["C:/builds/app", "C:/Synergy/tools.def"],
    ["C:/builds/app", "D:/builds/tools.def"],
  ])("from %s, %s has only its name", (root, path) => {
    expect(scannedPath(root, path)).toEqual({ path: "tools.def", isExternal: true });
  });
});

describe("fingerprints", () => {
  const PROGRAM = `subroutine pack
record crate
  tag ,a4
  tag ,d2
  count ,i3
  group lid ,a10
    hinge ,a12
  endgroup
record box
  count ,i3
  ,i3
  ,i3
proc
end
`;
  /** Each call checks out into a folder of its own. */
  const printsOf = (text, others = {}) =>
    scan(folderWith({ "a.dbl": text, ...others }).run).results.map(
      ({ partialFingerprints }) => partialFingerprints["dblLayout/v1"],
    );

  test("differ for like findings, in one file and in two", () => {
    expect(new Set(printsOf(PROGRAM, { "b.dbl": PROGRAM })).size).toBe(12);
  });

  test.each([
    ["lines above", `; Packing\n\n${PROGRAM.replace("crate\n", "crate\n  seal ,a2\n")}`],
    ["other indentation", PROGRAM.replaceAll("  ", "\t").replaceAll(" ,", ",   ")],
    ["CR LF", PROGRAM.replaceAll("\n", "\r\n")],
    ["other figures", PROGRAM.replace("a12", "a1200").replace("a10", "a9").replace("i3", "i5")],
    ["comments and capitals", PROGRAM.toUpperCase().replaceAll("\n", " ; checked\n")],
  ])("survive %s", (_change, text) => {
    expect(printsOf(text)).toEqual(printsOf(PROGRAM));
  });

  test("stay with their findings when a like one comes or goes above", () => {
    const prints = printsOf(PROGRAM);
    expect(printsOf(PROGRAM.replace("count ,i3", "count ,i4"))).toEqual(prints.toSpliced(1, 1));
    expect(printsOf(PROGRAM.replace("pack", "wrap") + PROGRAM).slice(6)).toEqual(prints);
    expect(printsOf("record\n  n2 ,i3\n")).toEqual(printsOf("record\n  n1 ,i3\n  n2 ,i3\n").slice(1));
  });

  test("of an include do not depend on its includer", () => {
    const through = (name) =>
      printsOf(`subroutine ${name}\nrecord ${name}_data\n.include "b.def"\nproc\nend\n`, { "b.def": "  count ,i3\n" });
    expect(through("pack")).toEqual([expect.any(String)]);
    expect(through("pack")).toEqual(through("wrap"));
  });
});
