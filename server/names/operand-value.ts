// The value of a subscript or of a macro's text, where it is known before the program runs.

import { Mismatch, parseWith } from "../../grammar/dbl/syntax/statement-parser";
import { nestingProblem } from "../../grammar/dbl/syntax/syntax-problems";
import { frontEndOf } from "../../grammar/front-ends";
import { type ConstantContext, evaluate, NOT_CONSTANT } from "../../grammar/model/constants";
import type { Declaration } from "../../grammar/model/declarations";
import type { Analysis } from "../layout/analysis";
import { topOf } from "./lookup";
import { expandedTokens, macroInForce } from "./macro-lookup";
import { isDeclaration, type PathContext, resolveNames } from "./resolve";
import type { Site } from "./sites";

export function wholeValueOf(text: string, site: Site, analysis: Analysis): number | undefined {
  const frontEnd = frontEndOf(analysis.unit.language);
  if (frontEnd.wholeValueOf) return frontEnd.wholeValueOf(macroInForce(text, site.order, analysis)?.text ?? text);
  const tokens = expandedTokens(text, site.source, site.order, analysis);
  if (!tokens?.length || nestingProblem(tokens)) return undefined;
  const expression = parseWith(tokens, (parser) => parser.expression());
  const value = expression instanceof Mismatch ? undefined : evaluate(expression, contextAt(site, analysis));
  return typeof value === "number" && Number.isSafeInteger(value) ? value : undefined;
}

function contextAt({ scope }: Site, analysis: Analysis): ConstantContext {
  const find = (path: readonly string[], context: PathContext): Declaration | undefined => {
    const names = path.map((name) => ({ key: name.toLowerCase() }));
    const [meaning, other] = resolveNames(names, { scope, context }, analysis);
    const found = meaning?.[path.length - 1];
    return !other && isDeclaration(found) ? found : undefined;
  };
  return {
    name: ({ path, subscripted }) => {
      const found = subscripted ? undefined : find(path, "code");
      return found ? analysis.layouts.valueOf(found) : NOT_CONSTANT;
    },
    call: ({ callee, operands: [operand] }) => {
      if ((callee !== "size" && callee !== "len") || operand?.kind !== "name") return undefined;
      const found = find(operand.path, "constant");
      // The caller decides the size of a parameter, and the contents that of a string.
      if (!found || (!found.parent && topOf(found).role === "parameter")) return NOT_CONSTANT;
      const { format, size, elementSize, unconfirmed } = analysis.layouts.of(found);
      if (format.kind === "handle" || unconfirmed) return NOT_CONSTANT;
      return (operand.wholeArray ? size : elementSize) ?? NOT_CONSTANT;
    },
  };
}
