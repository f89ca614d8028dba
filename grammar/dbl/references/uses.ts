// The dotted names in procedure code. Nothing is scanned until a feature or a check asks.
import type { PathSegment, Suffix, UsedPath } from "../../model/paths";
import type { Source, Span } from "../../model/source";
import { type CodeToken, codeTokens, isOpener } from "../syntax/code-tokens";
import { statementsIn } from "../syntax/logical-lines";
import { wordRoles } from "./word-roles";

/** The paths of the statements that `span` touches, in source order: one inside a subscript follows its owner. */
export function* usedPaths(source: Source, span: Span): Generator<UsedPath> {
  for (const statement of statementsIn(source, span)) yield* pathsOf(source, codeTokens(source, statement), true);
}

/** The paths of exactly this text, which is no statement: the operands of a declaration or a directive. */
export function pathsInOperands(source: Source, span: Span): UsedPath[] {
  return pathsOf(source, codeTokens(source, span), false);
}

function pathsOf(source: Source, tokens: readonly CodeToken[], isStatement: boolean): UsedPath[] {
  const afterSuffixes = (word: number): number => {
    let index = word + 1;
    for (let token = tokens[index]; token?.key === "(" || token?.key === "["; token = tokens[index]) {
      index = token.closer + 1;
    }
    return index;
  };
  const continues = (index: number): boolean => tokens[index]?.key === "." && tokens[index + 1]?.isWord === true;
  const afterPath = (word: number): number => {
    let index = afterSuffixes(word);
    while (continues(index)) index = afterSuffixes(index + 1);
    return index;
  };

  const paths: UsedPath[] = [];
  const laterSegments = new Set<number>();
  wordRoles(tokens, afterPath, isStatement).forEach((role, first) => {
    if (!role || laterSegments.has(first)) return;
    const segments: PathSegment[] = [];
    let [start, end] = [Number.POSITIVE_INFINITY, 0];
    for (let index = first, word = tokens[index]; word; word = tokens[index]) {
      const after = role === "keyword" ? index + 1 : afterSuffixes(index);
      const suffixes = suffixesOf(tokens, index + 1, after);
      const name = source.text.slice(word.start, word.end);
      segments.push({ name, key: word.key, start: word.start, end: word.end, suffixes });
      [start, end] = [Math.min(start, word.start), suffixes.at(-1)?.end ?? word.end];
      if (role === "keyword" || !continues(after)) break;
      index = after + 1;
      laterSegments.add(index);
    }
    const isFirstArgument = tokens[first - 1]?.key === "(" && ["^", "%"].includes(tokens[first - 3]?.key ?? "");
    const firstArgumentOf = isFirstArgument ? tokens[first - 2]?.key : undefined;
    const startsRange = role === "data" && tokens[first - 1]?.key === "(" && tokens[first + 1]?.key === ":";
    const owner = startsRange && tokens[first - 2]?.isWord ? { rangeOrArgumentOf: tokens[first - 2]?.start } : {};
    paths.push({ start, end, segments, role, firstArgumentOf, ...owner });
  });
  return paths;
}

function suffixesOf(tokens: readonly CodeToken[], from: number, to: number): Suffix[] {
  const suffixes: Suffix[] = [];
  for (let index = from, opener = tokens[index]; opener && index < to; opener = tokens[index]) {
    const end = (tokens[opener.closer] ?? tokens.at(-1) ?? opener).end;
    const operands: Span[] = [];
    let hasColon = false;
    let start = opener.end;
    for (let inner = index + 1; inner < opener.closer; inner++) {
      const token = tokens[inner] as CodeToken;
      if (isOpener(token)) inner = token.closer;
      if (token.key !== "," && token.key !== ":") continue;
      hasColon ||= token.key === ":";
      operands.push({ start, end: token.start });
      start = token.end;
    }
    if (opener.closer > index + 1) operands.push({ start, end: tokens[opener.closer]?.start ?? end });
    suffixes.push({ start: opener.start, end, bracket: opener.key === "[" ? "[" : "(", operands, hasColon });
    index = opener.closer + 1;
  }
  return suffixes;
}
