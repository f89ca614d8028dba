import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { LanguageClient, uriOf } from "../../support/language-client.mjs";
import { folderWith } from "../cli/support";

async function serve(text) {
  const { folder } = folderWith({ "a.dbl": text });
  const client = await LanguageClient.start({ folders: [folder] });
  onTestFinished(() => client.stop());
  const uri = uriOf(join(folder, "a.dbl"));
  await client.open(uri, text);
  const ask = (method, params) => client.request(`textDocument/${method}`, { textDocument: { uri }, ...params });
  return { client, ask };
}

const options = { tabSize: 2, insertSpaces: true };
const at = (line, from, to = from) => ({ start: { line, character: from }, end: { line, character: to } });

test("a document or a range gets the least edits of blanks, and typing gets none", async () => {
  const { client, ask } = await serve("record\r\n  id ,d6\r\nnote, a2\r\n");
  const third = [
    { range: at(2, 0), newText: "  " },
    { range: at(2, 4), newText: " " },
    { range: at(2, 5, 6), newText: "" },
  ];
  expect(await ask("formatting", { options })).toEqual([{ range: at(1, 5), newText: "  " }, ...third]);
  expect(await ask("rangeFormatting", { options, range: at(2, 1, 2) })).toEqual(third);
  expect(client.initialized.capabilities.documentOnTypeFormattingProvider).toBeUndefined();
});

test("completion replaces the caret of an operation, and symbols match fuzzily", async () => {
  const { client, ask } = await serve("SUBROUTINE CheckLogin\nPROC\n  X = ^si\nEND\n");
  const { items } = await ask("completion", { position: { line: 2, character: 9 } });
  expect(items.map(({ textEdit }) => textEdit)).toEqual([{ range: at(2, 6, 9), newText: "^SIZE" }]);
  expect(client.initialized.capabilities.completionProvider.triggerCharacters).not.toContain("^");
  expect(await client.request("workspace/symbol", { query: "chklog" })).toMatchObject([{ name: "CheckLogin" }]);
});
