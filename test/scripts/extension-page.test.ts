import { join } from "node:path";
import { expect, test } from "vitest";
import { extensionPage } from "../../scripts/lib/extension-page.mjs";
import { root } from "../../scripts/lib/run.mjs";

const page = (readme) => extensionPage(readme, join(root, "client"));

test("a picture is embedded", () => {
  // Every PNG file starts with the same eight bytes.
  expect(page("![The icon](icon.png)")).toMatch(/^!\[The icon\]\(data:image\/png;base64,iVBORw0KGg[\w+/=]+\)$/);
});

test("a link to a file becomes its name", () => {
  expect(page("See [the codes](docs/codes.md#syntax).")).toBe("See the codes (`docs/codes.md`).");
  expect(page("[`docs/codes.md`](docs/codes.md)")).toBe("`docs/codes.md`");
});

test("a file is named once on a line", () => {
  expect(page("[Codes](a.md): [syntax](a.md#syntax)\n[Again](a.md)")).toBe("Codes (`a.md`): syntax\nAgain (`a.md`)");
});

test("code, web links and links within the page are left alone", () => {
  const text = "`bin[2](1:3)` [web](https://example.com) [below](#limits)\n```\nbin[2](1:3)\n```\n";
  expect(page(text)).toBe(text);
});

test("the section on installing is left out", () => {
  expect(page("# Name\n\n## Try it\n\nnpm start\n\n## Limits\n")).toBe("# Name\n\n## Limits\n");
});
