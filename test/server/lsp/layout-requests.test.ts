// The byte map's requests, size lenses, copying and comparing, against the bundled server.
import { execFileSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { EXTENSION_COMMANDS, LanguageClient, uriOf } from "../../support/language-client.mjs";

const STOCK = "main\nrecord stock\n  bin ,a4\n  count ,d3\nrecord note\n  text ,a9\nproc\n  stop\nend\n";
const OPTIONS = { encoding: "auto", framing: "auto", bigEndian: false };

/** A server on a new folder, with the first of `files` open. */
async function serve(files, options = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "dbl maps ")));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const client = await LanguageClient.start({ folders: [folder], ...options });
  onTestFinished(async () => {
    await client.stop();
    rmSync(folder, { recursive: true, force: true });
  });
  const [first] = Object.keys(files);
  const uri = (name = first) => uriOf(join(folder, name));
  await client.open(uri(), files[first], first.endsWith(".pls") ? "plb" : "dbl");
  const at = (line, name = first) => ({ uri: uri(name), position: { line, character: 3 } });
  const follow = (cursor, { subject, version } = {}) =>
    client.request("dblLayout/byteMap", { cursor, shown: subject, version });
  return { client, folder, uri, at, follow };
}

describe("the byte map", () => {
  test("follows the cursor, and is sent again only when it differs", async () => {
    const { client, uri, at, follow } = await serve({ "a.dbl": STOCK });
    const shown = await follow(at(3));
    expect(shown).toMatchObject({ map: { title: "stock", size: "7 bytes" }, selected: 2 });
    expect(await follow(at(2), shown)).toEqual({ subject: shown.subject, version: shown.version, selected: 1 });
    await client.replaceLine(uri(), 7, "  xreturn");
    expect(await follow(at(7), shown)).toEqual({ subject: shown.subject, version: shown.version });
    await client.replaceLine(uri(), 2, "  bin ,a40");
    expect((await follow(undefined, shown)).map.size).toBe("43 bytes");
    expect((await follow(at(5), shown)).map.title).toBe("note");
  });

  test("says when its layout is gone, and when a file has none", async () => {
    const { client, uri, at, follow } = await serve({ "a.dbl": STOCK, "b.dbl": "main\nproc\nend\n" });
    const shown = await follow(at(1));
    await client.replaceLine(uri(), 1, "record goods");
    expect(await follow(undefined, shown)).toBeNull();
    await expect(follow(at(0, "b.dbl"))).rejects.toThrow("b.dbl declares no record or structure");
  });

  test("leads into an include file, and stays with the includer that the user came from", async () => {
    const including = (name) => `main\nrecord ${name}\n  own ,a2\n.include "f.def"\nproc\nend\n`;
    const files = { "z.dbl": including("last"), "a.dbl": including("first"), "f.def": "  bin ,a4\n  count ,d3\n" };
    const { client, uri, at, follow } = await serve(files);
    const shown = await follow(at(1));
    expect(await client.request("dblLayout/memberLocation", { subject: shown.subject, member: 3 })).toEqual({
      uri: uri("f.def"),
      range: { start: { line: 1, character: 2 }, end: { line: 1, character: 7 } },
    });
    expect(await follow(at(0, "f.def"), shown)).toMatchObject({ subject: shown.subject, selected: 2 });
  });
});

test("a pinned map selects its own members, and follows no other layout", async () => {
  const { client, at, follow } = await serve({ "a.dbl": STOCK });
  const { subject, version } = await follow(at(2));
  const pinned = (cursor) => client.request("dblLayout/byteMap", { cursor, shown: subject, version, pinned: true });
  expect(await pinned(at(5))).toEqual({ subject, version });
  expect(await pinned(at(3))).toEqual({ subject, version, selected: 2 });
});

test("a record that is chosen in code is mapped, copied and searched by range", async () => {
  const { client, uri, at, follow } = await serve({ "a.dbl": STOCK });
  const choices = await client.request("dblLayout/layoutChoices", at(7));
  expect(choices).toMatchObject([{ name: "stock", detail: "record · 7 bytes · a.dbl:2" }, { name: "note" }]);
  const { cursor } = choices[0];
  expect((await follow(cursor)).map.title).toBe("stock");
  expect((await client.request("dblLayout/copy", { ...cursor, format: "labels" })).text).toBe("BIN|COUNT|");
  const request = { textDocument: { uri: uri() }, ...cursor, offset: 3, length: 2 };
  const { fields } = await client.request("dblLayout/fieldsAtByte", request);
  expect(fields.map(({ path }) => path)).toEqual(["stock.bin", "stock.count"]);
});

describe("decoding", () => {
  async function decoder(files, source = STOCK) {
    const { client, uri, at, follow } = await serve({ "a.dbl": source, ...files });
    const { subject } = await follow(at(1));
    return async (name, record, options = {}) => {
      const request = { subject, data: { uri: uri(name) }, record, options: { ...OPTIONS, ...options } };
      const { values, ...rest } = await client.request("dblLayout/decode", request);
      return { ...rest, texts: values.map(({ elements }) => elements[0].text) };
    };
  }

  test("steps through lines and fixed-length records, and stops at the last", async () => {
    const decode = await decoder({ "lines.dat": "A-01012\r\nB-0200q\r\n", "fixed.dat": "A-01012B-0200q" });
    expect(await decode("lines.dat", 1)).toMatchObject({ total: 2, framing: "lines", texts: ["A-01", "12"] });
    expect(await decode("fixed.dat", 2)).toMatchObject({ total: 2, framing: "fixed", texts: ["B-02", "-1"] });
    expect(await decode("lines.dat", 50)).toMatchObject({ record: 2, problems: [], texts: ["B-02", "-1"] });
    expect((await decode("fixed.dat", 1, { framing: "lines" })).problems[0]).toContain("14 bytes");
  });

  test("takes the configuration's encoding unless another is chosen, and either byte order", async () => {
    const files = { "d.dat": Buffer.from([0x82, 1, 2]), "dbl-layout.json": '{ "encoding": "cp850" }' };
    const decode = await decoder(files, "main\nrecord r\n  mark ,a1\n  count ,i2\nproc\nend\n");
    expect((await decode("d.dat", 1)).texts).toEqual(["é", "513"]);
    expect((await decode("d.dat", 1, { encoding: "windows-1252", bigEndian: true })).texts).toEqual(["‚", "258"]);
  });

  test("refuses a file that is ISAM only by name, an empty one and a missing one, each with its cure", async () => {
    const decode = await decoder({ "stock.ism": "A-01012", "empty.dat": "" });
    await expect(decode("stock.ism", 1)).rejects.toThrow(/does not start as a Synergy ISAM file.*unload it/);
    await expect(decode("empty.dat", 1)).rejects.toThrow("holds no records");
    await expect(decode("gone.dat", 1)).rejects.toThrow("does not exist");
  });
});

test("a lens gives the size and opens the map, until lenses are switched off", async () => {
  const capabilities = { workspace: { codeLens: { refreshSupport: true } } };
  const { client, uri, follow } = await serve(
    { "a.dbl": STOCK },
    { capabilities, initializationOptions: { commands: EXTENSION_COMMANDS } },
  );
  const lenses = () => client.request("textDocument/codeLens", { textDocument: { uri: uri() } });
  const { command } = (await lenses())[1];
  expect(command).toMatchObject({ title: "9 bytes · Show Layout", command: "dblLayout.showLayout" });
  expect((await follow(command.arguments[0])).map.title).toBe("note");
  await client.notify("workspace/didChangeConfiguration", { settings: { dblLayout: { codeLens: false } } });
  expect(await lenses()).toEqual([]);
  await vi.waitFor(
    () => expect(client.received.map(({ method }) => method)).toContain("workspace/codeLens/refresh"),
    10_000,
  );
});

describe("copying", () => {
  test("gives the whole record at the cursor, in each format", async () => {
    const { client, at } = await serve({ "a.dbl": STOCK });
    const copy = async (format) => (await client.request("dblLayout/copy", { ...at(3), format })).text;
    expect(await copy("csv")).toContain("stock.count,count,field,d3,4,3,5,7,");
    expect(await copy("markdown")).toContain("| 4 | 3 | 5–7 |");
    expect(JSON.parse(await copy("json")).files).toMatchObject([
      { path: "a.dbl", layouts: [{ name: "stock", size: 7 }] },
    ]);
    expect(await copy("qualified-labels")).toBe("STOCK.BIN|STOCK.COUNT|");
  });

  test("gives the labels of a PL/B record", async () => {
    const { client, at } = await serve({ "a.pls": "Pay RECORD\nBadge DIM 6\nGross FORM 5.2\n RECORDEND\n" });
    expect((await client.request("dblLayout/copy", { ...at(1), format: "labels" })).text).toBe("BADGE|GROSS|");
  });
});

describe("comparing with the last commit", () => {
  test("takes unsaved text as the new version", async () => {
    const { client, folder, uri } = await serve({ "a.dbl": STOCK });
    const git = (...words) =>
      execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", ...words], { cwd: folder });
    git("init", "--quiet");
    git("add", ".");
    git("commit", "--quiet", "--no-gpg-sign", "-m", "Start");
    const report = async () => (await client.request("dblLayout/compare", { uri: uri() })).report;
    expect(await report()).toContain("No changes");
    await client.replaceLine(uri(), 2, "  bin ,a6");
    expect(await report()).toMatch(/BREAKING +resized +bin[\s\S]*2 bytes later: count/);
    const { drawn } = await client.request("dblLayout/compare", { uri: uri() });
    expect(drawn.layouts[0].pairs[1]).toMatchObject({ before: { offset: 4 }, after: { offset: 6 }, state: "moved" });
  });

  test("is refused outside a repository, and in Restricted Mode", async () => {
    const compare = ({ client, uri }) => client.request("dblLayout/compare", { uri: uri() });
    await expect(compare(await serve({ "a.dbl": STOCK }))).rejects.toThrow(/git/);
    const restricted = await serve({ "a.dbl": STOCK }, { initializationOptions: { trusted: false } });
    await expect(compare(restricted)).rejects.toThrow("Restricted Mode");
  });
});
