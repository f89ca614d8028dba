// The bundled server, as an editor talks to it.
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { LanguageClient, RICH_CLIENT, uriOf } from "../../support/language-client.mjs";
import { eventually } from "./support";

/** A server on a new folder, whose name has a blank and an accent. `roots` are folders in it. */
async function serve(files, { roots = ["."], ...options } = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "dbl café ")));
  const write = (name, text) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  };
  for (const [name, text] of Object.entries(files)) write(name, text);
  const client = await LanguageClient.start({
    folders: roots.map((root) => join(folder, root)),
    capabilities: RICH_CLIENT,
    ...options,
  });
  onTestFinished(async () => {
    expect(await client.stop()).toBe(0);
    rmSync(folder, { recursive: true, force: true });
  });
  const uri = (name) => uriOf(join(folder, name));
  const pushed = (name) =>
    [...client.diagnostics].find(([each]) => decodeURIComponent(each) === decodeURIComponent(uri(name)))?.[1];
  return {
    client,
    folder,
    write,
    uri,
    pushed,
    open: (name, language) => client.open(uri(name), files[name], language),
    codes: (name) => pushed(name)?.map(({ range, code }) => `${range.start.line + 1} ${code}`),
    onDisk: (type, name) => client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: uri(name), type }] }),
  };
}

const MAIN = 'record crate\n  tag ,a4\n.include "INC:middle.def"\n  last ,d2\nproc\nend\n';
const [CREATED, CHANGED, DELETED] = [1, 2, 3];

test("hover and outline follow an edit, also under the vendor's language id", async () => {
  const { client, uri, open } = await serve({ "a.dbl": "record r\r\n  f ,a4\r\n  g ,d2\r\n" });
  await open("a.dbl", "Synergy DBL");
  expect(await client.hover(uri("a.dbl"), 2, 2)).toContain("Offset 4 · size 2 · positions 5–6");
  await client.replaceLine(uri("a.dbl"), 1, "  f ,a40");
  expect(await client.hover(uri("a.dbl"), 2, 2)).toContain("Offset 40 ");
  const [record] = await client.request("textDocument/documentSymbol", { textDocument: { uri: uri("a.dbl") } });
  expect(record.children.map(({ name, detail }) => `${name} ${detail}`)).toEqual([
    "f a40 · 1–40 · 40 bytes",
    "g d2 · 41–42 · 2 bytes",
  ]);
});

test("diagnostics are pushed while typing, link to the manual, and go when the file is closed", async () => {
  const { client, uri, open, codes, pushed } = await serve({ "a.dbl": "record r\n  f ,\n" });
  await open("a.dbl");
  await eventually(() => codes("a.dbl")).toEqual(["2 syntax"]);
  const manual = new URL(pushed("a.dbl")[0].codeDescription.href);
  expect(readFileSync(manual, "utf8").split(/\r?\n/)[Number(manual.hash.slice("#L".length)) - 1]).toBe("### syntax");
  await client.replaceLine(uri("a.dbl"), 1, "  f ,a1\nendgroup");
  await eventually(() => codes("a.dbl")).toEqual(["3 stray-end"]);
  await client.notify("textDocument/didClose", { textDocument: { uri: uri("a.dbl") } });
  await eventually(() => codes("a.dbl")).toEqual([]);
});

test("a client that can pull diagnostics gets none pushed", async () => {
  const { client, uri, open } = await serve(
    { "a.dbl": "record r\n  f ,\n" },
    { capabilities: { textDocument: { diagnostic: {} } } },
  );
  await open("a.dbl");
  const { items } = await client.request("textDocument/diagnostic", { textDocument: { uri: uri("a.dbl") } });
  expect(items.map(({ code }) => code)).toEqual(["syntax"]);
  expect(client.diagnostics.size).toBe(0);
});

test("an unsaved edit of an include moves its includer, and its error shows in both", async () => {
  const { client, uri, open, codes } = await serve({ "main.dbl": MAIN, "inc/middle.def": "  mid ,a6\n" });
  await open("main.dbl");
  await open("inc/middle.def");
  await eventually(() => client.hover(uri("inc/middle.def"), 0, 3)).toMatch(
    /Offset 4 [\s\S]*As included by `main.dbl`/,
  );
  await client.replaceLine(uri("inc/middle.def"), 0, "  mid ,a16");
  expect(await client.hover(uri("main.dbl"), 3, 3)).toContain("Offset 20 ");
  await client.replaceLine(uri("inc/middle.def"), 0, "  mid ,[");
  await eventually(() => [codes("main.dbl"), codes("inc/middle.def")]).toEqual([["3 syntax"], ["1 syntax"]]);
});

test("creating, renaming and changing an include on disk refreshes its includer", async () => {
  const { client, folder, uri, open, codes, write, onDisk } = await serve({ "main.dbl": MAIN });
  await open("main.dbl");
  await eventually(() => codes("main.dbl")).toEqual(["3 unresolved-include"]);
  write("middle.def", "  mid ,a6\n");
  await onDisk(CREATED, "middle.def");
  await eventually(() => codes("main.dbl")).toEqual([]);
  write("middle.def", "  mid ,a7\n");
  await onDisk(CHANGED, "middle.def");
  expect(await client.hover(uri("main.dbl"), 3, 3)).toContain("Offset 11 ");
  renameSync(join(folder, "middle.def"), join(folder, "other.def"));
  await onDisk(DELETED, "middle.def");
  await onDisk(CREATED, "other.def");
  await eventually(() => codes("main.dbl")).toEqual(["3 unresolved-include"]);
});

test("a mistake in the configuration is shown on its line, and the rest of it still counts", async () => {
  const files = {
    "a.dbl": "record\n  f ,a LEN\n",
    "dbl-layout.json": '{\n"defines": { "LEN": "3" },\n"target": "amiga"\n}',
  };
  const { client, uri, open, pushed, write, onDisk } = await serve(files);
  await open("a.dbl");
  await eventually(() => pushed("dbl-layout.json")?.map(({ range }) => range.start.line + 1)).toEqual([3]);
  expect(await client.hover(uri("a.dbl"), 1, 2)).toContain("size 3");
  write("dbl-layout.json", '{ "defines": { "LEN": "8" } }');
  await onDisk(CHANGED, "dbl-layout.json");
  await eventually(() => pushed("dbl-layout.json")).toEqual([]);
  expect(await client.hover(uri("a.dbl"), 1, 2)).toContain("size 8");
});

test("a structure is found in another root, once the index is built", async () => {
  const files = {
    "app/a.dbl": "main\nrecord\n  f ,money\nproc\nend\n",
    "lib/b.dbl": "structure money\n  m ,d9.2\nendstructure\n",
  };
  const { client, uri, open } = await serve(files, { roots: ["app", "lib"] });
  await open("app/a.dbl");
  await eventually(() => client.hover(uri("app/a.dbl"), 2, 2)).toContain("Offset 0 · size 9");
});

test("a single file without a folder, and one that was never saved", async () => {
  const { client, uri, open } = await serve({ "main.dbl": MAIN, "middle.def": "  mid ,a6\n" }, { roots: [] });
  await open("main.dbl");
  expect(await client.hover(uri("main.dbl"), 3, 3)).toContain("Offset 10 ");
  await client.open("untitled:Untitled-1", "record\n  f ,a2\n  g ,a1\n");
  expect(await client.hover("untitled:Untitled-1", 2, 2)).toContain("Offset 2 ");
});

test.each([
  [true, "Offset 10 "],
  [false, "Offset unknown"],
])("with trusted = %s, an include outside the workspace gives `%s`", async (trusted, expected) => {
  const files = { "open/main.dbl": MAIN.replace("INC:", "../closed/"), "closed/middle.def": "  mid ,a6\n" };
  const { client, uri, open } = await serve(files, { roots: ["open"], initializationOptions: { trusted } });
  await open("open/main.dbl");
  expect(await client.hover(uri("open/main.dbl"), 3, 3)).toContain(expected);
});

test("the file's status names its target and its inactive lines", async () => {
  const { client, uri, open } = await serve({
    "a.dbl": ".ifdef OS_VMS\nrecord\n  f ,a1\n.endc\n",
    "dbl-layout.json": '{"target":"unix32"}',
  });
  await open("a.dbl");
  expect(await client.request("dblLayout/fileStatus", { uri: uri("a.dbl") })).toMatchObject({
    target: "unix32",
    targetKnown: true,
    inactive: [{ start: { line: 1 }, end: { line: 2 } }],
  });
});

test("a request that fails is logged and answered, and the server goes on", async () => {
  const { client, uri, open } = await serve({ "a.dbl": "record\n  f ,a1\n" });
  await open("a.dbl");
  expect(await client.hover(uri("missing.dbl"), 0, 0)).toBeUndefined();
  expect(await client.request("textDocument/hover", { textDocument: { uri: uri("a.dbl") } })).toBeNull();
  await eventually(() => client.received.map(({ params }) => params?.message).join()).toContain("hover failed");
  expect(await client.hover(uri("a.dbl"), 1, 2)).toContain("size 1");
});
