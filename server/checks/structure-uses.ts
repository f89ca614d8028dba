// Structures in procedure code: what `^M` may map, and where a routine's own structure may be named.

import { usedPaths } from "../../grammar/dbl/references/uses";
import { statementsIn } from "../../grammar/dbl/syntax/logical-lines";
import { type Declaration, forEachDeclaration, hasModifier } from "../../grammar/model/declarations";
import type { UsedPath } from "../../grammar/model/paths";
import { type Span, textOf } from "../../grammar/model/source";
import { type CodeRange, enclosing, type Scope } from "../../grammar/model/unit";
import { oncePerUnit } from "../../grammar/model/unit-memo";
import { resolveInScope, topOf } from "../names/lookup";
import { isPartial } from "../names/type-lookup";
import { type Checker, pointTo } from "./checker";
import type { Code } from "./codes";
import { capitalNamed, named } from "./wording";

const MAPPING = /\^m(?:array)?\s*\(/i;
/** With the first word of its operand, unless a comment stands between. */
const MAPPED_WORD = /\^m(?:array)?\s*\([\s&]*([\w$]*)/gi;
const MAPPED_WITH_PARENTHESES = /\^m\s*\(\s*[\w$]+\s*\(/i;
/** The text before the first operand of `^SIZE`, `%SIZE` or any other data reference operation. */
export const BEFORE_OPERAND = /(?:\^\w+|%size|%len)[\s(&]*$/i;
/** The rightful use of a routine's structure, which is not worth reading closely. */
const MAPPED_PATH = /\^(?:m|size) *\( *[\w$.]+(?:\[\w*\][\w$.]*)?/g;
const WORD = /[a-z_$][\w$]*/g;
/** What stands around a type's name in an array, a test, a cast or generic arguments. */
const BEFORE_TYPE = /(?:[\]<]|\.is\.|\^as\s*\(.*,)\s*$/i;
const AFTER_TYPE = /\s*(?:\)[ \t]*[\w(^%]|>)/y;
/** Its operands are words of its own. */
const TERMINAL_FUNCTION = /\$scr_\w+\s*\([^()]*$/i;
const STATEMENTS_PER_STEP = 200;

/** The names of a routine's structures and of their members, less those that its code gives another meaning. */
type LocalNames = Set<string>;

export function* checkStructureUses(checker: Checker): Generator<void> {
  const { unit } = checker.analysis;
  const { focus } = checker;
  const namesByRoutine = new Map<Scope | undefined, LocalNames>();
  let statements = 0;
  for (const range of unit.contents.code.select((block) => focus.covers(block, block.inclusion))) {
    if (!focus.covers(range, range.inclusion)) continue;
    const routine = enclosing(range.scope, "routine");
    const names = namesByRoutine.get(routine) ?? localNamesOf(routine);
    namesByRoutine.set(routine, names);
    // Unread text may declare data of the same names, or macros that wrap them in `^M`.
    const checksNames = names.size > 0 && !unit.fragment && range.order < (unit.unreadFrom ?? Number.POSITIVE_INFINITY);
    const mayMisuseMapping = mayMapWrongly(range, checker);
    if (!checksNames && !mayMisuseMapping) continue;
    const macros = macroNamesOf(unit);
    for (const statement of statementsIn(range.source, range)) {
      if (++statements % STATEMENTS_PER_STEP === 0) yield;
      const text = range.source.text.slice(statement.start, statement.end);
      const words = checksNames ? (text.toLowerCase().replace(MAPPED_PATH, "").match(WORD) ?? []) : [];
      const mayMisuse = words.some((word) => names.has(word));
      if (!mayMisuse && !(mayMisuseMapping && MAPPING.test(text))) continue;
      const paths = [...usedPaths(range.source, statement)];
      const callsMacro = paths.some(({ segments: [first] }) => first?.suffixes.length && macros.has(first.key));
      for (const path of paths) {
        const key = path.segments[0]?.key ?? "";
        if (path.role === "binding") names.delete(key);
        else if (macros.has(key)) continue;
        else if (path.firstArgumentOf === "m" || path.firstArgumentOf === "marray") checkMapping(path, range, checker);
        else if (mayMisuse && !callsMacro && names.has(key)) checkUse(path, statement, range, checker);
      }
    }
  }
}

const macroNamesOf = oncePerUnit(({ macros }) => new Set(macros.map(({ name }) => name.toLowerCase())));

function localNamesOf(routine: Scope | undefined): LocalNames {
  const structures = routine?.declarations.filter(({ header }) => header.kind === "structure") ?? [];
  const names = new Set<string>();
  forEachDeclaration(structures, ({ header: { name } }) => name === undefined || names.add(name.toLowerCase()));
  return names;
}

/** The structure that holds all that a path may mean in this file. */
function structureMeantBy(keys: readonly string[], scope: Scope): Declaration | undefined {
  const [first, ...others] = resolveInScope(keys, scope).map(topOf);
  return first?.header.kind === "structure" && others.every((other) => other === first) ? first : undefined;
}

/** The structure that `^M` would map for this first word of its operand. */
function structureMappedBy(key: string, scope: Scope, { types, branches }: Checker): Declaration | undefined {
  const [nearest] = resolveInScope([key], scope);
  const structure = nearest && !isPartial(nearest) ? structureMeantBy([key], scope) : types.named([key], scope);
  return structure && !branches.surround(structure) ? structure : undefined;
}

/** Few structures cannot be mapped, so a look at the operands spares most code from being split into tokens. */
function mayMapWrongly(range: CodeRange, checker: Checker): boolean {
  const text = textOf(range);
  if (!MAPPING.test(text)) return false;
  if (MAPPED_WITH_PARENTHESES.test(text)) return true;
  const keys = new Set(Array.from(text.matchAll(MAPPED_WORD), ([, word = ""]) => word.toLowerCase()));
  return [...keys].some((key) => {
    const structure = structureMappedBy(key, range.scope, checker);
    return structure ? hasModifier(structure, "cls") || checker.types.handleIn(structure) : key === "";
  });
}

function checkMapping(path: UsedPath, range: CodeRange, checker: Checker): void {
  const structure = structureMappedBy(path.segments[0]?.key ?? "", range.scope, checker);
  if (!structure) return;
  const handle = checker.types.handleIn(structure);
  if (hasModifier(structure, "cls")) {
    const message = `\`^M\` cannot map CLS ${named(structure)} on memory. Use a structure without CLS.`;
    report("cls-restriction", path, message, pointTo(structure, "It is declared CLS."), range, checker);
  } else if (handle) {
    const message = `\`^M\` cannot map ${named(structure)} on memory, because ${named(handle)} is an object handle. Move that field out of it.`;
    report("structure-misuse", path, message, pointTo(handle, "The handle is declared here."), range, checker);
  } else {
    checkMappedIndex(path, structure, range, checker);
  }
}

function checkMappedIndex(
  { segments: [first] }: UsedPath,
  structure: Declaration,
  range: CodeRange,
  checker: Checker,
): void {
  const index = first?.suffixes[0];
  if (index?.bracket !== "(" || index.operands.length !== 1 || first?.key !== structure.header.name?.toLowerCase())
    return;
  const place = { source: range.source, start: index.start, end: index.end };
  const text = `[${textOf(place).slice(1, -1)}]`;
  checker.faults.push({
    code: "structure-misuse",
    severity: "warning",
    message: `Under \`^M\`, the index of ${named(structure)} takes square brackets. Write \`${text}\`.`,
    place,
    inclusion: range.inclusion,
    fixes: textOf(place).endsWith(")") ? [{ title: "Use square brackets", edits: [{ place, text }] }] : [],
  });
}

function checkUse(path: UsedPath, statement: Span, range: CodeRange, checker: Checker): void {
  const { role, firstArgumentOf, segments, start } = path;
  const before = range.source.text.slice(Math.max(0, start - 80), start);
  if (role !== "data" || firstArgumentOf === "size" || BEFORE_OPERAND.test(before)) return;
  const keys = segments.map(({ key }) => key);
  const structure = structureMeantBy(keys, range.scope);
  if (structure?.scope.kind !== "routine" || checker.branches.openBetween(range.scope.unit, -1, range.order)) return;
  if (segments[0]?.key === structure.header.name?.toLowerCase()) {
    AFTER_TYPE.lastIndex = path.end;
    if (segments.length === 1 && (BEFORE_TYPE.test(before) || AFTER_TYPE.test(range.source.text))) return;
  } else {
    // A member's bare name may also be a function, a property, an inherited field or, in brackets, a qualifier.
    const isInBrackets = /[([{]/.test(range.source.text.slice(statement.start, start));
    const mayQualify = isInBrackets && /^\s*(?::|=(?!=))/.test(range.source.text.slice(path.end, statement.end));
    if (
      mayQualify ||
      TERMINAL_FUNCTION.test(before) ||
      segments[0]?.suffixes[0]?.bracket === "(" ||
      enclosing(range.scope, "class")
    )
      return;
  }
  const message = withoutStorage(structure, path);
  report("structure-misuse", path, message, pointTo(structure, "The structure is declared here."), range, checker);
}

export function withoutStorage(structure: Declaration, { segments }: UsedPath): string {
  const written = segments.map(({ name }) => name).join(".");
  return `${capitalNamed(structure)} has no storage, so \`${written}\` is no data. Map it with \`^M(${written}, handle)\`, or declare a field of that type.`;
}

function report(
  code: Code,
  { start, end }: Span,
  message: string,
  related: ReturnType<typeof pointTo>,
  { source, inclusion }: CodeRange,
  { faults }: Checker,
): void {
  faults.push({ code, message, place: { source, start, end }, inclusion, related });
}
