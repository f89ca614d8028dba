import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { LanguageClient, RICH_DOCUMENTS, uriOf } from "../../support/language-client.mjs";
import { link, NO_FILE_LINKS, NO_FOLDER_LINKS } from "../../support/links";

// This editor promises to report changes on disk, and reports only those that a test sends.
const WATCHING = { textDocument: RICH_DOCUMENTS, workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
const DEFINITION = "record stock\n  bin ,a10\nendrecord\n";
const PROGRAM = '.include "stock.def"\nproc\n  clear bin\nend\n';
const ON_BIN = { line: 2, character: 9 };

async function start(files, { links = {}, root = "app", capabilities = WATCHING, ...options } = {}) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "dbl-layout search ")));
  const uri = (path) => uriOf(join(home, path));
  const write = (path, text) => {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    writeFileSync(join(home, path), text);
  };
  for (const [path, text] of Object.entries(files)) write(path, text);
  for (const [path, target] of Object.entries(links)) link(join(home, target), join(home, path));
  const client = await LanguageClient.start({ folders: [join(home, root)], capabilities, ...options });
  onTestFinished(async () => {
    await client.stop();
    rmSync(home, { recursive: true, force: true });
  });
  /** The line of each edit, by file. */
  const rename = async (path) => {
    const params = { textDocument: { uri: uri(path) }, position: ON_BIN, newName: "shelf" };
    const { changes } = await client.request("textDocument/rename", params);
    return Object.fromEntries(
      Object.entries(changes).map(([each, edits]) => [
        each.slice(uri("").length + 1),
        edits.map(({ range }) => range.start.line),
      ]),
    );
  };
  const references = (path) =>
    client.request("textDocument/references", {
      textDocument: { uri: uri(path) },
      position: ON_BIN,
      context: { includeDeclaration: true },
    });
  return { client, uri, write, rename, references };
}

test("rename edits closed files as they are on disk, though no change was reported", async () => {
  const { client, uri, write, rename } = await start({ "app/stock.def": DEFINITION, "app/a.dbl": PROGRAM });
  await client.open(uri("app/a.dbl"), PROGRAM);
  expect(await rename("app/a.dbl")).toEqual({ "app/a.dbl": [2], "app/stock.def": [1] });
  write("app/stock.def", `; a new first line\n${DEFINITION}`);
  write("app/new/b.dbl", PROGRAM);
  expect(await rename("app/a.dbl")).toEqual({ "app/a.dbl": [2], "app/new/b.dbl": [2], "app/stock.def": [2] });
});

test("a quick fix edits a closed file as it is on disk", async () => {
  const text = "record stock\n  group part ,a2\n    code ,a5\n  endgroup\nendrecord\n";
  const { client, uri, write } = await start({ "app/a.dbl": text });
  const editedLines = async () => {
    const range = { start: { line: 0, character: 0 }, end: { line: 5, character: 0 } };
    const params = { textDocument: { uri: uri("app/a.dbl") }, range, context: { diagnostics: [] } };
    const [{ edit }] = await client.request("textDocument/codeAction", params);
    return edit.changes[uri("app/a.dbl")].map((each) => each.range.start.line);
  };
  expect(await editedLines()).toEqual([1]);
  write("app/a.dbl", `; a new first line\n${text}`);
  expect(await editedLines()).toEqual([2]);
});

test.skipIf(NO_FOLDER_LINKS).each([
  ["link", "app"],
  ["app", "link"],
])("with the root at %s and a file opened under %s, rename reaches every file once", async (root, opened) => {
  const files = { "app/stock.def": DEFINITION, "app/a.dbl": PROGRAM, "app/sub/b.dbl": PROGRAM };
  const { client, uri, rename } = await start(files, { links: { link: "app" }, root });
  await client.open(uri(`${opened}/a.dbl`), PROGRAM);
  expect(await rename(`${opened}/a.dbl`)).toEqual({
    [`${opened}/a.dbl`]: [2],
    [`${root}/sub/b.dbl`]: [2],
    [`${root}/stock.def`]: [1],
  });
});

test.skipIf(NO_FOLDER_LINKS)("one file that is open under two paths is answered for by the text of each", async () => {
  const { client, uri } = await start({ "app/a.dbl": DEFINITION }, { links: { link: "app" } });
  await client.open(uri("app/a.dbl"), DEFINITION);
  await client.open(uri("link/a.dbl"), DEFINITION.replace("a10", "a12"));
  expect(await client.hover(uri("app/a.dbl"), 1, 3)).toContain("size 10");
  expect(await client.hover(uri("link/a.dbl"), 1, 3)).toContain("size 12");
  await client.notify("textDocument/didClose", { textDocument: { uri: uri("link/a.dbl") } });
  expect(await client.hover(uri("app/a.dbl"), 1, 3)).toContain("size 10");
});

test.each([
  ["build output", (count) => [`app/p${count}.dbo`, "\0"]],
  ["source", (count) => ["app/other.dbl", `; ${count}\n`]],
])("a search finds every use while %s is being written", async (_what, fileAt) => {
  const programs = Array.from({ length: 300 }, (_, index) => [`app/p${index}.dbl`, PROGRAM]);
  const { client, uri, write, references } = await start({
    "app/stock.def": DEFINITION,
    ...Object.fromEntries(programs),
  });
  await client.open(uri("app/p0.dbl"), PROGRAM);
  let count = 0;
  const build = setInterval(() => {
    const [path, text] = fileAt(count++);
    write(path, text);
    client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: uri(path), type: 1 }] });
  }, 10);
  const found = await references("app/p0.dbl").finally(() => clearInterval(build));
  expect(found).toHaveLength(300 + 1);
});

test("the server outlives a client that fails every request", async () => {
  const refreshSupport = { refreshSupport: true };
  const capabilities = {
    textDocument: { diagnostic: {} },
    workspace: { diagnostics: refreshSupport, inlayHint: refreshSupport, codeLens: refreshSupport },
  };
  const methods = ["diagnostic", "inlayHint", "codeLens"].map((name) => `workspace/${name}/refresh`);
  const answers = Object.fromEntries(methods.map((method) => [method, () => Promise.reject(new Error("No."))]));
  const { client, uri } = await start({ "app/a.dbl": DEFINITION }, { capabilities, answers });
  await client.open(uri("app/a.dbl"), DEFINITION);
  await expect
    .poll(() => client.received.map(({ method }) => method), { timeout: 30_000 })
    .toEqual(expect.arrayContaining(methods));
  expect(await client.hover(uri("app/a.dbl"), 1, 3)).toContain("size 10");
});

test.each([
  ["together with it", [["app/a.dbo", "app/b.dbl"]]],
  ["after it", [["app/a.dbo"], ["app/b.dbl"]]],
  ["never", [["app/a.dbo"], ["app/a.dbo"]]],
  ["never, and nor is the output", []],
])("rename reaches a program that came with build output, and is reported %s", async (_when, reports) => {
  const { client, uri, write, rename } = await start({ "app/stock.def": DEFINITION, "app/a.dbl": PROGRAM });
  await client.open(uri("app/a.dbl"), PROGRAM);
  await rename("app/a.dbl");
  write("app/a.dbo", "\0");
  write("app/b.dbl", PROGRAM);
  for (const paths of reports) {
    const changes = paths.map((path) => ({ uri: uri(path), type: 1 }));
    await client.notify("workspace/didChangeWatchedFiles", { changes });
  }
  expect(await rename("app/a.dbl")).toEqual({ "app/a.dbl": [2], "app/b.dbl": [2], "app/stock.def": [1] });
});

test.skipIf(NO_FILE_LINKS).each(["app/a.dbl", "app/sub/a.dbl"])(
  "a linked program is edited once, from %s",
  async (opened) => {
    const files = { "app/stock.def": DEFINITION, "app/a.dbl": PROGRAM, "app/b.dbl": PROGRAM, "app/sub/notes.txt": "" };
    const links = { "app/sub/a.dbl": "app/a.dbl", "app/sub/b.dbl": "app/b.dbl" };
    const { client, uri, rename } = await start(files, { links });
    await client.open(uri(opened), `${PROGRAM}; not saved\n`);
    expect(await rename(opened)).toEqual({ [opened]: [2], "app/b.dbl": [2], "app/stock.def": [1] });
  },
);

test.skipIf(NO_FILE_LINKS).each(["app/a.dbl", "app/sub/a.dbl"])(
  "rename from %s refuses to break the program's other folder",
  async (opened) => {
    const files = { "app/stock.def": DEFINITION, "app/a.dbl": PROGRAM, "app/sub/stock.def": DEFINITION };
    const { rename } = await start(files, { links: { "app/sub/a.dbl": "app/a.dbl" } });
    await expect(rename(opened)).rejects.toThrow("is also compiled as");
  },
);

test.skipIf(NO_FILE_LINKS)("a linked program's own field is renamed", async () => {
  const files = { "app/a.dbl": "record\n  code ,a1\n       bin ,a1\nproc\nend\n", "app/sub/notes.txt": "" };
  const { rename } = await start(files, { links: { "app/sub/a.dbl": "app/a.dbl" } });
  expect(await rename("app/a.dbl")).toEqual({ "app/a.dbl": [2] });
});

test.skipIf(NO_FOLDER_LINKS)(
  "an include in a linked folder that is open by its real path is edited there",
  async () => {
    const files = { "shared/stock.def": DEFINITION, "app/a.dbl": PROGRAM };
    const { client, uri, rename } = await start(files, { links: { "app/inc": "shared" } });
    await client.open(uri("shared/stock.def"), `; not saved\n${DEFINITION}`);
    await client.open(uri("app/a.dbl"), PROGRAM);
    expect(await rename("app/a.dbl")).toEqual({ "app/a.dbl": [2], "shared/stock.def": [2] });
  },
);

test("rename finishes while a build makes folders and writes its output there", async () => {
  const programs = Array.from({ length: 300 }, (_, index) => [`app/p${index}.dbl`, PROGRAM]);
  const { client, uri, write, rename } = await start({ "app/stock.def": DEFINITION, ...Object.fromEntries(programs) });
  await client.open(uri("app/p0.dbl"), PROGRAM);
  let count = 0;
  const build = setInterval(() => write(`app/out/p${count++}/p.dbo`, "\0"), 10);
  const edited = await rename("app/p0.dbl").finally(() => clearInterval(build));
  expect(Object.keys(edited)).toHaveLength(300 + 1);
});

test.each([
  ["is not UTF-8", Buffer.from(`${DEFINITION};£\n`, "latin1"), `${DEFINITION};£\n`],
  ["has mixed line ends", `${DEFINITION};\r\n`, `${DEFINITION};\n`],
])("a plain client gets no edit of a closed file that %s, until it has opened it", async (_, stored, shown) => {
  const { client, uri, rename } = await start({ "app/stock.def": stored, "app/a.dbl": PROGRAM });
  await expect(rename("app/a.dbl")).rejects.toThrow(/Nothing was changed.*`stock.def`/);
  await client.open(uri("app/stock.def"), shown);
  expect(await rename("app/a.dbl")).toEqual({ "app/a.dbl": [2], "app/stock.def": [1] });
});

test.each([
  [undefined, false],
  ["exact", true],
])("with `edits` %s, whether a document that lost characters is edited is %s", async (edits, isEdited) => {
  const stored = Buffer.from(`${DEFINITION};£\n`, "latin1");
  const files = { "app/stock.def": stored, "app/a.dbl": PROGRAM };
  const { client, uri, rename } = await start(files, { initializationOptions: { edits } });
  await client.open(uri("app/stock.def"), stored.toString());
  expect(await rename("app/a.dbl").then(Boolean, () => false)).toBe(isEdited);
});
