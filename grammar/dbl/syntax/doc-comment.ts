// The `;;;` lines above a routine or a class. They are often not well-formed XML, so the tags are only picked out.
import type { DocComment } from "../../model/calls";
import type { Place } from "../../model/source";
import { firstLineOfStatement } from "./logical-lines";

/** No more is shown, and the search for tags stays quick. */
const LONGEST = 8000;
const PARAMETER = /<param\s+name\s*=\s*["']([^"'<>]*)["']\s*>(.*?)<\/param>/gi;
const RETURNS = /<returns?\b[^<>]*>(.*?)<\/returns?>/i;
const REFERENCE = /<(?:see|seealso|paramref|typeparamref)\s+\w+\s*=\s*"([^"<>]*)"\s*\/>/gi;
const TAG =
  /<\/?(?:summary|remarks|para|param|typeparam|returns?|value|example|exception|code|c|see|list|item|description|br)\b[^<>]*>/gi;
const ENTITIES: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

export function docCommentOf({ at }: { readonly at: Place }): DocComment {
  const text = linesAbove(at).join(" ").slice(0, LONGEST);
  const parameters = [...text.matchAll(PARAMETER)].map(
    ([, name = "", said = ""]) => [name.toLowerCase(), withoutTags(said)] as const,
  );
  return {
    summary: withoutTags(text.replace(PARAMETER, " ").replace(RETURNS, " ")),
    parameters: new Map(parameters),
    returns: withoutTags(RETURNS.exec(text)?.[1] ?? ""),
  };
}

/** Attributes and blank lines may stand between the comment and its header. */
function linesAbove({ source, start }: Place): string[] {
  const lines: string[] = [];
  for (let line = source.lineAt(start) - 1; line >= 0; line--) {
    const text = source.lineText(line).trim();
    if (text.startsWith(";;;")) lines.push(text.replace(/^;+/, ""));
    else if (lines.length > 0) break;
    else if (text) {
      line = firstLineOfStatement(source, line);
      if (!source.lineText(line).trim().startsWith("{")) break;
    }
  }
  return lines.reverse();
}

function withoutTags(text: string): string {
  return text
    .replace(REFERENCE, "$1")
    .replace(TAG, " ")
    .replace(/&(lt|gt|amp|quot|apos);/g, (whole, name: string) => ENTITIES[name] ?? whole)
    .replace(/\s+/g, " ")
    .trim();
}
