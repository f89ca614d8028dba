import type { CallSyntax, OpenCall } from "../../model/calls";
import type { Source } from "../../model/source";
import type { Scope } from "../../model/unit";
import { type CodeToken, codeTokens, isOpener } from "../syntax/code-tokens";
import { docCommentOf } from "../syntax/doc-comment";
import { firstLineOfStatement } from "../syntax/logical-lines";

export const calls: CallSyntax = { openCallsAt, headerOf, docCommentOf };

function openCallsAt(source: Source, index: number): OpenCall[] {
  const start = source.lineStart(firstLineOfStatement(source, source.lineAt(index)));
  const tokens = codeTokens(source, { start, end: index });
  const open: OpenCall[] = [];
  for (const [opener, { key, closer }] of tokens.entries()) {
    const callee = tokens[opener - 1];
    if (key === "(" && closer === tokens.length && callee?.isWord)
      open.push({ callee: callee.start, ...lastArgument(tokens, opener) });
  }
  return open.reverse();
}

function lastArgument(tokens: readonly CodeToken[], opener: number): Omit<OpenCall, "callee"> {
  let [argument, first] = [0, opener + 1];
  for (let at = first, token = tokens[at]; token; token = tokens[++at]) {
    if (isOpener(token)) at = token.closer;
    else if (token.key === ",") [argument, first] = [argument + 1, at + 1];
  }
  const isNamed = tokens[first]?.isWord && tokens[first + 1]?.key === ":";
  return { argument, argumentName: isNamed ? tokens[first]?.key : undefined };
}

function headerOf({ at }: Scope): string {
  const tokens = codeTokens(at.source, at);
  let first = 0;
  while (tokens[first]?.key === "{") first = (tokens[first]?.closer ?? first) + 1;
  return tokens
    .slice(first)
    .map(({ start, end }, index, all) => {
      const isApart = start > (all[index - 1]?.end ?? start);
      return (isApart ? " " : "") + at.source.text.slice(start, end);
    })
    .join("");
}
