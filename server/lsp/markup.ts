// Features write Markdown, with the few forms of data/markdown.ts. This puts it in the format that the editor shows.
import type { MarkupContent } from "vscode-languageserver";
import { code, plain } from "../data/markdown";
import type { TextFormat } from "./client";

const ESCAPE = /\\(?<escaped>[!-/:-@[-`{-~])/.source;
const CODE_SPAN = /(?<fence>`+)(?<code>.*?[^`])\k<fence>(?!`)/.source;
const INLINE = new RegExp(`${ESCAPE}|${CODE_SPAN}|\\*\\*`, "g");
const WORD = new RegExp(`(?:${ESCAPE}|${CODE_SPAN}|[^\\s*])+`, "g");
const TABLE = /^\| .* \|\n\| (?::--|--:) /;
const RULE = "---";

export function markup(markdown: string, format: TextFormat): MarkupContent {
  if (format === "markdown") return { kind: "markdown", value: markdown };
  const convert = format === "plain" ? plainBlock : terminalBlock;
  return {
    kind: format === "plain" ? "plaintext" : "markdown",
    value: markdown.split("\n\n").map(convert).join("\n\n"),
  };
}

/** For a tooltip or the like, which an editor without Markdown takes as a bare string. */
export function markupOrString(markdown: string, format: TextFormat): MarkupContent | string {
  const content = markup(markdown, format);
  return format === "plain" ? content.value : content;
}

/** A user's comment. Some editors that have Markdown would read a bare string as that. */
export function documentation(text: string, format: TextFormat): MarkupContent | string {
  if (format === "plain" || text === "") return text;
  const lines = text.split("\n").map((line) => plain(line.trim(), Number.POSITIVE_INFINITY));
  return markup(lines.join("  \n"), format);
}

function plainBlock(block: string): string {
  if (block === RULE) return "-".repeat(40);
  return TABLE.test(block) ? linedUp(block) : plainInline(block.replaceAll("  \n", "\n"));
}

function terminalBlock(block: string): string {
  if (!TABLE.test(block)) return withoutEscapes(block);
  // A row has several cells, so it cannot be a closing fence whatever they hold.
  return `\`\`\`\n${linedUp(block)}\n\`\`\``;
}

function plainInline(markdown: string): string {
  return markdown.replace(INLINE, (_, escaped?: string, fence?: string, text = "") =>
    fence ? text.replace(/^ (.*) $/, "$1") : (escaped ?? ""),
  );
}

/** Neovim shows each backslash. A word is as safe in a code span, where it needs none. */
function withoutEscapes(markdown: string): string {
  return markdown.replace(WORD, (word) => {
    const hasEscape = [...word.matchAll(INLINE)].some(({ groups }) => groups?.escaped);
    return hasEscape ? code(plainInline(word), Number.POSITIVE_INFINITY) : word;
  });
}

function linedUp(table: string): string {
  const [headings = [], alignments = [], ...body] = table.split("\n").map((row) => row.slice(2, -2).split(" | "));
  const rows = [headings, ...body].map((cells) => cells.map((cell) => plainInline(cell.replaceAll("\\|", "|"))));
  const widths = headings.map((_, column) => Math.max(...rows.map((cells) => cells[column]?.length ?? 0)));
  const pad = (cell: string, column: number): string =>
    alignments[column] === "--:" ? cell.padStart(widths[column] ?? 0) : cell.padEnd(widths[column] ?? 0);
  return rows.map((cells) => cells.map(pad).join("  ").trimEnd()).join("\n");
}
