// Decides what is being typed from the text of the line, which is seldom a whole statement yet.

import { BLOCK_KEYWORDS, MODIFIER_WORDS } from "../../../grammar/dbl/syntax/keywords";
import { withoutCommentsAndLiterals } from "../../../grammar/dbl/syntax/procedure-scan";
import { traitsOf } from "../../../grammar/front-ends";
import { type Place, type Span, textOf } from "../../../grammar/model/source";
import type { Scope } from "../../../grammar/model/unit";
import { readHead, readOperands, styleOf } from "../../../grammar/plb/lines";
import { shapeOf } from "../../../grammar/plb/names";
import { isAtRecordOperand } from "../../../grammar/plb/uses";
import { COMMON_VERBS } from "../../../grammar/plb/verbs";
import type { Analysis, FileView } from "../../layout/analysis";
import { isInProcedure, scopeAround } from "../../names/sites";
import type { WorkspaceView } from "../../workspace/workspace";
import { holdsInOrder } from "../fuzzy";
import { codeStatements, isDblKeyword, operations, startsStatement } from "./code-words";
import { statementContextAt, statementWords, typeWords } from "./declaration-words";
import { inCase, type LetterCase, letterCaseAt } from "./letter-case";
import { declarationsInScope, membersAfter, namesInScope } from "./names";
import { LETTERS_FOR_OTHER_TYPES, typesOfOtherFiles } from "./other-types";
import { type Description, type Suggestion, suggestDeclarations, wordsAs } from "./suggestion";

export interface Completions {
  /** What has been typed of the word, and is replaced. */
  readonly span: Span;
  /** The likeliest first. */
  readonly items: readonly (Omit<Suggestion, "describe" | "followsCase"> & Partial<Description>)[];
  /** False where more would match, so that the editor asks again as the word grows. */
  readonly isWhole: boolean;
}

const MOST_ITEMS = 1000;
/** No more of a line than this is looked at. */
const LONGEST_LINE = 2000;
const BEFORE_TYPE = /^[^,]*,\s*(?:\[[^\]]*\]\s*)?$/;
const IN_INCLUDE_NAME = /^\s*\.include\s*["'](?:([\w$]+):)?([^"':]*)$/i;

/** `trigger` is the character that opened the list, where the user did not ask for it. */
export function completionsAt(view: FileView, index: number, workspace: WorkspaceView, trigger?: string): Completions {
  const { source, analysis } = view;
  const line = source.lineAt(index);
  const before = source.text.slice(Math.max(source.lineStart(line), index - LONGEST_LINE), index);
  const { completes } = traitsOf(analysis.unit);
  const [include, logical, file] = (completes === "statements" && IN_INCLUDE_NAME.exec(before)) || [];
  const typed = file ?? (completes === "statements" ? /\^?[\w$#]*$/ : /[\w$#]*$/).exec(before)?.[0] ?? "";
  const word = { source, start: index - typed.length, end: index };
  const lead = before.slice(0, before.length - typed.length);
  if (include) return matching(word, includeNames(logical, source.lineText(line), view, workspace));
  if (trigger !== undefined && !lead.endsWith(".")) return matching(word, []);
  if (!completes || /^\d/.test(typed)) return matching(word, []);
  if (completes === "operands")
    return matching(
      word,
      inPlb(lead, word, view),
      letterCaseAt(word, (each) => COMMON_VERBS.has(each), true) ?? "upper",
    );
  const found = matching(word, inDbl(lead, word, view, workspace), letterCaseAt(word, isDblKeyword));
  const mayGainTypes = typed.length < LETTERS_FOR_OTHER_TYPES && BEFORE_TYPE.test(lead);
  return mayGainTypes ? { ...found, isWhole: false } : found;
}

function includeNames(
  logical: string | undefined,
  line: string,
  { source }: FileView,
  workspace: WorkspaceView,
): Suggestion[] {
  const structures = logical ? [] : wordsAs("structure", workspace.repositoryNames(source.path));
  if (/["']\s*,?\s*repository\b/i.test(line)) return structures;
  return [...wordsAs("file", workspace.includeCandidates(source.path, logical)), ...structures];
}

function inDbl(lead: string, word: Place, view: FileView, workspace: WorkspaceView): Iterable<Suggestion> {
  const { analysis } = view;
  const code = withoutCommentsAndLiterals(`${lead}§`).replaceAll('""', "0");
  const isInCommentOrLiteral = !code.endsWith("§") || /["']/.test(code);
  if (isInCommentOrLiteral || /^\s*\.$/.test(lead)) return [];
  const scope = scopeAround(analysis.unit, word);
  if (textOf(word).startsWith("^")) return operations(isInProcedure(scope, word), analysis);
  if (lead.endsWith(".")) return membersAfter(word.start - 1, scope, view);

  const [head = "", ...operands] = lead.toLowerCase().split(",");
  const words = head.match(/\S+/g) ?? [];
  const at = statementContextAt(scope, { ...word, start: word.start - lead.length });
  const isType = BEFORE_TYPE.test(lead);
  const withOtherTypes = (own: Iterable<Suggestion>): Suggestion[] => [
    ...own,
    ...typesOfOtherFiles(textOf(word), scope, analysis, workspace),
  ];
  if (isInProcedure(scope, word)) {
    if (words[0] !== "data" || words.length > 2 || (operands.length > 0 && !isType))
      return inCode(code.slice(0, -1), scope, word, analysis);
    return isType ? withOtherTypes(typeWords("data", { scope, open: [], takesParameters: false }, word, analysis)) : [];
  }
  if (operands.length === 0 && !/^\s*[.&]/.test(lead))
    return words.every((each) => MODIFIER_WORDS.has(each)) ? statementWords(words, at, analysis) : [];
  if (!isType) return /[@([+\-*/]\s*$/.test(lead) ? namesInScope(scope, word, analysis) : [];
  // A keyword that the comma follows at once is a field's name, unless it opens an unnamed overlay.
  const keyword = words
    .slice(0, -1)
    .find((each) => (BLOCK_KEYWORDS.has(each) && each !== "global") || each === "section");
  const isUnnamedRecord = words.at(-1) === "record" && !at.takesParameters;
  const own = typeWords(isUnnamedRecord ? "record" : keyword, at, word, analysis);
  return isUnnamedRecord || keyword ? own : withOtherTypes(own);
}

function* inCode(code: string, scope: Scope, word: Place, analysis: Analysis): Generator<Suggestion> {
  yield* namesInScope(scope, word, analysis);
  if (startsStatement(code)) yield* codeStatements(analysis);
  else if (!/(?:%|\b(?:xcall|call|goto)\s+)$/i.test(code)) yield* operations(true, analysis);
}

function inPlb(lead: string, word: Place, view: FileView): Iterable<Suggestion> {
  const { source, analysis } = view;
  const head = readHead(source, source.lineAt(word.start));
  if (/^(?:[\w$#]+)?[ \t]+$/.test(lead) && !continuesStatement(word)) return wordsAs("keyword", [...COMMON_VERBS]);
  if (!head?.verb || word.start <= head.verb.end || lead.split('"').length % 2 === 0) return [];
  const style = styleOf(head.verb.text.toLowerCase());
  const operandsEnd = readOperands(source, head, style).pieces.at(-1)?.end ?? head.verb.end;
  if (/\S/.test(source.text.slice(operandsEnd, word.end))) return [];
  const scope = scopeAround(analysis.unit, word);
  const wantsRecord = isAtRecordOperand(source, word.end);
  if (lead.endsWith(".")) {
    const members = [...membersAfter(word.start - 1, scope, view)];
    return wantsRecord ? members.filter(({ kind }) => kind === "record") : members;
  }
  if (!wantsRecord) return style === "none" ? [] : namesInScope(scope, word, analysis);
  const lineStart = { ...word, start: word.start - lead.length - 1 };
  const records = [...declarationsInScope(scope, lineStart, analysis)].filter(
    (each) => shapeOf(each).header.kind === "record",
  );
  return suggestDeclarations(records, (each) => analysis.layouts.of(each));
}

/** In PL/B, a colon at the end of a line carries its operands on to the next. */
function continuesStatement({ source, start }: Place): boolean {
  const line = source.lineAt(start);
  return line > 0 && /^(?![.*+])(?:"[^"]*"|[^";/])*:\s*(?:$|;|\/\/)/.test(source.lineText(line - 1));
}

function matching(span: Place, suggestions: Iterable<Suggestion>, letterCase?: LetterCase): Completions {
  const letters = span.source.text.slice(span.start, span.end).toLowerCase();
  const items = new Map<string, Completions["items"][number]>();
  for (const { label, kind, describe, followsCase } of suggestions) {
    if (!holdsInOrder(label, letters)) continue;
    if (items.size === MOST_ITEMS) return { span, items: [...items.values()], isWhole: false };
    const item = { label: followsCase && letterCase ? inCase(label, letterCase) : label, kind, ...describe?.() };
    const key = `${label.toLowerCase()} ${kind === "keyword"} ${item.owner}`;
    if (!items.has(key)) items.set(key, item);
  }
  return { span, items: [...items.values()], isWhole: true };
}
