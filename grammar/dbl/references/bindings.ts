// Variables that procedure code makes without a declaration that we read. They hide fields of the same name.

import { type Contents, DeferredBlock } from "../../model/deferred";
import { type Source, type Span, touches } from "../../model/source";
import { type CodeRange, enclosing, type Scope } from "../../model/unit";
import { oncePerPart, oncePerUnit } from "../../model/unit-memo";
import { statementsIn } from "../syntax/logical-lines";
import { ProcedureScan } from "../syntax/procedure-scan";
import { usedPaths } from "./uses";

/** By name in lower case, the spans in which it means such a variable. */
type Bindings = Map<string, Span[]>;

const MAY_BIND = /\b(?:lambda|catch|data)\b/gi;

/** By file. Those of a deferred block are apart from the unit's, so that a question builds only its own routine. */
const bindingsOf = oncePerUnit(() => new Map<Contents, Map<Source, Bindings>>());

/** The unit, or the innermost deferred block, that holds a scope's code. */
const contentsAround = oncePerPart(
  ({ unit }: Scope) => unit,
  (scope): Contents => {
    const holdsEnd = (part: CodeRange | DeferredBlock): part is DeferredBlock =>
      part instanceof DeferredBlock &&
      part.inclusion === scope.inclusion &&
      part.source === scope.last.source &&
      touches(part, scope.last.start);
    let { contents } = scope.unit;
    for (let block = contents.code.parts.find(holdsEnd); block; block = contents.code.parts.find(holdsEnd))
      contents = block.contents;
    return contents;
  },
);

/** Whether `key` at `index` is the variable of a lambda, FOREACH or CATCH, or of a DATA that could not be read. */
export function isBound(scope: Scope, source: Source, key: string, index: number): boolean {
  const contents = contentsAround(enclosing(scope, "routine") ?? scope);
  const bySource = bindingsOf(scope.unit).get(contents) ?? new Map<Source, Bindings>();
  const bindings = bySource.get(source) ?? findBindings(contents, source);
  bindingsOf(scope.unit).set(contents, bySource.set(source, bindings));
  return bindings.get(key)?.some((extent) => touches(extent, index)) ?? false;
}

function findBindings({ declarations, code }: Contents, source: Source): Bindings {
  const declared = new Set(
    declarations.direct.flatMap(({ at, role }) =>
      role === "variable" && at.source === source ? source.lineAt(at.start) : [],
    ),
  );
  const bindings: Bindings = new Map();
  for (const range of code.direct.filter((each) => each.source === source)) {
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
        const extents = bindings.get(key) ?? [];
        bindings.set(key, extents);
        if (extents.at(-1)?.start !== start) extents.push({ start, end: endOfBinding(source, start, isData) });
      }
    }
  }
  return bindings;
}

const INLINE_LAMBDA = /\blambda\s*\([^()]*\)[\s&]*\{/i;
const ASKS_FOR_BODY = /\s*(?:if|for|foreach|while|else|do|repeat)\b/iy;
const BLOCK_WORD = /\s*(end)?(?:try|using|(?:begin)?case)\b(?![ \t]*[=.,])/iy;

/** A DATA is in scope to the end of its block, the others for the statement that follows them. */
function endOfBinding(source: Source, start: number, isData: boolean): number {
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
