import { describe, expect, test } from "vitest";
import { including, open, project } from "./support";

const FIELD = " bin ,a6\n";
const short = (paths) => paths.map((path) => path.slice("/w/".length));
const declaring = (workspace, kind, key, among) =>
  workspace
    .analysis("/w/asker.dbl")
    .neighbours.declaring(kind, key, among)
    .map(({ unit }) => unit.source.fileName);

describe("neighbours", () => {
  test.each([
    ["type", "namespace n\n  public partial Structure Crate\n x ,a1\n endstructure\nendnamespace\n"],
    ["type", "{Flags} public enum crate\n a\nendenum\n"],
    ["type", "public sealed class Crate<T>\nendclass\n"],
    ["type", '.include "CRATE" repository, public enum\n'],
    ["type", '.include "BOX" repository, ; more follows\n & structure="crate", end\n'],
    ["global", "\rglobal data section crate, init\r"],
    ["type", "struct crate\n x ,a1\nendstruct\n"],
    ["type", ".define NAME crate\nstructure NAME\n x ,a1\nendstructure\n"],
    ["type", ".define OPEN(name) structure name\nOPEN(crate)\n x ,a1\nendstructure\n"],
    ["common", ".ifndef LOCAL\ncommon\n.else\nrecord\n.endc\n crate ,a1\nproc\n"],
    ["global", "global crate\n"],
    ["common", "global common crate\n x ,a1\n"],
    ["common", "external common\n record ,a1\n crate ,a1\n"],
    ["common", 'common\n.include "fields.def"\n'],
  ])("a %s is found in %j", (kind, text) => {
    const { workspace } = open({
      "asker.dbl": text,
      "b.dbl": text,
      "c.dbl": "common\n x ,a1\nrecord\n crate ,a1 ; structure crate\n",
    });
    expect(declaring(workspace, kind, "crate")).toEqual(["b.dbl"]);
  });

  test("a section in an include belongs to each includer", () => {
    const user = '.include "site.gbl"\n';
    const { workspace } = open({
      "asker.dbl": user,
      "b.dbl": user,
      "c.dbl": user,
      "site.gbl": "global site\nrecord\n x ,a1\nendglobal\n",
    });
    expect(declaring(workspace, "global", "site")).toEqual(["b.dbl", "c.dbl"]);
    expect(declaring(workspace, "global", "site", new Set(["/w/c.dbl"]))).toEqual(["c.dbl"]);
  });

  test("they are read for the asker's target, and follow edits", () => {
    const { workspace } = open({
      "asker.dbl": "",
      "b.dbl": "",
      "p.synproj": project({ properties: { PlatformTarget: "x86" }, compile: ["asker.dbl"] }),
    });
    expect(declaring(workspace, "type", "crate")).toEqual([]);
    workspace.setOpenText("/w/b.dbl", "structure crate\n x ,a1\nendstructure\n");
    const found = workspace.analysis("/w/asker.dbl").neighbours.declaring("type", "crate");
    expect(found.map(({ settings }) => settings.target)).toEqual(["windows32"]);
  });
});

test.each([
  ["a.dbl", including("FILE"), "names.def", '.define FILE "bin.txt"\n', '.include "names.def"\n'],
  ["a.pls", " INCLUDE FILE\n", "names.inc", "FILE DEFINE bin.txt\n", " INCLUDE names.inc\n"],
])("an include that a macro names is followed, and so is a change of the macro: %s", (main, use, names, macro, top) => {
  const { workspace } = open({ [main]: top + use, [names]: macro, "bin.txt": "", "box.txt": "" });
  expect(short(workspace.mainsReading("/w/bin.txt"))).toEqual([main]);
  workspace.setOpenText(`/w/${names}`, macro.replace("bin", "box"));
  expect(short(workspace.mainsReading("/w/box.txt"))).toEqual([main]);
  expect(short(workspace.allSourceFiles())).toEqual([main, "box.txt", names]);
});

test("in the background the index grows in steps, and views do without it until it is complete", () => {
  const { workspace, files } = open(
    { "a.dbl": including('"bin.def"'), "b.dbl": "", "bin.def": FIELD },
    { backgroundIndex: true },
  );
  const state = () => {
    const { unit, neighbours } = workspace.view("/w/bin.def").analysis;
    return [unit.source.fileName, neighbours.complete];
  };
  expect(state()).toEqual(["bin.def", false]);
  expect(files.reads).toEqual(["/w/bin.def"]);
  // Each step of no length finds one of the three files, and the next reads the first.
  const steps = [1, 2, 3, 4].map(() => workspace.indexSome(0));
  expect(steps.map(({ done }) => done)).toEqual([0, 0, 0, 1]);
  expect(steps.at(-1).total).toBe(3);
  expect(state()).toEqual(["bin.def", false]);
  expect(workspace.indexSome(60_000)).toEqual({ done: 3, total: 3 });
  expect(state()).toEqual(["a.dbl", true]);
});

describe("the source files of a folder", () => {
  test("are told by extension, by content and by who includes them", () => {
    const { workspace } = open({
      "A.DBL": including('"bin.txt"'),
      "bin.txt": FIELD,
      "notes.txt": FIELD,
      "lone.def": FIELD,
      "dll.def": "EXPORTS\n",
      "p.pls": " INCLUDE x.io\n",
      "x.io": "",
    });
    expect(short(workspace.sourceFilesUnder("/w"))).toEqual(["A.DBL", "bin.txt", "lone.def", "p.pls", "x.io"]);
    expect(short(workspace.filesMentioning("BIN"))).toEqual(["A.DBL", "bin.txt", "lone.def"]);
    expect(workspace.filesMentioning("b.n")).toEqual([]);
  });

  test("leave out what .gitignore and exclude name, unless it is asked for", () => {
    const sources = ["a.dbl", "gen/b.dbl", "old/c.dbl", "src/d.tmp.dbl", "src/keep.tmp.dbl", "node_modules/e.dbl"];
    const { workspace } = open({
      ".gitignore": "gen/\r\n*.tmp.dbl\r\n",
      "src/.gitignore": "!keep.tmp.dbl\n",
      "dbl-layout.json": '{ "exclude": ["OLD/**"] }',
      ...Object.fromEntries(sources.map((name) => [name, ""])),
    });
    expect(short(workspace.sourceFilesUnder("/w"))).toEqual(["a.dbl", "src/keep.tmp.dbl"]);
    expect(short(workspace.sourceFilesUnder("/w/old/c.dbl"))).toEqual(["old/c.dbl"]);
    expect(short(workspace.sourceFilesUnder("/w/gen"))).toEqual(["gen/b.dbl"]);
  });

  test("heed the .gitignore of the repository above the root", () => {
    const { workspace } = open(
      { ".git/HEAD": "", ".gitignore": "gen/\n", "src/gen/a.dbl": "", "src/b.dbl": "" },
      { roots: ["/w/src"] },
    );
    expect(short(workspace.sourceFilesUnder("/w/src"))).toEqual(["src/b.dbl"]);
  });

  test("are covered once each, includes through their includers", () => {
    const { workspace } = open({
      "inc/bin.def": FIELD,
      "inc/lone.def": FIELD,
      "z.dbl": including('"bin.def"'),
      "junk.dbl": new Uint8Array(9),
    });
    const skipped = [];
    const steps = (path) =>
      [...workspace.analysesUnder([path], ({ message }) => skipped.push(message))].map(
        ({ source, analysis, done, total }) =>
          `${source.fileName} as ${analysis.unit.source.fileName} ${done}/${total}`,
      );
    expect(steps("/w")).toEqual(["lone.def as lone.def 1/4", "z.dbl as z.dbl 4/4"]);
    expect(steps("/w/inc")).toEqual(["lone.def as lone.def 1/2", "bin.def as z.dbl 2/2"]);
    expect(skipped).toEqual([expect.stringContaining("`junk.dbl` is a binary file")]);
  });
});

test("odd patterns neither throw nor hide other files", () => {
  const odd = ["[z-a]", "[", "a\\", "(", "!", "{", "[a-\\]"];
  const { workspace } = open({
    ".gitignore": odd.join("\n"),
    "dbl-layout.json": JSON.stringify({ exclude: [...odd.slice(0, 4), "{", "old (1)", "x".repeat(70_000)] }),
    "old (1)/b.dbl": "",
    "src/main.dbl": "",
  });
  expect(short(workspace.sourceFilesUnder("/w"))).toEqual(["src/main.dbl"]);
});

test("a folder that cannot be listed is reported, and refused if it is asked for", () => {
  const { workspace, files } = open({ "a.dbl": "", "locked/b.dbl": "" });
  const [list, kindOf] = [files.list.bind(files), files.kindOf.bind(files)];
  files.list = (folder) => (folder === "/w/locked" ? undefined : list(folder));
  files.kindOf = (path) => (path === "/w/locked" ? "folder" : kindOf(path));
  const skipped = [];
  expect([...workspace.analysesUnder(["/w"], ({ message }) => skipped.push(message))]).toHaveLength(1);
  expect(skipped).toEqual([expect.stringContaining("`locked` cannot be read")]);
  expect(() => workspace.sourceFilesUnder("/w/locked")).toThrow("`locked` cannot be read");
});
