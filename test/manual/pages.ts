// The README and the pages under docs/, read into what the tests hold against the product.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import MarkdownIt from "markdown-it";
import { root } from "../../scripts/lib/run.mjs";

const markdown = new MarkdownIt({ html: true });

/** As GitHub and VS Code name a heading in a link. */
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

/** A paragraph that ends in "`name`:" says that the block after it is that file. */
const fileNamedBy = (paragraph) => /`([\w./-]+\.\w+)`:$/.exec(paragraph)?.[1];

function readPage(path) {
  const text = readFileSync(join(root, path), "utf8").replaceAll("\r\n", "\n");
  const page = { path, text, anchors: [], links: [], blocks: [], tables: [] };
  const tokens = markdown.parse(text, {});
  let heading = "";
  for (const [index, { type, content, children, info, map }] of tokens.entries()) {
    const before = tokens[index - 1]?.type;
    if (before === "heading_open") {
      heading = content;
      page.anchors.push(anchorOf(content));
    } else if (type === "table_open") page.tables.push({ heading, rows: [] });
    else if (type === "tr_open") page.tables.at(-1).rows.push([]);
    else if (before === "td_open" || before === "th_open") page.tables.at(-1).rows.at(-1).push(content);
    else if (type === "fence" || type === "code_block") {
      const file = before === "paragraph_close" ? fileNamedBy(tokens[index - 2].content) : undefined;
      page.blocks.push({ page, line: map[0] + 1, heading, language: info, text: content, file });
    }
    page.links.push(...(children ?? []).flatMap((child) => child.attrGet("href") ?? child.attrGet("src") ?? []));
  }
  return page;
}

const docs = readdirSync(join(root, "docs")).filter((name) => name.endsWith(".md"));
export const PAGES = ["README.md", ...docs.map((name) => `docs/${name}`)].map(readPage);

export const pageAt = (path) => PAGES.find((page) => page.path === path);

/** The first table under a heading. It has rows, or the test that asks would check nothing. */
export function tableUnder(path, heading) {
  const [header, ...rows] = pageAt(path).tables.find((table) => table.heading === heading)?.rows ?? [];
  if (rows.length === 0) throw new Error(`${path} has no table under "${heading}".`);
  return { header, rows };
}

export const codeIn = (text) => [...text.matchAll(/`([^`]+)`/g)].map(([, code]) => code);

/** A `diff` block's text without its `+` lines, and without its `-` lines. */
export function formsOf({ text }) {
  const without = (lines) => text.replace(lines, "").replace(/^.{1,2}/gm, "");
  return { before: without(/^\+.*\n/gm), after: without(/^-.*\n/gm) };
}
