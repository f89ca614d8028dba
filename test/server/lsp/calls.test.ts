// Calls and labels, as an editor asks the bundled server about them.
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { LanguageClient, RICH_CLIENT, uriOf } from "../../support/language-client.mjs";

const MAIN = 'main\nproc\n  xcall ship("A1", 2)\n  goto done\ndone,\n  xcall xsubr("ship")\nend\n';
const SHIP = ";;; Sends a crate.\nsubroutine ship\n  in code ,a\n  out count ,n ;How many\nproc\nend\n";
const rangeOn = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });
const CALL = rangeOn(2, 8, 12);

async function serve() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "dbl-calls-")));
  writeFileSync(join(folder, "main.dbl"), MAIN);
  writeFileSync(join(folder, "ship.dbl"), SHIP);
  const client = await LanguageClient.start({ folders: [folder], capabilities: RICH_CLIENT });
  onTestFinished(async () => {
    expect(await client.stop()).toBe(0);
    rmSync(folder, { recursive: true, force: true });
  });
  const [uri, ship] = ["main.dbl", "ship.dbl"].map((name) => uriOf(join(folder, name)));
  await client.open(uri, MAIN);
  const ask = (method, position, more = {}) =>
    client.request(`textDocument/${method}`, { textDocument: { uri }, position, ...more });
  return { client, uri, ship, ask };
}

test("a call leads to a closed file, and follows an unsaved edit there", async () => {
  const { client, uri, ship, ask } = await serve();
  expect(await ask("definition", CALL.start)).toEqual([{ uri: ship, range: rangeOn(1, 11, 15) }]);
  expect(await client.hover(uri, 2, 9)).toContain("Sends a crate.");
  await client.open(ship, `\n${SHIP}`);
  expect(await ask("definition", CALL.start)).toEqual([{ uri: ship, range: rangeOn(2, 11, 15) }]);
  await client.replaceLine(ship, 2, "subroutine send");
  expect(await ask("definition", CALL.start)).toBeNull();
});

test("the call hierarchy goes both ways, and warns of what it may lack", async () => {
  const { client, ship, ask } = await serve();
  const [item] = await ask("prepareCallHierarchy", CALL.start);
  expect(item).toMatchObject({ name: "ship", uri: ship });
  const incoming = await client.request("callHierarchy/incomingCalls", { item });
  expect(incoming).toMatchObject([{ from: { name: "main" }, fromRanges: [CALL] }]);
  expect(client.received.find(({ method }) => method === "window/showMessage").params.message).toMatch(
    /^There may be more callers\. A string on line 6 of main\.dbl/,
  );
  const outgoing = await client.request("callHierarchy/outgoingCalls", { item: incoming[0].from });
  expect(outgoing).toEqual([{ to: item, fromRanges: [CALL] }]);
});

test("signature help marks the parameter being typed", async () => {
  const { signatures, activeParameter } = await (await serve()).ask("signatureHelp", { line: 2, character: 19 });
  const [{ label, parameters }] = signatures;
  expect(label).toBe("ship(in code: a, out count: n)");
  expect(label.slice(...parameters[activeParameter].label)).toBe("out count: n");
  expect(parameters[activeParameter].documentation).toBe("How many");
});

test("a label has a definition, references and a place in the outline", async () => {
  const { uri, ask } = await serve();
  const [label, use] = [rangeOn(4, 0, 4), rangeOn(3, 7, 11)];
  expect(await ask("definition", use.start)).toEqual([{ uri, range: label }]);
  const context = { includeDeclaration: false };
  expect(await ask("references", label.start, { context })).toEqual([{ uri, range: use }]);
  expect(await ask("documentSymbol")).toMatchObject([{ children: [{ name: "done", selectionRange: label }] }]);
});
