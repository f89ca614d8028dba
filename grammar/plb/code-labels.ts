// The labels of executable statements. They have names of their own, so one may be spelt like a variable.
import type { LabelSyntax } from "../model/calls";
import type { UsedPath } from "../model/paths";
import type { Place, Source, Span } from "../model/source";
import { readHead, readOperands, styleOf } from "./lines";
import { COMMON_VERBS, declaresSomething, OBJECT_VERBS, STATEFUL_VERBS } from "./verbs";

const JUMPS_TO_FIRST = /^(?:call|goto|trap|exceptset)$/i;
const JUMPS_BY_INDEX = /^(?:branch|branchf|perform|performf)$/i;

export const codeLabels: LabelSyntax = {
  definedIn,
  certainAmong,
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

/** A verb that is not known may declare an object. Only a jump shows that its label is a place in the code. */
function certainAmong(labels: readonly Place[], source: Source): Place[] {
  let targets: ReadonlySet<string> | undefined;
  return labels.filter(({ start, end }) => {
    const verb = readHead(source, source.lineAt(start))?.verb?.text.toLowerCase();
    if (!verb || COMMON_VERBS.has(verb)) return true;
    targets ??= jumpTargetsIn(source);
    return targets.has(source.text.slice(start, end).toLowerCase());
  });
}

/** In lower case. */
function jumpTargetsIn(source: Source): Set<string> {
  const targets = new Set<string>();
  for (let line = 0, last = source.lineAt(source.text.length); line <= last; line++) {
    const head = readHead(source, line);
    if (!head?.verb) continue;
    const { text: verb, end } = head.verb;
    line = readOperands(source, head, styleOf(verb.toLowerCase())).lastLine;
    if (!JUMPS_TO_FIRST.test(verb) && !JUMPS_BY_INDEX.test(verb)) continue;
    const words = source.text.slice(end, source.lineEnd(line)).match(/[\w$#.@]+/g) ?? [];
    for (const word of JUMPS_TO_FIRST.test(verb) ? words.slice(0, 1) : words.slice(1)) targets.add(word.toLowerCase());
  }
  return targets;
}

function isJumpTarget(source: Source, { start }: UsedPath): boolean {
  let line = source.lineAt(start);
  while (line > 0 && /^[^"]*:(?:\s|$)/.test(source.lineText(line - 1)) && readHead(source, line - 1)) line--;
  const verb = readHead(source, line)?.verb;
  if (!verb) return false;
  const isFirst = source.text.slice(verb.end, start).trim() === "";
  return (isFirst ? JUMPS_TO_FIRST : JUMPS_BY_INDEX).test(verb.text);
}
