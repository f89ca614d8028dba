// Asks the built language server about the manual's source examples.
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { rangeFrom } from "../../../client/byte-input";
import { folderWith } from "../../server/cli/support";
import { LanguageClient, RICH_CLIENT, uriOf } from "../../support/language-client.mjs";
import { codeIn, tableUnder } from "../pages";

export async function openInServer(folder, name, text, language = "dbl") {
  const client = await LanguageClient.start({ folders: [folder], capabilities: RICH_CLIENT });
  onTestFinished(() => client.stop());
  const uri = uriOf(join(folder, name));
  await client.open(uri, text, language);
  return { client, uri };
}

/** The record of docs/editors.md, against the tables of hovers, hints and Go to Byte. */
export async function runEditorTables({ page, text }) {
  const lines = text.split("\n");
  const hovers = tableUnder(page.path, "Hover").rows.flatMap(([at, shown]) => codeIn(at).map((use) => [use, shown]));
  const program = `${text}proc\n${hovers.map(([use]) => `clear ${use}\n`).join("")}end\n`;
  const { client, uri } = await openInServer(folderWith({}).folder, "order.dbl", program);

  for (const [index, [use, shown]] of hovers.entries()) {
    const lastName = "clear ".length + use.lastIndexOf(".") + 1;
    expect(await client.hover(uri, lines.length + index, lastName), use).toContain(shown);
  }

  const hints = tableUnder(page.path, "Hints");
  for (const [column, inlayHints] of hints.header.flatMap(codeIn).entries()) {
    await client.notify("workspace/didChangeConfiguration", {
      settings: { dblLayout: { inlayHints, codeLens: false } },
    });
    const range = { start: { line: 0, character: 0 }, end: { line: lines.length, character: 0 } };
    const found = await client.request("textDocument/inlayHint", { textDocument: { uri }, range });
    for (const [name, ...labels] of hints.rows.map((row) => row.flatMap(codeIn))) {
      const line = lines.findIndex((each) => each.split(/\s+/).includes(name));
      expect(found.find(({ position }) => position.line === line).label.trim()).toBe(labels[column]);
    }
  }

  for (const [inputs, , listed] of tableUnder(page.path, "Which field is at a byte").rows) {
    for (const typed of codeIn(inputs)) {
      const request = { textDocument: { uri }, position: { line: 0, character: 8 }, ...rangeFrom(typed) };
      const { fields } = await client.request("dblLayout/fieldsAtByte", request);
      expect(fields.map(({ path }) => path)).toEqual(codeIn(listed));
    }
  }
}

/** A `plb` block, after the page's earlier ones. A comment gives the size of its line, or the text that it generates. */
export async function runPlb(block) {
  const earlier = block.page.blocks.filter(({ line }) => line < block.line).map(({ text }) => text);
  const program = [...earlier, block.text].join("");
  const { folder, run } = folderWith({ "trip.pls": program });
  expect(run("check")).toMatchObject({ status: 0, stdout: "" });
  const { client, uri } = await openInServer(folder, "trip.pls", program, "plb");
  expect(block.text).toContain("//");
  for (const [line, text] of program.split("\n").entries()) {
    const [, comment] = text.split("// ");
    if (!comment) continue;
    const [, bytes] = /(\d+) bytes/.exec(comment) ?? [];
    expect(await client.hover(uri, line, 1)).toMatch(bytes ? new RegExp(`size ${bytes}\\b`, "i") : `"${comment}"`);
  }
}
