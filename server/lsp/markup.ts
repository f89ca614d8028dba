// Features write Markdown, with the few forms of data/markdown.ts. This puts it in the format that the editor shows.
import type { MarkupContent } from "vscode-languageserver";
import { plain } from "../data/markdown";
import type { TextFormat } from "./client";

/** An escape, a code span or the mark of strong emphasis. */
const INLINE = /\\(?<escaped>[!-/:-@[-`{-~])|(?<fence>`+)(?<code>.*?[^`])\k<fence>(?!`)|\*\*/g;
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
  if (!TABLE.test(block)) return withFewerEscapes(block);
  // A row has several cells, so it cannot be a closing fence whatever they hold.
  return `\`\`\`\n${linedUp(block)}\n\`\`\``;
}

function plainInline(markdown: string): string {
  return markdown.replace(INLINE, (_, escaped?: string, fence?: string, code = "") =>
    fence ? code.replace(/^ (.*) $/, "$1") : (escaped ?? ""),
  );
}

/** Neovim shows each backslash, so those go that GitHub's Markdown does not need where they stand. */
function withFewerEscapes(markdown: string): string {
  return markdown.replace(INLINE, (whole: string, escaped: string | undefined, _fence, _code, at: number) => {
    if (!escaped) return whole;
    const around = `${markdown[at - 1] ?? "\n"}${escaped}${markdown[at + whole.length] ?? " "}`;
    const startsLine = /(?:^|\n)(?:- )? *$/.test(markdown.slice(0, at));
    return !startsLine && /^(?:[a-z\d]_[a-z\d]|.[#>{}\]!|].|.[&<] | [*_~] | @.)$/is.test(around) ? escaped : whole;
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
