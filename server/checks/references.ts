// Finds the few statements of procedure code whose paths may be at fault, and hands those to the rules.

import { pathsInOperands, usedPaths } from "../../grammar/dbl/references/uses";
import { statementsIn } from "../../grammar/dbl/syntax/logical-lines";
import { frontEndOf } from "../../grammar/front-ends";
import { type Declaration, forEachDeclaration, hasModifier } from "../../grammar/model/declarations";
import type { UsedPath } from "../../grammar/model/paths";
import { type Span, textOf } from "../../grammar/model/source";
import { type CodeRange, enclosing, type Scope } from "../../grammar/model/unit";
import { oncePerPart } from "../../grammar/model/unit-memo";
import { isBuiltInType } from "../layout/built-in-types";
import { resolveInScope, topOf } from "../names/lookup";
import { macroInForce } from "../names/macro-lookup";
import { namesOf } from "../names/meanings";
import { isDeclaration, isType, resolveNames } from "../names/resolve";
import { localTypes, typesOf } from "../names/type-lookup";
import type { Checker } from "./checker";
import { checkMember } from "./members";
import { checkAmbiguity, checkStorage, checkWrite, type Finding, type Reference } from "./reference-uses";
import { checkSubscripts } from "./subscripts";

/** A word before a member, a subscript or a constant range. */
const PATH_START = /(?<![\w$])[a-z_$][\w$]*(?=\.[a-z_$]|\[|\( *\d+ *[,:] *\d+ *\))/gi;
/** As much of a path as stands on one line without nested brackets. */
const PLAIN_PATH = /(?:[\w$.]|\[[^[\]\n]*\]|\([\d ,:]*\))+/y;
const SIMPLE_PATH = /^([\w$.]+)(\[[a-z_][^,\]]*\])?$/i;
const WORD = /[a-z_$][\w$]*/gi;
const PATHS_PER_STEP = 500;

export function* checkReferences(checker: Checker): Generator<void> {
  const { focus, analysis } = checker;
  const soundByScope = new Map<Scope, Set<string>>();
  let paths = 0;
  for (const range of analysis.unit.contents.code.select((block) => focus.covers(block, block.inclusion))) {
    if (!focus.covers(range, range.inclusion)) continue;
    const sound = soundByScope.get(range.scope) ?? new Set();
    soundByScope.set(range.scope, sound);
    const text = textOf(range);
    const suspects = watchedWordsIn(text, range.scope);
    for (const { 0: word, index } of text.matchAll(PATH_START)) {
      if (++paths % PATHS_PER_STEP === 0) yield;
      if (sound.has(word)) continue;
      if (!startsAtBytes(word.toLowerCase(), range.scope)) {
        sound.add(word);
        continue;
      }
      PLAIN_PATH.lastIndex = index;
      const end = index + (PLAIN_PATH.exec(text)?.[0] ?? word).length;
      const start = isMapped(text, index) ? index - "^m(".length : index;
      const written = text.slice(start, end);
      if (text[end] === "[") suspects.push(index);
      else if (sound.has(written) || isPlainlySound(written, range.scope)) continue;
      else if (mayBeAtFault({ start: range.start + start, end: range.start + end }, range, checker))
        suspects.push(index);
      else if (written !== word) sound.add(written);
    }
    let checkedTo = -1;
    for (const start of suspects.map((index) => range.start + index).sort((first, second) => first - second)) {
      if (start <= checkedTo) continue;
      for (const statement of statementsIn(range.source, { start, end: start })) {
        checkStatement(statement, range, checker);
        checkedTo = statement.end;
      }
      yield;
    }
  }
}

/** Under `^M` the members of structures come before data, so the path is read with it. */
function isMapped(text: string, index: number): boolean {
  return text[index - 3] === "^" && /^m\($/i.test(text.slice(index - 2, index));
}

/** The names that can be at fault by themselves: constants, and fields that two unnamed records declare. */
const watchedNamesOf = oncePerPart(
  ({ unit }: Scope) => unit,
  ({ declarations }): ReadonlySet<string> => {
    const names = new Set<string>();
    const constants = declarations.filter((each) => each.header.kind === "literal" || hasModifier(each, "const"));
    forEachDeclaration(constants, ({ header: { name } }) => name === undefined || names.add(name.toLowerCase()));
    const unnamed = declarations.filter(({ header }) => header.kind === "record" && header.name === undefined);
    const seen = new Set<string>();
    for (const { header } of unnamed.length > 1 ? unnamed.flatMap(({ members }) => members) : []) {
      const key = header.name?.toLowerCase();
      if (key !== undefined) (seen.has(key) ? names : seen).add(key);
    }
    return names;
  },
);

function watchedWordsIn(text: string, scope: Scope): number[] {
  const watched = [enclosing(scope, "routine"), enclosing(scope, "class")]
    .flatMap((each) => (each ? [watchedNamesOf(each)] : []))
    .filter(({ size }) => size > 0);
  if (watched.length === 0) return [];
  const places: number[] = [];
  for (const { 0: word, index } of text.matchAll(WORD)) {
    const key = word.toLowerCase();
    if (watched.some((names) => names.has(key))) places.push(index);
  }
  return places;
}

/** The members of a structure are reached through its name. */
const isInSight = (declaration: Declaration): boolean => !declaration.parent || !isType(topOf(declaration));

function startsAtBytes(key: string, scope: Scope): boolean {
  return resolveInScope([key], scope).some(
    (each) => (each.header.dimensions.length > 0 || mayHaveMembers(each)) && isInSight(each),
  );
}

/** Objects and the types of other files are left alone, since following them would have those files read. */
function mayHaveMembers({ header: { type }, scope }: Declaration): boolean {
  if (type?.kind !== "named") return type?.kind !== "handle";
  const key = type.path.at(-1)?.toLowerCase() ?? "";
  if (isBuiltInType(type.path)) return false;
  return localTypes(key, scope).length > 0 || typesOf(scope.unit).get(key).some(isDeclaration);
}

/** The two commonest forms need only a look at the index of names: `crate.label` and `sides[n]`. */
function isPlainlySound(written: string, scope: Scope): boolean {
  const [, dotted, subscript] = SIMPLE_PATH.exec(written) ?? [];
  const [found] = dotted ? resolveInScope(dotted.toLowerCase().split("."), scope) : [];
  return found !== undefined && !isType(topOf(found)) && (!subscript || found.header.dimensions.length === 1);
}

/** A path is judged without its statement first, which spares nearly all statements from being split into tokens. */
function mayBeAtFault(span: Span, range: CodeRange, checker: Checker): boolean {
  const path = pathsInOperands(range.source, span).find(({ role }) => role === "data");
  const reference = path && referenceTo(path, range, checker);
  return (
    reference !== undefined &&
    (checkMember(reference, checker) ?? checkSubscripts(reference, checker) ?? checkStorage(reference, "", checker)) !==
      undefined
  );
}

function referenceTo(path: UsedPath, range: CodeRange, { analysis }: Checker): Reference | undefined {
  if (path.role !== "data" || !resolveInScope([path.segments[0]?.key ?? ""], range.scope).some(isInSight))
    return undefined;
  if (path.segments.some(({ name }) => macroInForce(name, range.order, analysis))) return undefined;
  const context = path.firstArgumentOf === "m" || path.firstArgumentOf === "marray" ? "mapped" : "code";
  const names = namesUpToObject(path, range.scope);
  const meanings = resolveNames(names, { scope: range.scope, context }, analysis);
  const [levels, ...rivals] = meanings.map((meaning) => meaning.filter(isDeclaration));
  if (!levels || levels.length !== meanings[0]?.length) return undefined;
  // What follows an object is not judged.
  const judged =
    names.length < path.segments.length ? { ...path, segments: path.segments.slice(0, names.length) } : path;
  return { path: judged, range, levels, rivals };
}

function namesUpToObject(path: UsedPath, scope: Scope): ReturnType<typeof namesOf> {
  const names = namesOf(path);
  const keys = names.map(({ key }) => key);
  for (let length = 1; length < names.length; length++) {
    const found = resolveInScope(keys.slice(0, length), scope);
    if (found.length === 0) break;
    if (!found.some(mayHaveMembers)) return names.slice(0, length);
  }
  return names;
}

function checkStatement(statement: Span, range: CodeRange, checker: Checker): void {
  const { source, inclusion, scope, order } = range;
  const paths = [...usedPaths(source, statement)];
  // A macro may put its arguments anywhere.
  const macroCalls = paths.filter(({ segments }) => macroInForce(segments[0]?.name ?? "", order, checker.analysis));
  for (const path of paths) {
    if (macroCalls.some(({ start, end }) => start <= path.start && path.start < end)) continue;
    const reference = referenceTo(path, range, checker);
    const finding = reference && findingIn(reference, statement, checker);
    if (!finding || frontEndOf("dbl").isBound?.(scope, source, path.segments[0]?.key ?? "", path.start)) continue;
    const { span, ...fault } = finding;
    checker.faults.push({ ...fault, place: { source, start: span.start, end: span.end }, inclusion });
  }
}

function findingIn(reference: Reference, statement: Span, checker: Checker): Finding | undefined {
  const { path, range, levels } = reference;
  const before = range.source.text.slice(statement.start, path.start);
  const after = range.source.text.slice(path.end, statement.end);
  // By itself, `fit(4, 2)` calls a routine that has the name of a field.
  if (/^\s*$/.test(before) && /^\s*(?:;|$)/.test(after)) return undefined;
  // The real build may declare the name otherwise.
  const { branches } = checker;
  if (levels.some((level) => branches.surround(level) && branches.separate(level, range))) return undefined;
  return (
    checkMember(reference, checker) ??
    checkSubscripts(reference, checker) ??
    checkStorage(reference, before, checker) ??
    checkWrite(reference, before, after) ??
    checkAmbiguity(reference, after, checker)
  );
}
