import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../scripts/lib/run.mjs";
import { PAGES, pageAt, tableUnder } from "./pages";

function resolves(page, link) {
  const [address, anchor] = decodeURI(link).split("#");
  const path = address ? posix.join(posix.dirname(page.path), address) : page.path;
  // Looking among the pages also finds a wrong letter case, which Windows would let pass.
  if (!path.endsWith(".md")) return existsSync(join(root, path));
  return pageAt(path) !== undefined && (anchor === undefined || pageAt(path).anchors.includes(anchor));
}

test.for(PAGES)("every link of $path leads to a file and a heading", (page) => {
  expect(page.links.filter((link) => !/^https?:/.test(link) && !resolves(page, link))).toEqual([]);
});

test.for(PAGES)("no heading of $path stands twice", ({ anchors }) => {
  expect(anchors).toEqual([...new Set(anchors)]);
});

test("the README's table has every page", () => {
  const listed = tableUnder("README.md", "Manual").rows.map(([cell]) => /\((.+)\)/.exec(cell)[1]);
  expect(["README.md", ...listed].sort()).toEqual(PAGES.map(({ path }) => path).sort());
});
