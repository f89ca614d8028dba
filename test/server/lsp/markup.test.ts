import fc from "fast-check";
import { expect, test } from "vitest";
import { code, plain, table } from "../../../server/data/markdown";
import { markup } from "../../../server/lsp/markup";

const TABLE = table(
  ["Name", "Size"],
  [
    [code("a | b"), "7"],
    [plain("long_name"), "1200"],
  ],
  ["Size"],
);
const LINED_UP = "Name       Size\na | b         7\nlong_name  1200";

test("plain text has no marks, and its tables line up", () => {
  expect(markup(`**Unknown:** ${code("a\\*b")}  \nnext\n\n${TABLE}`, "plain").value).toBe(
    `Unknown: a\\*b\nnext\n\n${LINED_UP}`,
  );
});

test("any text of a user's comes back as it was written", () => {
  const text = fc
    .string({ unit: fc.constantFrom(..."ab1 `\\*_|-.[]<>:/"), minLength: 1 })
    .filter((each) => each === each.trim());
  fc.assert(
    fc.property(text, text, (comment, name) => {
      const markdown = `${plain(comment)} in ${code(name)}`;
      expect(markup(markdown, "plain").value).toBe(`${comment} in ${name}`);
      expect(markup(markup(markdown, "terminal").value, "plain").value).toBe(`${comment} in ${name}`);
    }),
  );
});

test("a terminal gets tables as code, and code spans in place of escapes", () => {
  const markdown = `**Note:** ${plain("see [it](http://x) a_b")}\n\n${TABLE}`;
  expect(markup(markdown, "terminal").value).toBe(
    `**Note:** see \`[it](http://x)\` \`a_b\`\n\n\`\`\`\n${LINED_UP}\n\`\`\``,
  );
});
