// Documents that are no files.
import { expect, test } from "vitest";
import { serveFiles } from "./support";

const program = (size) =>
  `structure money\n  cents ,d${size}\nendstructure\nrecord r\n.include "bin.def"\n  last ,money\n`;
const FILES = {
  "user.dbl": "main\nrecord\n  price ,money\nproc\nend\n",
  "bin.def": "  far ,a1\n",
  "deep/er/bin.def": "  near ,a LEN\n",
  "deep/er/dbl-layout.json": '{ "defines": { "LEN": "6" } }',
  "deep/er/a.dbl": program(9),
};

test("two revisions of a file are two documents, and no other file sees either", async () => {
  const { client, uri } = await serveFiles(FILES);
  const file = uri("deep/er/a.dbl");
  const [head, older] = ["HEAD", "HEAD~1"].map((ref) => `${file.replace("file://", "git:")}?ref=${ref}`);
  await client.open(head, program(3));
  await client.open(older, program(4));
  expect(await client.request("workspace/symbol", { query: "money" })).toMatchObject([{ location: { uri: file } }]);
  expect(await client.hover(head, 5, 3)).toContain("Offset 6 · size 3");
  expect(await client.hover(older, 5, 3)).toContain("Offset 6 · size 4");
  expect(await client.hover(file, 5, 3)).toContain("Offset 6 · size 9");
  expect(await client.hover(uri("user.dbl"), 2, 3)).toContain("size 9");

  const rename = (document, line) =>
    client.request("textDocument/rename", {
      textDocument: { uri: document },
      position: { line, character: 3 },
      newName: "x",
    });
  expect(Object.keys((await rename(uri("deep/er/bin.def"), 0)).changes)).toEqual([uri("deep/er/bin.def")]);
  await expect(rename(head, 5)).rejects.toThrow("Rename in the file itself");

  await client.notify("textDocument/didClose", { textDocument: { uri: head } });
  expect(await client.hover(older, 5, 3)).toContain("size 4");
});

test("an untitled document with a path has the includes and the configuration of its folder", async () => {
  const { client, uri } = await serveFiles(FILES);
  for (const name of ["new.dbl", "a.dbl"]) {
    const untitled = uri(`deep/er/${name}`).replace("file://", "untitled:");
    await client.open(untitled, program(2));
    expect(await client.hover(untitled, 5, 3)).toContain("Offset 6 · size 2");
  }
  expect(await client.hover(uri("deep/er/a.dbl"), 5, 3)).toContain("size 9");
});
