// Variables that procedure code makes without a declaration that we read. They hide fields of the same name.

import { type Source, type Span, touches } from "../../model/source";
import type { Unit } from "../../model/unit";
import { oncePerUnit } from "../../model/unit-memo";
import { statementsIn } from "../syntax/logical-lines";
import { ProcedureScan } from "../syntax/procedure-scan";
import { usedPaths } from "./uses";

/** By name in lower case, the spans in which it means such a variable. */
type Bindings = Map<string, Span[]>;

const MAY_BIND = /\b(?:lambda|catch|data)\b/gi;
const bindingsBySource = oncePerUnit(() => new Map<Source, Bindings>());

/** Whether `key` at `index` is the variable of a lambda, FOREACH or CATCH, or of a DATA that could not be read. */
export function isBound(unit: Unit, source: Source, key: string, index: number): boolean {
  const bySource = bindingsBySource(unit);
  const bindings = bySource.get(source) ?? findBindings(unit, source);
  bySource.set(source, bindings);
  return bindings.get(key)?.some((reach) => touches(reach, index)) ?? false;
}

function findBindings(unit: Unit, source: Source): Bindings {
  const declared = new Set(
    unit.declarations.flatMap(({ at, role }) =>
      role === "variable" && at.source === source ? source.lineAt(at.start) : [],
    ),
  );
  const bindings: Bindings = new Map();
  for (const range of unit.code.filter((each) => each.source === source)) {
    let scannedLine = -1;
    for (const { 0: word, index } of source.text.slice(range.start, range.end).matchAll(MAY_BIND)) {
      const at = range.start + index;
      const line = source.lineAt(at);
      if (line === scannedLine || (declared.has(line) && word.toLowerCase() === "data")) continue;
      scannedLine = line;
      const paths = [...usedPaths(source, { start: at, end: at })];
      for (const [place, { role, start, segments }] of paths.entries()) {
        const isData = place === 1 && paths[0]?.segments[0]?.key === "data";
        if (role !== "binding" || (isData && declared.has(source.lineAt(start)))) continue;
        const key = segments[0]?.key ?? "";
        const reaches = bindings.get(key) ?? [];
        bindings.set(key, reaches);
        if (reaches.at(-1)?.start !== start) reaches.push({ start, end: endOfReach(source, start, isData) });
      }
    }
  }
  return bindings;
}

const INLINE_LAMBDA = /\blambda\s*\([^()]*\)[\s&]*\{/i;
const ASKS_FOR_BODY = /\s*(?:if|for|foreach|while|else|do|repeat)\b/iy;
const BLOCK_WORD = /\s*(end)?(?:try|using|(?:begin)?case)\b(?![ \t]*[=.,])/iy;

/** A DATA reaches to the end of its block, the others over the statement that follows them. */
function endOfReach(source: Source, start: number, isData: boolean): number {
  const { text } = source;
  const scan = new ProcedureScan(text);
  const matches = (pattern: RegExp, at: number): RegExpExecArray | null => {
    pattern.lastIndex = at;
    return pattern.exec(text);
  };
  let depth = Number(isData);
  let isFirst = true;
  let bodyFollows = false;
  let end = start;
  for (const statement of statementsIn(source, { start, end: text.length })) {
    const written = text.slice(statement.start, statement.end);
    const from = statement.start + Math.max(0, written.search(/\S/));
    if (isFirst && !isData && INLINE_LAMBDA.test(written)) return statement.end;
    const kind = scan.classify(from, statement.end);
    const goesOn = matches(/else\b/iy, from) || (bodyFollows && kind !== "end");
    if (!isFirst && depth <= 0 && !goesOn) break;
    if (kind === "statement" && matches(/\.?end/iy, from)) break;
    const blockWord = matches(BLOCK_WORD, from);
    if (kind === "begin" || (blockWord && !blockWord[1])) depth++;
    else if (kind === "end" || blockWord) depth--;
    bodyFollows = isFirst || matches(ASKS_FOR_BODY, from) !== null;
    isFirst = false;
    end = statement.end;
  }
  return end;
}
