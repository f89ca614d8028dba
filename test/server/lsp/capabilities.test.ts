// Each answer is in a form that the client has announced.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CompletionItemKind, SymbolKind } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { RICH_CLIENT, RICH_DOCUMENTS } from "../../support/language-client.mjs";
import { eventually, serveFiles } from "./support";

const SOURCE = `structure money
  cents ,d9
endstructure
subroutine ship
  a_count ,n ;how *many*
record crate ;a_b [c](d)
  tag ,a4
  group lid
    price ,money
  endgroup
record
  odd ,i3
  odd ,a1
.include "WND:gone.def"
proc
  xcall ship(1)
  cra
end
`;
const FILES = { "a.dbl": SOURCE };
const at = (line, character) => ({ position: { line, character } });
const lines = (first, last = first) => ({
  range: { start: { line: first, character: 0 }, end: { line: last, character: 0 } },
});
const fixesOn = (line) => ({ ...lines(line), context: { diagnostics: [] } });

test("a client that announces nothing gets the protocol's first forms", async () => {
  const { client, uri, ask, pushed } = await serveFiles(FILES);
  expect(client.initialized.capabilities).toMatchObject({
    positionEncoding: "utf-16",
    codeActionProvider: true,
    renameProvider: true,
  });

  const { contents } = await ask("hover", at(5, 8));
  expect(contents.kind).toBe("plaintext");
  expect(contents.value).toMatch(
    /^record crate\n\nOffset 0 · size 13 .*\n\na_b \[c\]\(d\)\n\nMember .*\ntag +a4 +1–4 +4\n/s,
  );

  const symbols = await ask("documentSymbol");
  const { Class, Field } = SymbolKind;
  expect(symbols.filter(({ name }) => /crate|lid|price/.test(name))).toMatchObject([
    { name: "crate", kind: Class, containerName: "ship", location: { uri: uri("a.dbl") } },
    { name: "lid", kind: Field, containerName: "crate" },
    { name: "price", kind: Field, containerName: "lid", location: { range: { start: { line: 8 } } } },
  ]);
  expect(await client.request("workspace/symbol", { query: "money" })).toMatchObject([{ kind: Class }]);

  const { items } = await ask("completion", at(16, 5));
  const crate = items.find(({ label }) => label === "crate");
  expect(crate).toMatchObject({ kind: CompletionItemKind.Class, documentation: "a_b [c](d)" });
  expect(crate.labelDetails).toBeUndefined();

  const [signature] = (await ask("signatureHelp", at(15, 13))).signatures;
  expect(signature.parameters).toEqual([{ label: "a_count: n", documentation: "how *many*" }]);
  expect(signature.activeParameter).toBeUndefined();

  expect(await ask("typeDefinition", at(8, 5))).toMatchObject([{ uri: uri("a.dbl") }]);
  expect((await ask("codeLens"))[0].command).toEqual({ title: "9 bytes", command: "" });
  const tooltips = (await ask("inlayHint", lines(0, 17))).flatMap(({ tooltip }) => tooltip ?? []);
  expect(tooltips[0]).toMatch(/^[^`\\]+$/);
  expect(await ask("codeAction", fixesOn(11))).toEqual([]);

  await eventually(() => pushed("a.dbl")?.find(({ range }) => range.start.line === 12)?.message).toMatch(
    /\na\.dbl:12: /,
  );
  expect(JSON.stringify(pushed("a.dbl"))).not.toMatch(/codeDescription|relatedInformation/);
  expect(client.received.map(({ method }) => method).filter((method) => method !== "dblLayout/refresh")).toEqual([]);
});

test("a client that announces more gets it", async () => {
  const markdown = { documentationFormat: ["markdown"] };
  const textDocument = {
    ...RICH_DOCUMENTS,
    completion: { completionItem: markdown, completionItemKind: { valueSet: [CompletionItemKind.Struct] } },
    signatureHelp: { signatureInformation: { ...markdown, activeParameterSupport: true } },
    typeDefinition: { linkSupport: true },
  };
  const workspace = { workspaceEdit: { documentChanges: true } };
  const { ask, uri, pushed } = await serveFiles(FILES, { capabilities: { ...RICH_CLIENT, textDocument, workspace } });
  expect((await ask("hover", at(5, 8))).contents.value).toContain("| `tag` | `a4` | 1–4 | 4 |");
  expect((await ask("documentSymbol"))[0]).toMatchObject({ kind: SymbolKind.Struct, children: [{ name: "cents" }] });
  expect((await ask("completion", at(16, 5))).items.find(({ label }) => label === "crate")).toMatchObject({
    kind: CompletionItemKind.Struct,
    documentation: { kind: "markdown", value: "a\\_b \\[c\\](d)" },
  });
  expect((await ask("signatureHelp", at(15, 13))).signatures).toMatchObject([
    { activeParameter: 0, parameters: [{ documentation: { value: "how \\*many\\*" } }] },
  ]);
  expect(await ask("typeDefinition", at(8, 5))).toMatchObject([{ targetUri: uri("a.dbl") }]);
  expect((await ask("codeAction", fixesOn(11)))[0].edit).toMatchObject({
    documentChanges: [{ textDocument: { uri: uri("a.dbl"), version: 1 }, edits: [{ newText: "i4" }] }],
  });
  await eventually(() => pushed("a.dbl")?.find(({ range }) => range.start.line === 12)).toMatchObject({
    relatedInformation: [{ location: { range: { start: { line: 11 } } } }],
  });
});

test("folds, colours and the hover's format keep to the client's lists", async () => {
  const textDocument = {
    hover: { contentFormat: ["plaintext", "markdown"] },
    foldingRange: { rangeLimit: 2 },
    semanticTokens: { tokenTypes: ["struct"], tokenModifiers: ["readonly"] },
  };
  const { client, ask } = await serveFiles(FILES, { capabilities: { textDocument } });
  expect((await ask("hover", at(5, 8))).contents.kind).toBe("plaintext");
  expect((await ask("foldingRange")).map(({ startLine }) => startLine)).toEqual([3, 5]);
  const struct = client.initialized.capabilities.semanticTokensProvider.legend.tokenTypes.indexOf("struct");
  expect((await ask("semanticTokens/full")).data).toEqual([0, 10, 5, struct, 0, 8, 11, 5, struct, 0]);
});

test("without literals a fix is the server's command, which has the client apply the edit", async () => {
  const { client, ask, uri } = await serveFiles(FILES, { capabilities: { workspace: { applyEdit: true } } });
  const [{ title, ...command }] = await ask("codeAction", fixesOn(11));
  expect(title).toBe("Change `i3` to `i4`");
  expect(client.initialized.capabilities.executeCommandProvider.commands).toEqual([command.command]);
  client.answers["workspace/applyEdit"] = () => ({ applied: true });
  await client.request("workspace/executeCommand", command);
  const { edit } = client.received.find(({ method }) => method === "workspace/applyEdit").params;
  expect(edit.changes[uri("a.dbl")]).toMatchObject([{ newText: "i4" }]);
  client.answers["workspace/applyEdit"] = () => ({ applied: false, failureReason: "It is read-only." });
  await expect(client.request("workspace/executeCommand", command)).rejects.toThrow("It is read-only.");
  await expect(client.request("workspace/executeCommand", { command: "other" })).rejects.toThrow("The only command");
});

test("a missing include's fixes name no command, and edit dbl-layout.json where it is", async () => {
  const before = '{\r\n  "target": "unix64" // ours\r\n}\r\n';
  const { ask, folder } = await serveFiles({ ...FILES, "dbl-layout.json": before }, { capabilities: RICH_CLIENT });
  const fixes = await ask("codeAction", fixesOn(13));
  expect(fixes.map(({ command }) => command)).toEqual([undefined, undefined]);
  const [edits] = Object.values(fixes[0].edit.changes);
  expect(TextDocument.applyEdits(TextDocument.create("", "", 0, before), edits)).toBe(
    '{\r\n  "quietLogicals": [\r\n    "WND"\r\n  ],\r\n  "target": "unix64" // ours\r\n}\r\n',
  );
  expect(readFileSync(join(folder, "dbl-layout.json"), "utf8")).toBe(before);
});

test.each([
  [
    ["create"],
    { edit: { documentChanges: [{ kind: "create" }, { edits: [{ newText: expect.stringContaining("WND") }] }] } },
  ],
  [[], { disabled: { reason: expect.stringContaining("cannot create a file") } }],
])("a new dbl-layout.json, with the resource operations %j", async (resourceOperations, expected) => {
  const codeAction = { ...RICH_DOCUMENTS.codeAction, disabledSupport: true };
  const capabilities = { textDocument: { codeAction }, workspace: { workspaceEdit: { resourceOperations } } };
  const { ask } = await serveFiles(FILES, { capabilities });
  expect((await ask("codeAction", fixesOn(13)))[0]).toMatchObject(expected);
});

test.each([null, { diagnostic: null, codeAction: { codeActionLiteralSupport: null } }])(
  "null announces nothing, in %j",
  async (textDocument) => {
    const { client, uri } = await serveFiles(FILES, { capabilities: { textDocument, workspace: null } });
    expect(client.initialized.capabilities.codeActionProvider).toBe(true);
    await eventually(() => client.diagnostics.get(uri("a.dbl"))?.length).toBeGreaterThan(0);
  },
);

test("the hover of a missing include says why, unless the editor shows the diagnostic in it", async () => {
  const hoverFor = async (capabilities) =>
    JSON.stringify(await (await serveFiles(FILES, { capabilities })).ask("hover", at(13, 16)));
  expect(await hoverFor({})).toContain("is not set");
  expect(await hoverFor(RICH_CLIENT)).toMatch(/^(?!.*is not set).*was not included/);
});

test.skipIf(process.platform === "win32")("a file on localhost is the local file", async () => {
  const { client, uri } = await serveFiles({ "a.dbl": "", "tag.def": "  tag ,a4\n" });
  const named = uri("b.dbl").replace("file://", "file://localhost");
  await client.open(named, 'record crate\n.include "tag.def"\n  count ,d2\n');
  expect(await client.hover(named, 2, 3)).toContain("Offset 4");
});
