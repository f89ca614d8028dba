// The labels of executable statements. They have names of their own, so one may be spelt like a variable.
import type { LabelSyntax } from "../model/calls";
import type { UsedPath } from "../model/paths";
import type { Place, Source, Span } from "../model/source";
import { readHead, readOperands, styleOf } from "./lines";
import { declaresSomething, OBJECT_VERBS, STATEFUL_VERBS } from "./verbs";

const JUMPS_TO_FIRST = /^(?:call|goto|trap|exceptset)$/i;
const JUMPS_BY_INDEX = /^(?:branch|branchf|perform|performf)$/i;

export const codeLabels: LabelSyntax = {
  definedIn,
  isJumpTarget,
  isFileLocal: (name) => name.startsWith("#"),
  spansProgram: true,
};

function definedIn({ source, start, end }: Place): Span[] {
  const names: Span[] = [];
  for (let line = source.lineAt(start), last = source.lineAt(end); line <= last; line++) {
    const head = readHead(source, line);
    if (!head) continue;
    const verb = head.verb?.text.toLowerCase() ?? "";
    const namesData = declaresSomething(verb) || OBJECT_VERBS.has(verb) || STATEFUL_VERBS.has(verb);
    if (head.label && !namesData && /^[a-z_$#]/i.test(head.label.text)) names.push(head.label);
    if (verb) line = readOperands(source, head, styleOf(verb)).lastLine;
  }
  return names;
}

function isJumpTarget(source: Source, { start }: UsedPath): boolean {
  let line = source.lineAt(start);
  while (line > 0 && /^[^"]*:(?:\s|$)/.test(source.lineText(line - 1)) && readHead(source, line - 1)) line--;
  const verb = readHead(source, line)?.verb;
  if (!verb) return false;
  const isFirst = source.text.slice(verb.end, start).trim() === "";
  return (isFirst ? JUMPS_TO_FIRST : JUMPS_BY_INDEX).test(verb.text);
}
