// The problems of closed files, and what keeps the screen calm, against the bundled server.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver";
import { EXTENSION_COMMANDS, LanguageClient, RICH_DOCUMENTS, uriOf } from "../../support/language-client.mjs";
import { folderWith } from "../cli/support";
import { eventually } from "./support";

const FILES = {
  "bad.dbl": "main\nrecord crate\n  count ,i3\nproc\nend\n",
  "user.dbl": 'main\nrecord bin\n.include "part.def"\nrecord ,x\n  whole ,a4\nproc\nend\n',
  "part.def": "  tag ,a4\n",
};
const PULLING = {
  textDocument: { ...RICH_DOCUMENTS, diagnostic: {} },
  workspace: { diagnostics: { refreshSupport: true } },
};

async function serve(files, options = {}) {
  const { folder } = folderWith(files);
  const client = await LanguageClient.start({ folders: [folder], ...options });
  onTestFinished(() => client.stop());
  const uri = (name) => uriOf(join(folder, name));
  const codes = (name) => (client.diagnostics.get(uri(name)) ?? []).map(({ code }) => code);
  const ask = (method, name, params = {}) =>
    client.request(`textDocument/${method}`, { textDocument: { uri: uri(name) }, ...params });
  return { client, folder, uri, codes, ask };
}

test.each([
  ["pulls", PULLING],
  ["does not pull", {}],
])("closed files are reported and kept fresh for a client that %s", async (_, capabilities) => {
  const { client, uri, codes } = await serve(FILES, { capabilities });
  const result = await client.request("dblLayout/checkWorkspace", {});
  expect(result).toEqual({ filesChecked: 3, errors: 1, warnings: 0, skipped: [] });
  await eventually(() => codes("bad.dbl")).toEqual(["invalid-size"]);

  await client.open(uri("part.def"), "  tag ,a2\n");
  await eventually(() => codes("user.dbl")).toEqual(["overlay-too-large"]);
  await client.replaceLine(uri("part.def"), 0, "  tag ,a4\n  n ,i3");
  await eventually(() => codes("user.dbl")).toEqual(["invalid-size"]);
  await client.notify("textDocument/didClose", { textDocument: { uri: uri("part.def") } });
  await eventually(() => [...codes("user.dbl"), ...codes("part.def")]).toEqual([]);

  await client.request("dblLayout/stopCheckingWorkspace");
  await eventually(() => codes("bad.dbl")).toEqual([]);
});

test("an open file's problems are given once, and files that change on disk are followed", async () => {
  const { client, folder, uri, codes, ask } = await serve(FILES, { capabilities: PULLING });
  await client.open(uri("bad.dbl"), FILES["bad.dbl"]);
  await client.request("dblLayout/checkWorkspace", {});
  await eventually(() => codes("bad.dbl")).toEqual(["invalid-size"]);
  expect((await ask("diagnostic", "bad.dbl")).items).toEqual([]);
  await client.notify("textDocument/didClose", { textDocument: { uri: uri("bad.dbl") } });
  rmSync(join(folder, "bad.dbl"));
  writeFileSync(join(folder, "new.dbl"), FILES["bad.dbl"]);
  const changes = [
    { uri: uri("bad.dbl"), type: 3 },
    { uri: uri("new.dbl"), type: 1 },
  ];
  await client.notify("workspace/didChangeWatchedFiles", { changes });
  await eventually(() => [codes("bad.dbl"), codes("new.dbl")]).toEqual([[], ["invalid-size"]]);
});

test("a check reports its progress, and leaves nothing behind when it is cancelled", async () => {
  const files = Object.fromEntries(Array.from({ length: 600 }, (_, index) => [`p${index}.dbl`, FILES["bad.dbl"]]));
  const { client } = await serve(files);
  const source = new CancellationTokenSource();
  const kinds = [];
  client.connection.onUnhandledProgress(({ value }) => {
    kinds.push(value.kind);
    if (value.kind === "report") source.cancel();
  });
  const check = client.request("dblLayout/checkWorkspace", { workDoneToken: "check" }, source.token);
  await expect(check).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  await eventually(() => [...new Set(kinds)]).toEqual(["begin", "report", "end"]);
  await eventually(() => [...client.diagnostics.values()].flat()).toEqual([]);
});

test("a missing include has plain words, a link to the manual, and a fix that quietens its logical", async () => {
  const text = '.include "WND:tools.def"\n';
  const { client, uri, ask } = await serve(
    { "a.dbl": text },
    { capabilities: PULLING, initializationOptions: { commands: EXTENSION_COMMANDS } },
  );
  await client.open(uri("a.dbl"), text);
  const [{ message, range, codeDescription }] = (await ask("diagnostic", "a.dbl")).items;
  expect(message).toMatch(/^The logical 'WND' is not set[^`]*$/);
  const manual = new URL(codeDescription.href);
  expect(readFileSync(manual, "utf8").split(/\r?\n/)[manual.hash.slice("#L".length) - 1]).toBe(
    "### unresolved-include",
  );
  const [, { command }] = await ask("codeAction", "a.dbl", { range, context: { diagnostics: [] } });
  expect(command).toMatchObject({ command: "dblLayout.quietenLogical", arguments: [uri("a.dbl"), "WND"] });
});

test("a size is a hint only where no lens shows it", async () => {
  const { client, uri, ask } = await serve({});
  await client.open(uri("a.dbl"), "record crate\n  tag ,a4\n");
  const range = { start: { line: 0, character: 0 }, end: { line: 2, character: 0 } };
  const hintsWith = async (ours, editors) => {
    await client.notify("workspace/didChangeConfiguration", {
      settings: { dblLayout: { codeLens: ours }, editor: { codeLens: editors } },
    });
    return (await ask("inlayHint", "a.dbl", { range })).map(({ label }) => label.trim());
  };
  expect(await hintsWith(true, true)).toEqual(["1–4"]);
  expect(await hintsWith(false, true)).toEqual(["4 bytes", "1–4"]);
  expect(await hintsWith(true, false)).toEqual(["4 bytes", "1–4"]);
});

test("the outline gives a parameter without a size its type alone", async () => {
  const { client, uri, ask } = await serve(
    {},
    { capabilities: { textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } } } },
  );
  await client.open(uri("a.dbl"), "subroutine weigh\n  a_name ,a\n  a_count ,n\n  a_list ,[*]d2\nproc\nend\n");
  const [{ children }] = await ask("documentSymbol", "a.dbl");
  expect(children.map(({ detail }) => detail)).toEqual(["a", "n", "[*]d2"]);
});
