// An editor that gets folds from a server makes none by indentation, so blocks of procedure code are given too.

import { frontEndOf } from "../../grammar/front-ends";
import { forEachDeclaration } from "../../grammar/model/declarations";
import type { Folding } from "../../grammar/model/front-end";
import type { Place, Source } from "../../grammar/model/source";
import type { Scope } from "../../grammar/model/unit";
import type { FileView } from "../layout/analysis";

/** Lines count from 0. The first stays in sight, and so does the end keyword, which follows the last. */
export interface Fold {
  readonly firstLine: number;
  readonly lastLine: number;
  readonly kind?: "comment" | "region";
}

export function* foldsOf({ source, analysis: { unit } }: FileView): Generator<void, Fold[]> {
  const { traits, folding } = frontEndOf(unit.language);
  const folds: Fold[] = [];
  const add = (first: Place, last: Place | undefined, hasEnd: boolean): void => {
    if (first.source === source && last?.source === source)
      folds.push({ firstLine: source.lineAt(first.start), lastLine: source.lineAt(last.end) - Number(hasEnd) });
  };
  const addScope = (scope: Scope): void => {
    const { kind, implicit, at, last, children } = scope;
    const hasEnd = /^(?:[\w$]*\s+|\.)?(?:end|functionend)/i.test(last.source.text.slice(last.start, last.start + 80));
    if (kind !== "file" && kind !== "block" && !implicit) add(at, last, hasEnd);
    children.forEach(addScope);
  };
  addScope(unit.root);
  for (const top of unit.declarations) {
    forEachDeclaration([top], ({ at, last, ended, headless, members, header }) => {
      const hasEnd = ended && !traits.isRepository && !header.isVarlist;
      if (!headless && (ended || members.length > 0)) add(at, last, hasEnd);
    });
    yield;
  }
  for (const { at, end } of unit.conditionals) add(at, end, true);

  const byFirstLine = new Map<number, Fold>();
  for (const fold of [...folds, ...(yield* blockFolds(source, folding)), ...commentFolds(source, folding)]) {
    if (fold.lastLine > fold.firstLine && !byFirstLine.has(fold.firstLine)) byFirstLine.set(fold.firstLine, fold);
  }
  return [...byFirstLine.values()].sort((first, second) => first.firstLine - second.firstLine);
}

/** At most `limit`, in their order. A fold is longer than those within it, so none is kept without its holder. */
export function longestFolds(folds: readonly Fold[], limit = Number.POSITIVE_INFINITY): readonly Fold[] {
  if (folds.length <= limit) return folds;
  const length = ({ firstLine, lastLine }: Fold): number => lastLine - firstLine;
  const kept = new Set(folds.toSorted((first, second) => length(second) - length(first)).slice(0, limit));
  return folds.filter((fold) => kept.has(fold));
}

const LINES_PER_STEP = 500;

function* blockFolds(source: Source, { blocks, blockWordOn }: Folding): Generator<void, Fold[]> {
  const folds: Fold[] = [];
  const openByEnd = new Map([...blocks.values()].map((end): [string, number[]] => [end, []]));
  for (let line = 0; line < source.lineStarts.length; line++) {
    const word = blockWordOn(source, line) ?? "";
    openByEnd.get(blocks.get(word) ?? "")?.push(line);
    const firstLine = openByEnd.get(word)?.pop();
    if (firstLine !== undefined)
      folds.push(
        word === ".endregion" ? { firstLine, lastLine: line, kind: "region" } : { firstLine, lastLine: line - 1 },
      );
    if (line % LINES_PER_STEP === 0) yield;
  }
  return folds;
}

function* commentFolds(source: Source, { isCommentLine }: Folding): Generator<Fold> {
  let firstLine = 0;
  for (let line = 0; line <= source.lineStarts.length; line++) {
    if (isCommentLine(source, line)) continue;
    if (line - firstLine > 2) yield { firstLine, lastLine: line - 1, kind: "comment" };
    firstLine = line + 1;
  }
}
