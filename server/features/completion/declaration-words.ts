// The keywords, modifiers and types that are legal at a place among DBL declarations.
import { ACCESS_WORDS } from "../../../grammar/dbl/syntax/keywords";
import type { Declaration } from "../../../grammar/model/declarations";
import type { Place } from "../../../grammar/model/source";
import { placeSeenIn, type Scope } from "../../../grammar/model/unit";
import { type Access, accessOf, widens } from "../../layout/access";
import type { Analysis } from "../../layout/analysis";
import { BUILT_IN_TYPE_NAMES, isBuiltInHandle } from "../../layout/built-in-types";
import { isType } from "../../names/resolve";
import { declarationsInScope } from "./names";
import { type Suggestion, suggestDeclarations, wordsAs } from "./suggestion";

/** Where a new statement would stand. */
export interface StatementContext {
  readonly scope: Scope;
  /** The blocks that are still open there, outermost first. */
  readonly open: readonly Declaration[];
  readonly takesParameters: boolean;
}

const STORAGE = ["stack", "static", "local"];
const DIRECTIONS = ["in", "out", "inout"];
const NEEDS = ["required", "optional"];
const MUTABILITY = ["const", "readonly"];
const LINKAGE = ["global", "external"];
/** One word of each excludes the others. */
const FAMILIES = [[...ACCESS_WORDS], [...STORAGE, ...LINKAGE], DIRECTIONS, [...NEEDS, "req", "opt"], MUTABILITY];
const DOTNET_ONLY = new Set(["internal", "byref", "cls", "ushort", "uint", "ulong"]);

export function statementContextAt(scope: Scope, line: Place): StatementContext {
  const { source, start } = line;
  const lastBefore = (declarations: readonly Declaration[]): Declaration | undefined =>
    declarations.findLast((each) => (placeSeenIn(source, each)?.start ?? 0) < start);
  const previous = lastBefore(scope.declarations);
  const open: Declaration[] = [];
  const isCutOff = scope.children.some(
    ({ at }) => previous && at.source === source && previous.at.start < at.start && at.start < start,
  );
  for (
    let block = isCutOff ? undefined : previous;
    block && block.header.kind !== "field";
    block = lastBefore(block.members)
  ) {
    if (block.ended && (block.last.source !== source || block.last.start < start)) break;
    open.push(block);
  }
  const takesParameters =
    scope.kind === "routine" && scope.keyword !== "main" && (previous?.role ?? "parameter") === "parameter";
  return { scope, open, takesParameters };
}

function isAvailable(word: string, { settings }: Analysis): boolean {
  return !DOTNET_ONLY.has(word) || settings.target === "dotnet" || !settings.targetKnown;
}

function startingWords({ scope, open, takesParameters }: StatementContext): string[] {
  const [top, inner] = [open[0], open.at(-1)];
  const end = inner ? [`end${inner.header.kind}`] : [];
  if (inner?.header.kind === "enum") return end;
  const outer = inner && accessOf(inner)?.level;
  const access = [...ACCESS_WORDS].filter((word) => !outer || !widens(word as Access, outer));
  const ofMember = inner && inner.header.kind !== "global" ? ["group", ...end, ...(outer ? access : [])] : [];
  if (inner?.header.kind === "group") return ofMember;
  if (top?.header.kind === "global") return [...ofMember, "record", "endglobal"];
  if (scope.kind === "class") {
    const members = ["record", "structure", "enum", "method", "property", "endclass"];
    return [...ofMember, ...(inner ? [] : ACCESS_WORDS), "static", ...MUTABILITY, ...members];
  }
  const ofRoutine = ["record", "structure", "common", "literal", ...STORAGE, ...LINKAGE, "proc"];
  if (takesParameters) return [...DIRECTIONS, ...NEEDS, "mismatch", "group", "endparams", ...ofRoutine];
  if (scope.kind === "routine") return [...ofMember, ...ofRoutine];
  const types = ["structure", "enum", "class", "namespace", "public", "internal", "cls", "partial"];
  return [...ofMember, ...types, "subroutine", "function", "main", "record"];
}

/** What may follow the modifiers `typed`. */
export function statementWords(typed: readonly string[], at: StatementContext, analysis: Analysis): Suggestion[] {
  const has = (family: readonly string[]): boolean => family.some((word) => typed.includes(word));
  if (has(LINKAGE)) return wordsAs("keyword", ["common", "literal", has(["global"]) ? "data section" : "function"]);
  if (has(STORAGE) && at.scope.kind === "routine") return wordsAs("keyword", ["record"]);
  const excluded = new Set([...typed, ...FAMILIES.filter(has).flat()]);
  const ofParameter = has(DIRECTIONS) || has(NEEDS) ? [...DIRECTIONS, ...NEEDS, "mismatch", "group"] : undefined;
  const fits = (word: string): boolean =>
    !excluded.has(word) && isAvailable(word, analysis) && !(typed.length > 0 && /^(?:end|proc$)/.test(word));
  return wordsAs("keyword", (ofParameter ?? startingWords(at)).filter(fits));
}

/** What may follow the comma of a statement that opens with `keyword`, or of a field. */
export function* typeWords(
  keyword: string | undefined,
  at: StatementContext,
  cursor: Place,
  analysis: Analysis,
): Generator<Suggestion> {
  if (keyword === "group") return yield* wordsAs("type", ["a", "d", "i", "x"]);
  if (keyword === "section") return yield* wordsAs("keyword", ["init"]);
  if (keyword !== undefined && keyword !== "data")
    return yield* wordsAs("keyword", keyword === "structure" ? [] : ["x"]);
  const { target } = analysis.settings;
  const [top] = at.open;
  const isParameter = at.takesParameters && !top;
  const forbidsHandles = top?.header.kind === "global" || top?.role === "parameter";
  const builtIn = BUILT_IN_TYPE_NAMES.filter(
    (name) => isAvailable(name, analysis) && !(forbidsHandles && isBuiltInHandle([name])),
  );
  yield* wordsAs("type", [
    "a",
    "d",
    ...(isParameter ? ["i", "n"] : []),
    "i1",
    "i2",
    "i4",
    "i8",
    ...(target === "dotnet" ? [] : ["p"]),
  ]);
  const types = [...declarationsInScope(at.scope, cursor, analysis)].filter((each) => isType(each) && each !== top);
  yield* suggestDeclarations(types, (each) => analysis.layouts.of(each));
  yield* wordsAs(
    "type",
    builtIn.map((name) => (name.startsWith("d_") ? name.toUpperCase() : name)),
  );
}
