import { expect, test } from "vitest";
import { open, project } from "./support";

const DBL = "; Posts a batch\nrecord batch\n  serial ,d6\nproc\nend\n";
const PLB = ". Posts a batch\nSerial form 6\n  stop\n";
const read = (contents) =>
  open(contents)
    .workspace.sourceFilesUnder("/w")
    .map((path) => path.slice(3));

test.each([
  ["POST.GL", DBL, "dbl"],
  ["post", DBL, "dbl"],
  ["post.dib", ".subroutine post\n.proc\n  xreturn\n.end\n", "dbl"],
  ["post.ar", Buffer.from(`\uFEFF${DBL}`, "utf16le"), "dbl"],
  ["batch.fd", "  serial ,d6\n", "dbl"],
  ["post.src", PLB, "plb"],
  ["post", `// Nightly\nStart\n${PLB}`, "plb"],
  ["post.net", "import System\nnamespace ledger\nendnamespace\n", "dbl"],
])("%s is source by its text, for the editor too", (name, text, language) => {
  expect(read({ [name]: text })).toEqual([name]);
  expect(open({ [name]: text }).workspace.languageOf(`/w/${name}`, "")).toBe(language);
});

test.each([
  ["README", `Declare it like this:\n\n${DBL}`],
  ["de.po", 'msgid "record"\nmsgstr "Satz"\n'],
  ["post.out", "Compiler listing  Page 1\n   1 record batch\n   2   serial ,d6\n"],
  ["post.gen", "record batch\n  <FIELD_LOOP>\n  <FIELD_NAME> ,a1\n  </FIELD_LOOP>\n  serial ,d6\n"],
  ["post.exec", Buffer.alloc(900, "\0\x01\x02")],
  ["post.pls", "param([string]$Path)\nWrite-Host $Path\n"],
  ["songs.pls", "[playlist]\nFile1=a.mp3\n"],
  ["regs.inc", "#include <stdint.h>\nenum regs {\n  a0, a1,\n  a2\n};\n"],
  ["shapes.inc", "{$IFDEF FPC}\nvar\n  i0, i1, i2: integer;\n{$ENDIF}\n"],
  ...["post.bak", "post.lis", "post.tpl", "post.po~", "post.dbl.jan", "post.2", "post.txt"].map((name) => [name, DBL]),
])("%s is left alone", (name, text) => expect(read({ [name]: text })).toEqual([]));

test("a copy is left alone, but not another program of the same name", () => {
  const long = (stem) => `record\n${Array.from({ length: 12 }, (_, at) => `  ${stem}${at} ,a1\n`).join("")}proc\nend\n`;
  const files = { "post.dbl": long("a"), "post.jan": `${long("a")}; January\n`, "post.gl": long("b") };
  expect(read(files)).toEqual(["post.dbl", "post.gl"]);
});

test("files that are named as binaries are not opened", () => {
  const { files, workspace } = open({ "a.dbl": DBL, "a.png": "", "a.dbr": "" });
  workspace.allSourceFiles();
  expect(files.reads).toEqual(["/w/a.dbl"]);
});

test("extensions decide where the name or the text would not", () => {
  const configuration = '{ "extensions": { "plb": ["TXT"], "dbl": ["*.lis", ""] } }';
  const { workspace } = open({ "dbl-layout.json": configuration, "a.Txt": "  stop\n", "b.lis": DBL, c: "  nop\n" });
  expect(workspace.allSourceFiles().map((path) => workspace.languageOf(path))).toEqual(["plb", "dbl", "dbl"]);
});

test.each([
  ['{ "cobol": [".cob"] }', /one of dbl, plb/],
  ['{ "dbl": ["src/*.cp"] }', /one extension/],
  ['{ "dbl": [".cp"], "plb": [".CP"] }', /two languages/],
])("extensions %s is a mistake", (value, message) => {
  const { workspace } = open({ "dbl-layout.json": `{ "extensions": ${value} }` });
  expect(workspace.configurationProblems()).toMatchObject([{ message: expect.stringMatching(message) }]);
});

test("a file joins and leaves as its text changes, and a build's output changes nothing", () => {
  const { files, workspace } = open({ "a.dbl": DBL, "post.gl": "" });
  const write = (name, text) => {
    files.write(`/w/${name}`, text);
    return [workspace.changedOnDisk([{ path: `/w/${name}`, isDeleted: false }]), workspace.allSourceFiles().length];
  };
  expect(workspace.allSourceFiles()).toHaveLength(1);
  expect(write("post.gl", DBL)).toEqual([true, 2]);
  expect(write("close.gl", DBL)).toEqual([true, 3]);
  expect(write("build.trace", "Linked.")).toEqual([false, 3]);
  expect(write("post.gl", "Gone.")).toEqual([true, 2]);
});

test("what a project compiles is read though git ignores it, unless it is excluded", () => {
  const files = {
    ".gitignore": "made/\n*.g.dbl\n",
    "dbl-layout.json": '{ "exclude": ["made/c.dbl"] }',
    "p.synproj": project({ compile: ["made/a.dbl", "made/c.dbl", "made/more/**/*.dbl", "*.g.dbl"] }),
    ...Object.fromEntries(["made/a", "made/b", "made/c", "made/more/x/d", "e.g"].map((name) => [`${name}.dbl`, DBL])),
  };
  expect(read(files)).toEqual(["e.g.dbl", "made/a.dbl", "made/more/x/d.dbl"]);
});
