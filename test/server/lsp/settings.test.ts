import { expect, test } from "vitest";
import { eventually, serveFiles } from "./support";

const ASKABLE = { workspace: { configuration: true } };

async function serve(options) {
  const { client, ask } = await serveFiles({ "a.dbl": "record\n  f ,a4\n  g ,a2\n" }, options);
  const range = { start: { line: 2, character: 0 }, end: { line: 2, character: 5 } };
  return {
    client,
    hint: async () => (await ask("inlayHint", { range }))[0]?.label.trim(),
    change: (settings) => client.notify("workspace/didChangeConfiguration", { settings }),
  };
}

test("a client is asked at the start, and when it says only that something has changed", async () => {
  let dblLayout = { inlayHints: "offsets" };
  const answers = { "workspace/configuration": ({ items }) => items.map(({ section }) => ({ dblLayout })[section]) };
  const { hint, change } = await serve({ capabilities: ASKABLE, answers });
  await eventually(hint).toBe("4 +2");
  dblLayout = {};
  await change(null);
  await eventually(hint).toBe("5–6");
  dblLayout = { inlayHints: "offsets" };
  await change({ dblLayout: {} });
  await eventually(hint).toBe("4 +2");
});

test("initialization options and pushed settings hold where the answer has none", async () => {
  const initializationOptions = { dblLayout: { inlayHints: "offsets" } };
  const { hint, change } = await serve({ capabilities: ASKABLE, initializationOptions });
  expect(await hint()).toBe("4 +2");
  await change({ dblLayout: { inlayHints: "off" } });
  await change({});
  expect(await hint()).toBeUndefined();
});

test.each([
  ["never answers", () => new Promise(() => {})],
  ["refuses", () => Promise.reject(new Error("No."))],
])("a client that %s gets the defaults", async (_, answer) => {
  const { hint } = await serve({ capabilities: ASKABLE, answers: { "workspace/configuration": answer } });
  expect(await hint()).toBe("5–6");
});

test("a wrong value is named, and changes nothing", async () => {
  const { client, hint, change } = await serve();
  await change({ dblLayout: { inlayHints: "octal" } });
  expect(await hint()).toBe("5–6");
  expect(client.received.find(({ method }) => method === "window/showMessage").params.message).toBe(
    "The setting dblLayout.inlayHints must be one of positions, offsets, hex, off.",
  );
});

test("a client that tells of changes only on request is asked to", async () => {
  const { client } = await serve({
    capabilities: { workspace: { didChangeConfiguration: { dynamicRegistration: true } } },
  });
  await eventually(() => client.received.flatMap(({ params }) => params?.registrations ?? [])).toMatchObject([
    { method: "workspace/didChangeConfiguration" },
  ]);
});
