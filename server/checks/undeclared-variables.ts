// A variable that code uses and nothing declares, as when its declaration was mistyped or deleted.
import { isBound } from "../../grammar/dbl/references/bindings";
import { usedPaths } from "../../grammar/dbl/references/uses";
import { words } from "../../grammar/dbl/syntax/keywords";
import { type Declaration, findModifier, forEachDeclaration } from "../../grammar/model/declarations";
import type { UsedPath } from "../../grammar/model/paths";
import { textOf } from "../../grammar/model/source";
import { likelyMeant } from "../../grammar/model/spelling";
import { type CodeRange, enclosing, type Inclusion, type Scope } from "../../grammar/model/unit";
import { oncePerUnit } from "../../grammar/model/unit-memo";
import { classLevels } from "../names/class-members";
import { addTo, resolveInScope } from "../names/lookup";
import { macroInForce } from "../names/macro-lookup";
import { resolveNames } from "../names/resolve";
import { type Checker, pointTo } from "./checker";

/** Comments and strings are matched only to pass over them. */
const WORD = /;.*|"[^"\n]*"|'[^'\n]*'|[a-z_$][\w$]*/gi;
/** Only a variable is written to, so no constant of the build or the compiler is taken for one. Each form captures a verb and a name. */
const WRITTEN = new RegExp(
  [
    String.raw`(clear|incr|decr|for)[ \t]+([a-z][\w$]*)(?=[ \t]*(?:;|$|from\b))`,
    String.raw`()([a-z][\w$]*)(?=[ \t]*[-+]?=(?!=))`,
    String.raw`(open)[ \t]*\([ \t]*([a-z][\w$]*)(?=[ \t]*=(?!=))`,
    String.raw`(reads)[ \t]*\([ \t]*[\w$.]+[ \t]*,[ \t]*([a-z][\w$]*)(?=[ \t]*[,)])`,
  ]
    .map((form) => String.raw`^[ \t]*${form}`)
    .join("|"),
  "gim",
);
/** Vendor includes that hold macros, and variables only with a short prefix, such as `g_select`. */
const PREFIXED_INCLUDE = /^(?:wnd:tools|connectdir:ssql|dbldir:synxml)\.def$/i;
const VENDOR_PREFIX = /^[a-z]{1,4}_/;
const BUILT_IN = words("true false this parent value null");

interface Use {
  readonly range: CodeRange;
  readonly start: number;
}

export function* checkUndeclaredVariables(checker: Checker): Generator<void> {
  const { focus, analysis } = checker;
  if (analysis.unit.fragment) return;
  const codeByRoutine = new Map<Scope, CodeRange[]>();
  // The build may take a structure from another Repository, where it has other fields.
  if (analysis.unit.inclusions.some(({ target }) => target.found && target.doubt)) return;
  for (const range of analysis.unit.contents.code.select((block) => focus.covers(block, block.inclusion))) {
    const routine = enclosing(range.scope, "routine");
    const isInFocus = focus.covers(range, range.inclusion) || (routine && focus.covers(routine.at, routine.inclusion));
    if (routine && isInFocus) addTo(codeByRoutine, routine, range);
  }
  for (const [routine, code] of codeByRoutine) {
    const reported = checkSpelling(routine, code, checker);
    checkWrites(routine, code, reported, checker);
    yield;
  }
}

/** An undeclared word that is one keystroke from a name which the routine does not use. Returns those reported. */
function checkSpelling(routine: Scope, code: readonly CodeRange[], checker: Checker): Set<string> {
  const used = new Map<string, Use>();
  for (const range of code) {
    for (const { 0: word, index } of textOf(range).matchAll(WORD)) {
      if (`;"'`.includes(word.charAt(0))) continue;
      const key = word.toLowerCase();
      if (!used.has(key)) used.set(key, { range, start: range.start + index });
    }
  }
  const reported = new Set<string>();
  for (const declaration of ownDeclarations(routine, code[0]?.inclusion)) {
    const name = declaration.header.name?.toLowerCase();
    if (name === undefined || used.has(name)) continue;
    for (const [key, use] of used) {
      if (!isSlipFor(key, name) || reported.has(key)) continue;
      const path = undeclaredAt(use, checker);
      if (!path || mayBeRoutineOrType(path)) continue;
      reported.add(key);
      report(path, use.range, declaration, checker);
    }
  }
  return reported;
}

/** Those in the text of the routine and of its class. What includes bring is mostly unused anyway. */
function ownDeclarations(routine: Scope, own: Inclusion | undefined): Declaration[] {
  const found: Declaration[] = [];
  const tops = [routine, enclosing(routine, "class")].flatMap((scope) => scope?.declarations ?? []);
  forEachDeclaration(
    tops.filter(({ inclusion, header }) => inclusion === own && header.kind !== "enum"),
    (each) => each.inclusion === own && found.push(each),
  );
  return found;
}

/** Names that differ in a digit are a series. One with a prefix of its own, as `D_TODAY` has, may be a vendor's macro. */
function isSlipFor(word: string, name: string): boolean {
  if (Math.abs(word.length - name.length) > 1 || (word[0] !== name[0] && word.at(-1) !== name.at(-1))) return false;
  if (/^(?:[a-z]_|\$)/.test(word) && word[0] !== name[0] && word.slice(1).endsWith(name.slice(1))) return false;
  return likelyMeant(word, [name], 1) !== undefined && word.replace(/\d/g, "") !== name.replace(/\d/g, "");
}

/** A routine may be called without its sigil, and a path may start at a class or a namespace of an assembly. */
function mayBeRoutineOrType({ segments: [first, second] }: UsedPath): boolean {
  const suffix = first?.suffixes[0];
  return (
    (suffix?.bracket === "(" && !suffix.hasColon) || (second !== undefined && !/^[a-z]+[A-Z_]/.test(first?.name ?? ""))
  );
}

function checkWrites(routine: Scope, code: readonly CodeRange[], judged: Set<string>, checker: Checker): void {
  const { unit } = routine;
  for (const range of code) {
    const followsUnread = unit.unreadFrom !== undefined && unit.unreadFrom <= range.order;
    if (followsUnread && !lacksOnlyPrefixedNames(unit)) return;
    for (const match of textOf(range).matchAll(WRITTEN)) {
      const [verb = "", name = ""] = match.slice(1).filter((part) => part !== undefined);
      const key = name.toLowerCase();
      if (judged.has(key) || (followsUnread && VENDOR_PREFIX.test(key))) continue;
      if (verb && macroInForce(verb, range.order, checker.analysis)) continue;
      judged.add(key);
      const offset = match.index + match[0].length - name.length;
      const path = undeclaredAt({ range, start: range.start + offset }, checker, key);
      if (path && !mayInheritUnseen(routine, checker)) report(path, range, undefined, checker);
    }
  }
}

const lacksOnlyPrefixedNames = oncePerUnit(({ inclusions, conditionals, contents }) => {
  const missing = inclusions.filter(({ target }) => !target.found);
  return (
    missing.length > 0 &&
    missing.every(({ name }) => PREFIXED_INCLUDE.test(name)) &&
    conditionals.every(({ holds }) => holds !== undefined) &&
    contents.faults.direct.every(({ code }) => code === "unresolved-include")
  );
});

function mayInheritUnseen(routine: Scope, { analysis }: Checker): boolean {
  const owner = enclosing(routine, "class");
  if (!owner) return false;
  const levels = [...classLevels(owner, analysis)];
  const isOpen = (part: Scope): boolean =>
    findModifier(part, "partial") !== undefined || (part !== owner && part.unit.unreadFrom !== undefined);
  return levels.flat().some(isOpen) || (levels.at(-1)?.some(({ base }) => base) ?? false);
}

/** The path that starts there, if it starts with a variable that nothing declares. `key` spares reading the statement. */
function undeclaredAt({ range, start }: Use, { analysis }: Checker, key?: string): UsedPath | undefined {
  const { scope, source, order } = range;
  if (key !== undefined && resolveInScope([key], scope).length > 0) return undefined;
  const paths = [...usedPaths(source, { start, end: start })];
  const path = paths.find((each) => each.start === start);
  const word = path?.segments[0]?.key;
  if (path?.role !== "data" || !word || BUILT_IN.has(word) || source.text[start - 1] === "^") return undefined;
  // A macro may put its arguments anywhere.
  const isInMacro = (each: UsedPath): boolean =>
    each.start <= start &&
    start < each.end &&
    macroInForce(each.segments[0]?.name ?? "", order, analysis) !== undefined;
  if (paths.some(isInMacro) || isBound(scope, source, word, start)) return undefined;
  if (resolveInScope([word], scope).length > 0) return undefined;
  if (resolveNames([{ key: word }], { scope, context: "constant" }, analysis).length > 0) return undefined;
  return mayBeDeclaredUnread(word, scope) ? undefined : path;
}

/** On a line that could not be read, or that a conditional left out. */
function mayBeDeclaredUnread(key: string, scope: Scope): boolean {
  const { inactive, doubtful } = scope.unit;
  const word = key.replaceAll("$", "\\$");
  const declaring = new RegExp(`(?:^|\\s)${word}\\s*,|(?:define|data|record|group|common|literal)\\s+${word}\\b`, "i");
  if (doubtful.some(({ hidesInclude }) => hidesInclude)) return true;
  if (inactive.some((place) => declaring.test(textOf(place)))) return true;
  for (let each: Scope | undefined = scope; each; each = each.parent) {
    if (each.name.toLowerCase() === key) return true;
    let isDamaged = false;
    forEachDeclaration(each.declarations, ({ unreadBefore, unreadAtEnd }) => {
      isDamaged ||= unreadBefore !== undefined || unreadAtEnd !== undefined;
    });
    if (isDamaged && each.unit.unreadFrom === undefined) return true;
  }
  return false;
}

function report(path: UsedPath, range: CodeRange, meant: Declaration | undefined, { faults }: Checker): void {
  const [{ name, start, end } = { name: "", ...path }] = path.segments;
  const place = { source: range.source, start, end };
  const text = meant?.header.name;
  faults.push({
    code: "unknown-name",
    message: `Nothing declares \`${name}\`. ${text ? `Did you mean \`${text}\`?` : "Declare it, or correct the name."}`,
    place,
    inclusion: range.inclusion,
    related: meant ? pointTo(meant, "The routine does not use this name.") : [],
    fixes: text ? [{ title: `Change to \`${text}\``, edits: [{ place, text }] }] : [],
  });
}
