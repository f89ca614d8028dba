import { mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { LanguageClient, uriOf } from "../../support/language-client.mjs";
import { link, NO_FILE_LINKS, NO_FOLDER_LINKS } from "../../support/links";

const WATCHING = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };

/** Opens a record whose last field follows an include, in the root `app`. */
async function start(files, capabilities = {}, { links = {}, answers } = {}) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "dbl-layout watching ")));
  const at = (path) => join(home, path);
  const write = (path, text) => {
    mkdirSync(dirname(at(path)), { recursive: true });
    writeFileSync(at(path), text);
  };
  const main = 'record stock\n.include "INC:bin.def"\n  last ,a1\nendrecord\n';
  for (const [path, text] of Object.entries({ "app/main.dbl": main, ...files })) write(path, text);
  for (const [path, target] of Object.entries(links)) link(at(target), at(path));
  const client = await LanguageClient.start({ folders: [at("app")], capabilities, answers });
  onTestFinished(async () => {
    await client.stop();
    rmSync(home, { recursive: true, force: true });
  });
  const uri = uriOf(at("app/main.dbl"));
  await client.open(uri, main);
  const offsetBecomes = (offset) =>
    expect.poll(() => client.hover(uri, 2, 3), { timeout: 30_000 }).toContain(`Offset ${offset}`);
  return { client, at, write, offsetBecomes };
}

test("for an editor that watches nothing, the server sees includes come, change, move and go", async () => {
  const { at, write, offsetBecomes } = await start({});
  await offsetBecomes("unknown");
  write("app/inc/bin.def", "  code ,a6\n");
  await offsetBecomes(6);
  write("app/inc/bin.def", "  code ,a7\n");
  await offsetBecomes(7);
  renameSync(at("app/inc"), at("app/old"));
  write("app/old/bin.def", "  code ,a8\n");
  await offsetBecomes(8);
  rmSync(at("app/old"), { recursive: true });
  await offsetBecomes("unknown");
  write("app/old/bin.def", "  code ,a9\n");
  await offsetBecomes(9);
  write("app/old/bin.def", "  code ,a10\n");
  await offsetBecomes(10);
});

test("an include outside the roots is watched, though the editor watches only those", async () => {
  const configuration = '{ "logicals": { "INC": ["../shared"] } }';
  const files = { "app/dbl-layout.json": configuration, "shared/bin.def": "  code ,a6\n" };
  const { write, offsetBecomes } = await start(files, WATCHING);
  await offsetBecomes(6);
  write("shared/bin.def", "  code ,a7\n");
  await offsetBecomes(7);
});

test("many changes reported at once all count", async () => {
  const { client, at, write, offsetBecomes } = await start({ "app/a/b/bin.def": "  code ,a6\n" }, WATCHING);
  await offsetBecomes(6);
  const created = ["app/near/bin.def", ...Array.from({ length: 20 }, (_, index) => `app/more/${index}.def`)];
  for (const path of created) write(path, "  code ,a7\n");
  const changes = created.map((path) => ({ uri: uriOf(at(path)), type: 1 }));
  await client.notify("workspace/didChangeWatchedFiles", { changes });
  await offsetBecomes(7);
});

test.for([
  ["folder", { "app/inc": "shared" }, NO_FOLDER_LINKS],
  ["file", { "app/bin.def": "shared/bin.def" }, NO_FILE_LINKS],
])("an include behind a link to a %s is watched, which editors do not", async ([, links, cannotLink], { skip }) => {
  skip(cannotLink);
  const { write, offsetBecomes } = await start({ "shared/bin.def": "  code ,a6\n" }, WATCHING, { links });
  await offsetBecomes(6);
  write("shared/bin.def", "  code ,a7\n");
  await offsetBecomes(7);
});

test("a folder that the editor's watcher leaves out is watched", async () => {
  const capabilities = { workspace: { ...WATCHING.workspace, configuration: true } };
  const answers = { "workspace/configuration": () => [{ "**/inc/**": true, "**/other/**": false }] };
  const { write, offsetBecomes } = await start({ "app/inc/bin.def": "  code ,a6\n" }, capabilities, { answers });
  await offsetBecomes(6);
  for (const size of [7, 8]) {
    write("app/inc/bin.def", `  code ,a${size}\n`);
    await offsetBecomes(size);
  }
});

test.each([
  ["is empty", { "shared/readme.txt": "" }],
  ["does not exist", {}],
])("an include is seen to arrive in an outside folder that %s", async (_state, files) => {
  const configuration = '{ "logicals": { "INC": ["../shared"] } }';
  const { write, offsetBecomes } = await start({ "app/dbl-layout.json": configuration, ...files }, WATCHING);
  await offsetBecomes("unknown");
  write("shared/BIN.DEF", "  code ,a7\n");
  await offsetBecomes(7);
});
