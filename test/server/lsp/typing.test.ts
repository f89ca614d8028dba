// What the bundled server answers while a line is half written.
import { expect, onTestFinished, test } from "vitest";
import { LanguageClient } from "../../support/language-client.mjs";
import { eventually } from "./support";

const uri = "untitled:Untitled-1";
const textDocument = { uri };
const REFRESHING = { inlayHint: { refreshSupport: true }, codeLens: { refreshSupport: true } };

async function serve(workspace = {}) {
  const client = await LanguageClient.start({ capabilities: { workspace, textDocument: { diagnostic: {} } } });
  onTestFinished(async () => expect(await client.stop()).toBe(0));
  await client.open(uri, "record crate\n  tag ,a4\n  weight ,d6\nproc\n  nop\nend\n");
  const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
  const ask = (method, params = {}) => client.request(`textDocument/${method}`, { textDocument, ...params });
  const figures = async () => {
    const [hints, lenses] = await Promise.all([ask("inlayHint", { range }), ask("codeLens")]);
    const labels = hints.map(({ position, label }) => `${position.line}:${position.character} ${label.trim()}`);
    return [lenses[0].command.title.split(" · ")[0], ...labels];
  };
  const faults = async () => (await ask("diagnostic")).items.map(({ range, code }) => `${range.start.line} ${code}`);
  expect(await figures()).toEqual(["10 bytes", "0:12 10 bytes", "1:9 1–4", "2:12 5–10"]);
  return { client, ask, figures, faults };
}

test("figures hold still around a half-written line, until the editor is told to ask for the truth", async () => {
  const { client, figures } = await serve(REFRESHING);
  await client.replaceLine(uri, 1, "  tag ,a4\n  lid ,");
  expect(await figures()).toEqual(["10 bytes", "0:12 10 bytes", "1:9 1–4", "3:12 5–10"]);
  client.received.length = 0;
  await eventually(figures).toContain("3:12 unknown");
  await eventually(() => client.received.map(({ method }) => method)).toEqual(
    expect.arrayContaining(["workspace/inlayHint/refresh", "workspace/codeLens/refresh"]),
  );
  expect((await figures())[0]).toContain("unknown");
});

test("a finished line moves the figures at once", async () => {
  const { client, figures } = await serve(REFRESHING);
  await client.replaceLine(uri, 1, "  tag ,");
  await figures();
  await client.replaceLine(uri, 1, "  tag ,a5");
  expect(await figures()).toEqual(["11 bytes", "0:12 11 bytes", "1:9 1–5", "2:12 6–11"]);
});

test("leaving the line ends its grace", async () => {
  const { client, figures } = await serve(REFRESHING);
  await client.replaceLine(uri, 1, "  tag ,");
  await figures();
  await client.replaceLine(uri, 1, "  tag ,\n  ");
  expect(await figures()).toContain("3:12 unknown");
});

test("nothing is held for an editor that cannot be told to ask again", async () => {
  const { client, figures } = await serve();
  await client.replaceLine(uri, 1, "  tag ,");
  expect(await figures()).toContain("2:12 unknown");
});

test("the error of a line that is then finished is never reported, and that of one left alone is", async () => {
  const { client, faults } = await serve();
  await client.replaceLine(uri, 1, "  tag ,");
  const answer = faults();
  await client.replaceLine(uri, 1, "  tag ,a");
  await client.replaceLine(uri, 1, "  tag ,a2");
  expect(await answer).toEqual([]);
  await client.replaceLine(uri, 1, "  tag ,");
  expect(await faults()).toEqual(["1 syntax"]);
});

test("a quote or a colon opens the list only in an include's name", async () => {
  const { client, ask } = await serve();
  const labels = async (line, triggerCharacter) => {
    await client.replaceLine(uri, 4, line);
    const context = { triggerKind: triggerCharacter ? 2 : 1, triggerCharacter };
    const { items } = await ask("completion", { position: { line: 4, character: line.length }, context });
    return items.map(({ label }) => label);
  };
  expect(await labels('  tag = "a"', '"')).toEqual([]);
  expect(await labels("  tag(1:", ":")).toEqual([]);
  expect(await labels("  tag(1:", undefined)).toContain("weight");
  expect(await labels("  crate.", ".")).toEqual(["tag", "weight"]);
});
