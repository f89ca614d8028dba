import assert from "node:assert/strict";
import { readFileSync, renameSync, rmSync } from "node:fs";
import { describe, test } from "node:test";
import { URI } from "vscode-uri";
import { LanguageClient, uriOf } from "../support/language-client.mjs";
import {
  crlf,
  eventually,
  FAULTY,
  fieldOf,
  folderWith,
  including,
  NEEDS_SHARE,
  OTHER_DRIVE,
  SHARE,
} from "./support.mjs";

/** `file:///c%3A/…` */
const asVsCode = (path) => URI.file(path).toString();
const SPELLINGS = {
  "file:///c%3A/": asVsCode,
  "file:///C:/": uriOf,
  "file:///c:/ in lower case": (path) => uriOf(path.toLowerCase()),
  "FILE NAMES IN UPPER CASE": (path) => asVsCode(path.toUpperCase()),
};
const EDITOR_WATCHES = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };

async function start(t, root, capabilities) {
  const client = await LanguageClient.start({ folders: [root], capabilities });
  t.after(() => client.stop());
  const ask = (method, uri, line, character, more) =>
    client.request(`textDocument/${method}`, { textDocument: { uri }, position: { line, character }, ...more });
  return {
    client,
    ask,
    open: (path, uri = asVsCode(path)) => client.open(uri, readFileSync(path, "utf8")).then(() => uri),
    /** Of the field `last`. */
    offsetBecomes: (uri, offset) =>
      eventually(async () => assert.match(await client.hover(uri, 2, 3), new RegExp(`Offset ${offset}\\b`))),
  };
}

describe("URIs", () => {
  const { folder, at } = folderWith({
    "Src/Stock.dbl": including("..\\INC\\código.DEF"),
    "Src/Bin.dbl": FAULTY,
    "Inc/Código.def": fieldOf(6),
  });

  for (const [name, spell] of Object.entries(SPELLINGS)) {
    test(`${name}: answers spell an open document as the editor does, and a closed one as the disk does`, async (t) => {
      const { client, ask, open, offsetBecomes } = await start(t, folder);
      const [stock, bin, include] = ["Src/Stock.dbl", "Src/Bin.dbl", "Inc/Código.def"].map(at);
      const includedFile = async () => [await ask("definition", spell(stock), 1, 14)].flat().map(({ uri }) => uri);
      await offsetBecomes(await open(stock, spell(stock)), 6);
      assert.deepEqual(await includedFile(), [asVsCode(include)]);

      await client.replaceLines(await open(include, spell(include)), 0, 1, fieldOf(9));
      await offsetBecomes(spell(stock), 9);
      assert.deepEqual(await includedFile(), [spell(include)]);

      await open(bin, spell(bin));
      await eventually(() => assert.equal(client.diagnostics.get(spell(bin))?.[0]?.range.start.line, 1));
      assert.equal([...client.diagnostics.values()].flat().length, 1);
    });
  }

  test("a root in other letter case holds the same files", async (t) => {
    const { ask, open, offsetBecomes } = await start(t, folder.toUpperCase());
    await offsetBecomes(await open(at("Src/Stock.dbl")), 6);
    const include = await open(at("Inc/Código.def"));
    const places = await ask("references", include, 0, 3, { context: { includeDeclaration: true } });
    assert.deepEqual(
      places.map(({ uri }) => uri),
      [include],
    );
  });

  test("a file that is open under two spellings is one file", async (t) => {
    const { client, open, offsetBecomes } = await start(t, folder);
    const [stock, path] = [await open(at("Src/Stock.dbl")), at("Inc/Código.def")];
    const [first, second] = [await open(path), await open(path, uriOf(path.toUpperCase()))];
    await client.replaceLines(first, 0, 1, fieldOf(7));
    await offsetBecomes(stock, 7);
    await client.replaceLines(second, 0, 1, fieldOf(8));
    await offsetBecomes(stock, 8);
    await client.notify("textDocument/didClose", { textDocument: { uri: second } });
    await offsetBecomes(stock, 7);
    await client.notify("textDocument/didClose", { textDocument: { uri: first } });
    await offsetBecomes(stock, 6);
  });
});

for (const [name, volume, options] of [
  ["another drive", OTHER_DRIVE, {}],
  ["a share", SHARE, NEEDS_SHARE],
]) {
  describe(name, options, () => {
    test("may hold the root", async (t) => {
      const { folder, at } = folderWith({ "a.dbl": including("code.def"), "Inc/Code.def": fieldOf(6) }, volume);
      const { ask, open, offsetBecomes } = await start(t, folder);
      const uri = await open(at("a.dbl"));
      await offsetBecomes(uri, 6);
      assert.equal([await ask("definition", uri, 1, 12)].flat()[0].uri, asVsCode(at("Inc/Code.def")));
    });

    test("may hold an include, which is followed on disk and in the editor", async (t) => {
      const far = folderWith({ "Code.def": fieldOf(6) }, volume);
      const { folder, at } = folderWith({ "a.dbl": including(far.at("Code.def").toUpperCase()) });
      const { client, open, offsetBecomes } = await start(t, folder, EDITOR_WATCHES);
      const uri = await open(at("a.dbl"));
      await offsetBecomes(uri, 6);
      far.write("Code.def", fieldOf(7));
      await offsetBecomes(uri, 7);
      await client.replaceLines(await open(far.at("Code.def")), 0, 1, fieldOf(8));
      await offsetBecomes(uri, 8);
    });
  });
}

describe("watching", () => {
  test("the server sees an include come, change, take other letter case, and go", async (t) => {
    const { folder, at, write } = folderWith({ "a.dbl": including("code.def") });
    const { ask, open, offsetBecomes } = await start(t, folder);
    const uri = await open(at("a.dbl"));
    await offsetBecomes(uri, "unknown");
    write("Inc/Code.def", fieldOf(6));
    await offsetBecomes(uri, 6);
    write("INC/code.DEF", fieldOf(7));
    await offsetBecomes(uri, 7);
    // In two steps, as Wine passes over a rename that changes only letter case.
    renameSync(at("Inc/Code.def"), at("Inc/Code.tmp"));
    renameSync(at("Inc/Code.tmp"), at("Inc/CODE.DEF"));
    await eventually(async () =>
      assert.equal([await ask("definition", uri, 1, 12)].flat()[0].uri, asVsCode(at("Inc/CODE.DEF"))),
    );
    write("Inc/CODE.DEF", fieldOf(8));
    await offsetBecomes(uri, 8);
    rmSync(at("Inc"), { recursive: true });
    await offsetBecomes(uri, "unknown");
    await eventually(() => write("Inc/Code.def", fieldOf(9)));
    await offsetBecomes(uri, 9);
  });

  test("the server sees a save that replaces the file, as Visual Studio's does", async (t) => {
    const { folder, at, write } = folderWith({ "a.dbl": including("code.def"), "Code.def": fieldOf(6) });
    const { open, offsetBecomes } = await start(t, folder.toLowerCase());
    const uri = await open(at("a.dbl"));
    await offsetBecomes(uri, 6);
    write("new.tmp", fieldOf(7));
    renameSync(at("Code.def"), at("Code.def~RF1.TMP"));
    renameSync(at("new.tmp"), at("Code.def"));
    await offsetBecomes(uri, 7);
  });

  for (const [name, spell] of Object.entries(SPELLINGS)) {
    test(`${name}: the editor reports that an include came, changed and went`, async (t) => {
      const { folder, at, write } = folderWith({ "a.dbl": including("code.def"), "Inc/Other.def": "" });
      const { client, open, offsetBecomes } = await start(t, folder, EDITOR_WATCHES);
      const report = (type) =>
        client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: spell(at("Inc/Code.def")), type }] });
      const uri = await open(at("a.dbl"));
      await offsetBecomes(uri, "unknown");
      write("Inc/Code.def", fieldOf(6));
      await report(1);
      await offsetBecomes(uri, 6);
      write("Inc/Code.def", fieldOf(7));
      await report(2);
      await offsetBecomes(uri, 7);
      rmSync(at("Inc/Code.def"));
      await report(3);
      await offsetBecomes(uri, "unknown");
    });
  }
});

test("rename edits each file once, however it is spelled and on whichever drive", async (t) => {
  const program = (include, field) => crlf("record", `.include "${include}"`, "proc", `  clear ${field}`, "end");
  const far = folderWith({ "Code.def": fieldOf(6) }, OTHER_DRIVE);
  const include = far.at("Code.def");
  const { folder, at } = folderWith({
    "dbl-layout.json": JSON.stringify({ logicals: { INC: [far.folder.toLowerCase()] } }),
    "Src/Open.dbl": program("INC:CODE.DEF", "code"),
    "Src Één/Closed.DBL": program(include.toUpperCase(), "CODE"),
  });
  const { ask, open } = await start(t, folder);
  const uri = await open(at("Src/Open.dbl"), uriOf(at("SRC/open.dbl")));
  const { changes } = await ask("rename", uri, 3, 9, { newName: "sku" });
  const edit = (line, character) => [
    { range: { start: { line, character }, end: { line, character: character + "code".length } }, newText: "sku" },
  ];
  assert.deepEqual(changes, {
    [uri]: edit(3, 8),
    [asVsCode(at("Src Één/Closed.DBL"))]: edit(3, 8),
    [asVsCode(include)]: edit(0, 2),
  });
});
