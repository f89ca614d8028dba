import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { ErrorCodes } from "vscode-languageserver";
import { LanguageClient, OUR_SERVER } from "../../support/language-client.mjs";

const [NODE, ...ARGUMENTS] = OUR_SERVER;
const URI = "untitled:Untitled-1";
const INITIALIZE = { processId: null, rootUri: null, capabilities: {} };

test("requests are served between `initialize` and `shutdown` only, and nothing is sent after that", async () => {
  const client = new LanguageClient(spawn(NODE, ARGUMENTS));
  await expect(client.hover(URI, 0, 0)).rejects.toMatchObject({ code: ErrorCodes.ServerNotInitialized });
  await client.request("initialize", INITIALIZE);
  await client.notify("initialized", {});
  await expect(client.request("initialize", INITIALIZE)).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
  await client.open(URI, "record\n  f ,\n");
  await client.request("shutdown");
  client.diagnostics.clear();
  client.received.length = 0;
  await client.open("untitled:Untitled-2", "record\n  g ,\n");
  // Longer than the pause after which diagnostics are pushed.
  await sleep(600);
  for (const method of ["textDocument/hover", "dblLayout/fileStatus", "shutdown"])
    await expect(client.request(method, {})).rejects.toMatchObject({ code: ErrorCodes.InvalidRequest });
  expect([client.diagnostics.size, client.received]).toEqual([0, []]);
  const exited = once(client.server, "exit");
  await client.notify("exit");
  expect((await exited)[0]).toBe(0);
});

test.each([
  [["initialize", "shutdown", "exit"], "", 0],
  [["initialize", "shutdown"], "", 0],
  [["initialize", "exit"], "", 1],
  [["initialize"], "", 1],
  [["exit"], "", 1],
  [["initialize"], "Content-Length: 900\r\n\r\n{", 1],
])("input that ends after %j and %j gives status %i", (methods, rest, status) => {
  const framed = methods.map((method, id) => {
    const body = JSON.stringify({
      jsonrpc: "2.0",
      method,
      ...(method !== "exit" && { id }),
      ...(id === 0 && { params: INITIALIZE }),
    });
    return `Content-Length: ${body.length}\r\n\r\n${body}`;
  });
  expect(spawnSync(NODE, ARGUMENTS, { input: framed.join("") + rest }).status).toBe(status);
});
