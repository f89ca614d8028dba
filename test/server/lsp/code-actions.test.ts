import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { EXTENSION_COMMANDS, LanguageClient, RICH_CLIENT, uriOf } from "../../support/language-client.mjs";
import { folderWith } from "../cli/support";

const SOURCE = 'record crate\n  count ,i3\n  tag ,a2\n.include "INC:gone.def"\n';

test("a line's fixes are edits, and a missing include's is the command that asks for its folder", async () => {
  const { folder } = folderWith({ "a.dbl": SOURCE });
  const client = await LanguageClient.start({
    folders: [folder],
    capabilities: RICH_CLIENT,
    initializationOptions: { commands: EXTENSION_COMMANDS },
  });
  onTestFinished(() => client.stop());
  const uri = uriOf(join(folder, "a.dbl"));
  await client.open(uri, SOURCE);
  const actionsOn = (line, context = {}) => {
    const range = { start: { line, character: 0 }, end: { line, character: 0 } };
    const params = { textDocument: { uri }, range, context: { diagnostics: [], ...context } };
    return client.request("textDocument/codeAction", params);
  };

  const range = { start: { line: 1, character: 9 }, end: { line: 1, character: 11 } };
  expect(await actionsOn(1)).toMatchObject([
    {
      kind: "quickfix",
      isPreferred: true,
      diagnostics: [{ code: "invalid-size", range }],
      edit: { changes: { [uri]: [{ range, newText: "i4" }] } },
    },
    { title: "Ignore `invalid-size` on this line", isPreferred: false },
  ]);
  expect((await actionsOn(3))[0].command).toMatchObject({
    command: "dblLayout.pickIncludeFolder",
    arguments: [uri, "INC"],
  });
  expect(await actionsOn(2)).toEqual([]);
  expect(await actionsOn(1, { only: ["refactor"] })).toEqual([]);
});
