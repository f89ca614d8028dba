// Which subroutines, functions or methods a call may run.
import { frontEndOf } from "../../grammar/front-ends";
import { type Declaration, findModifier, hasModifier } from "../../grammar/model/declarations";
import type { PathSegment } from "../../grammar/model/paths";
import { enclosing, type Scope } from "../../grammar/model/unit";
import { oncePerUnit } from "../../grammar/model/unit-memo";
import { type Analysis, oncePerAnalysisPart } from "../layout/analysis";
import { classLevels } from "./class-members";
import { addTo } from "./lookup";
import { isMacro, type Mention, type Target } from "./mentions";
import { isDeclaration } from "./resolve";
import { linkedFiles, qualifiedName } from "./type-lookup";

const CALLABLE = new Set(["subroutine", "function", "method"]);

export function isScope(target: Target | undefined): target is Scope {
  return target !== undefined && !isMacro(target) && !isDeclaration(target);
}

/** A property's GET and SET are written as methods, but nothing calls them by those names. */
export function isCallable({ keyword, parent, unit }: Scope): boolean {
  return CALLABLE.has(keyword) && parent?.keyword !== "property" && frontEndOf(unit.language).calls !== undefined;
}

export function parametersOf(routine: Scope): Declaration[] {
  return routine.declarationList.direct.filter(({ role }) => role === "parameter");
}

/** The subroutines and functions outside any class, by name in lower case. */
const freeRoutinesOf = oncePerUnit(({ root }) => {
  const routines = new Map<string, Scope[]>();
  const scopes = [...root.children];
  for (const scope of scopes) {
    if (scope.kind === "namespace") for (const child of scope.children) scopes.push(child);
    else if (isCallable(scope) && scope.keyword !== "method") addTo(routines, scope.name.toLowerCase(), scope);
  }
  return routines;
});

/** The file's own come first, then those of its programs, then any in the workspace. */
function freeRoutines(key: string, analysis: Analysis): Scope[] {
  const own = freeRoutinesOf(analysis.unit).get(key);
  if (own) return own;
  const among = (files: ReadonlySet<string> | undefined): Scope[] =>
    analysis.neighbours.declaring("routine", key, files).flatMap(({ unit }) => freeRoutinesOf(unit).get(key) ?? []);
  const linked = linkedFiles(analysis);
  const near = among(linked);
  const found = near.length > 0 || !linked ? near : among(undefined);
  return [...new Map(found.map((each) => [`${each.at.start} ${each.at.source.path}`, each])).values()];
}

const membersOf = oncePerAnalysisPart((owner: Scope) => {
  const methods = new Map<string, Scope[]>();
  for (const child of owner.children) if (isCallable(child)) addTo(methods, child.name.toLowerCase(), child);
  return methods;
});

/** The overloads that a class has or inherits, without those that it overrides or hides. */
function methodsNamed(key: string, owner: Scope, analysis: Analysis): Scope[] {
  const typesOf = (method: Scope): string =>
    parametersOf(method)
      .map(({ header }) => header.type?.text.toLowerCase())
      .join();
  const found: Scope[] = [];
  for (const parts of classLevels(owner, analysis)) {
    const nearer = new Set(found.map(typesOf));
    const methods = parts.flatMap((part) => membersOf(analysis, part).get(key) ?? []);
    found.push(...methods.filter((each) => !nearer.has(typesOf(each))));
  }
  return found;
}

function segmentOf({ use }: Mention): PathSegment | undefined {
  return use?.path.segments[use.segment];
}

function followsNew({ use, role }: Mention): boolean {
  if (role !== "type" || !use || use.segment < use.path.segments.length - 1) return false;
  const { start } = use.path;
  return /\bnew\s+$/i.test(use.site.source.text.slice(Math.max(0, start - 40), start));
}

/** Whether a word is written like a call, and is not known to be data. */
export function looksLikeCall(mention: Mention): boolean {
  const { role, place, targets } = mention;
  if (role === "routine") return place.source.text[place.start - 1] !== "^";
  const hasArguments = segmentOf(mention)?.suffixes[0]?.bracket === "(";
  return (role === "data" || role === "member") && hasArguments && targets.every(isScope);
}

/** All that a call may run, whatever its arguments. */
export function overloadsOf(mention: Mention, analysis: Analysis): Scope[] {
  const { use, site, role, targets } = mention;
  const key = segmentOf(mention)?.key;
  if (!use || !key || !frontEndOf(analysis.unit.language).calls) return [];
  const scopes = targets.filter(isScope);
  if (followsNew(mention)) {
    if (segmentOf(mention)?.suffixes[0]?.bracket === "[") return [];
    const parts = scopes.flatMap((type) => classLevels(type, analysis).next().value ?? []);
    return parts.flatMap((part) => membersOf(analysis, part).get(key) ?? []).filter((each) => !isStatic(each));
  }
  if (scopes.some(isCallable))
    return scopes.flatMap((each) => (each.parent ? methodsNamed(key, each.parent, analysis) : each));
  if (role === "member" || targets.length > 0 || !looksLikeCall(mention)) return [];
  if (use.segment > 0) {
    const written = use.path.segments.slice(0, use.segment + 1).map((each) => each.key);
    const inNamespace = use.meanings.length === 0 ? freeRoutines(key, analysis) : [];
    return inNamespace.filter((each) => `.${qualifiedName(each)}`.endsWith(`.${written.join(".")}`));
  }
  const owner = enclosing(site.scope, "class");
  const methods = owner ? methodsNamed(key, owner, analysis) : [];
  return methods.length > 0 ? methods : freeRoutines(key, analysis);
}

function isStatic(method: Scope): boolean {
  return findModifier(method, "static") !== undefined;
}

function takes(routine: Scope, count: number): boolean {
  if (routine.keyword !== "method") return true;
  const parameters = parametersOf(routine);
  const isOptional = (each: Declaration): boolean =>
    each.header.values.length > 0 || ["opt", "optional", "params"].some((word) => hasModifier(each, word));
  const isOpenEnded = findModifier(routine, "varargs") || parameters.some((each) => hasModifier(each, "params"));
  return count > parameters.findLastIndex((each) => !isOptional(each)) && (count <= parameters.length || !!isOpenEnded);
}

/** The overloads that take as many arguments as the call has; all, if none does. Types are not compared. */
export function calleesOf(mention: Mention, analysis: Analysis): Scope[] {
  const overloads = overloadsOf(mention, analysis);
  const count = segmentOf(mention)?.suffixes[0]?.operands.length;
  if (overloads.length < 2 || count === undefined) return overloads;
  const fitting = overloads.filter((each) => takes(each, count));
  return fitting.length > 0 ? fitting : overloads;
}

/** The routines that a word calls or declares. */
export function routinesMeantBy(mention: Mention, analysis: Analysis): Scope[] {
  if (mention.role !== "definition") return calleesOf(mention, analysis);
  return mention.targets.filter(isScope).filter(isCallable);
}
