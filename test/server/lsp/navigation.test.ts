// Navigation, rename and annotations, as an editor asks the bundled server for them.
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver";
import { LanguageClient, uriOf } from "../../support/language-client.mjs";

const MAIN = 'record crate\n\ttag\t,a4\t;Painted\n.include "more.def"\nproc\n  crate.weight = 1\nend\n';
const MORE = "\tweight\t,d12\n";
const WEIGHT = { line: 4, character: 10 };
const rangeOn = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

async function serve(main = MAIN, capabilities = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "dbl-navigation-")));
  writeFileSync(join(folder, "main.dbl"), main);
  writeFileSync(join(folder, "more.def"), MORE);
  const client = await LanguageClient.start({ folders: [folder], capabilities });
  onTestFinished(async () => {
    expect(await client.stop()).toBe(0);
    rmSync(folder, { recursive: true, force: true });
  });
  const [uri, more] = ["main.dbl", "more.def"].map((name) => uriOf(join(folder, name)));
  await client.open(uri, main);
  const ask = (method, params, ...token) =>
    client.request(`textDocument/${method}`, { textDocument: { uri }, ...params }, ...token);
  return { client, uri, more, ask };
}

test("an include file that is asked about at once is seen through its includer", async () => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "dbl-navigation-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  // Enough files that the index cannot be ready before the first request.
  for (let each = 0; each < 300; each++) writeFileSync(join(folder, `a${each}.dbl`), "main\nproc\nend\n");
  writeFileSync(join(folder, "main.dbl"), MAIN);
  writeFileSync(join(folder, "more.def"), MORE);
  const client = await LanguageClient.start({ folders: [folder] });
  const uri = uriOf(join(folder, "more.def"));
  await client.open(uri, MORE);
  expect(await client.hover(uri, 0, 3)).toContain("Offset 4 · size 12");
  await client.stop();
});

test("definition, references and rename reach into an include", async () => {
  const { uri, more, ask } = await serve();
  const [declared, used] = [rangeOn(0, 1, 7), rangeOn(4, 8, 14)];
  expect(await ask("definition", { position: WEIGHT })).toEqual([{ uri: more, range: declared }]);
  expect(await ask("references", { position: WEIGHT, context: { includeDeclaration: false } })).toEqual([
    { uri, range: used },
  ]);
  expect(await ask("rename", { position: WEIGHT, newName: "mass" })).toEqual({
    changes: { [uri]: [{ range: used, newText: "mass" }], [more]: [{ range: declared, newText: "mass" }] },
  });
});

test("a refused rename fails with its reason", async () => {
  const { ask } = await serve();
  await expect(ask("rename", { position: WEIGHT, newName: "tag" })).rejects.toMatchObject({
    code: LSPErrorCodes.RequestFailed,
    message: "'weight' was not renamed. 'tag' is already declared on line 2 of main.dbl. Choose another name.",
  });
});

test("completion answers for what was typed a moment ago", async () => {
  const { client, uri, ask } = await serve();
  await client.replaceLine(uri, 4, "  if (crate.w");
  const { items } = await ask("completion", { position: { line: 4, character: 13 } });
  expect(items).toMatchObject([{ label: "weight", detail: "d12 · 5–16", textEdit: { range: rangeOn(4, 12, 13) } }]);
});

test("inlay hints follow the setting, and the editor is told to ask again", async () => {
  const { client, ask } = await serve(MAIN, { workspace: { inlayHint: { refreshSupport: true } } });
  const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
  const hints = async () => (await ask("inlayHint", { range })).map(({ label }) => label.trim());
  const choose = (inlayHints) =>
    client.notify("workspace/didChangeConfiguration", { settings: { dblLayout: { inlayHints } } });
  expect(await hints()).toEqual(["16 bytes", "1–4", "5–16"]);
  await choose("offsets");
  expect(await hints()).toEqual(["16 bytes", "0 +4", "4 +12"]);
  await choose("off");
  expect(await hints()).toEqual([]);
  await expect
    .poll(() => client.received.map(({ method }) => method), { timeout: 20_000 })
    .toContain("workspace/inlayHint/refresh");
});

test("semantic tokens are encoded by the server's legend", async () => {
  const { client, ask } = await serve();
  const { tokenTypes } = client.initialized.capabilities.semanticTokensProvider.legend;
  const { data } = await ask("semanticTokens/range", { range: rangeOn(4, 0, 18) });
  expect(data).toEqual([4, 2, 5, tokenTypes.indexOf("variable"), 0, 0, 6, 6, tokenTypes.indexOf("property"), 0]);
});

test("a long search can be cancelled, and the server goes on", async () => {
  const { client, uri, ask } = await serve(MAIN.replace("end\n", `${"  incr weight\n".repeat(50_000)}end\n`));
  const cancellation = new CancellationTokenSource();
  const search = ask("references", { position: WEIGHT, context: { includeDeclaration: true } }, cancellation.token);
  // Requests are taken in turn, so the search has begun once this is answered.
  expect(await client.hover(uri, 1, 2)).toContain("positions 1–4");
  cancellation.cancel();
  await expect(search).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  expect(await ask("definition", { position: WEIGHT })).toHaveLength(1);
});

test("a fault in one request is logged, and does not end the server", async () => {
  const { client, ask } = await serve();
  expect(await ask("definition", { position: null })).toBeNull();
  const logged = client.received
    .filter(({ method }) => method === "window/logMessage")
    .map(({ params }) => params.message);
  expect(logged).toContainEqual(expect.stringContaining("definition failed"));
  expect(await ask("definition", { position: WEIGHT })).toHaveLength(1);
});
