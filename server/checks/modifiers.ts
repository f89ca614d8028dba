// Where each modifier may stand, on which targets, and with which others. A statement gets one such fault.
import { type Declaration, type DeclarationKind, hasModifier, type Modifier } from "../../grammar/model/declarations";
import { indentWidth } from "../../grammar/model/edits";
import { accessModifiers, accessOf, statedAccess, widens } from "../layout/access";
import { mayUseUnreadNames } from "../layout/unresolved";
import { type Checker, type DeclarationInContext, pointTo } from "./checker";
import type { Code } from "./codes";
import { removeModifiers, setModifiers } from "./fixes";
import { capitalNamed, named } from "./wording";

const ACCESS = ["public", "protected", "internal", "private"];
const STORAGE = ["local", "stack", "static"];
const CONSTANCY = ["const", "readonly"];
const OF_STRUCTURES = ["cls", "byref", "partial"];
const OF_METHODS = ["virtual", "override", "abstract", "async", "varargs"];
const OF_PARAMETERS = ["in", "out", "inout", "opt", "optional", "req", "required", "mismatch", "byval"];

/** What each kind of block cannot have, wherever it stands. */
const NEVER = new Map<DeclarationKind, readonly string[]>([
  ["record", [...OF_STRUCTURES, ...OF_METHODS, ...OF_PARAMETERS]],
  ["structure", [...STORAGE, "const", ...OF_METHODS, ...OF_PARAMETERS]],
  ["common", ["stack", ...OF_STRUCTURES, ...OF_METHODS, ...OF_PARAMETERS]],
  ["literal", ["stack", ...OF_STRUCTURES, ...OF_METHODS, ...OF_PARAMETERS]],
  [
    "global",
    ["public", "protected", "private", ...STORAGE, ...CONSTANCY, ...OF_STRUCTURES, ...OF_METHODS, ...OF_PARAMETERS],
  ],
]);

/** Modifiers that have to go, and why. */
interface Objection {
  readonly code: Code;
  readonly modifiers: readonly Modifier[];
  readonly reason: string;
  readonly severity?: "warning";
}

export function checkModifiers(subject: DeclarationInContext, checker: Checker): void {
  const { declaration } = subject;
  const { modifiers, kind } = declaration.header;
  if (modifiers.length === 0 || kind === "enum") return;
  const objection =
    foreign(declaration) ??
    misplaced(subject) ??
    misplacedOnField(subject) ??
    conflicting(declaration) ??
    unsupported(declaration, checker);
  if (!objection) {
    checkAccess(subject, checker);
    return;
  }
  const { code, modifiers: unwanted, reason, severity } = objection;
  const words = unwanted.map(({ word }) => word.toUpperCase()).join(" ");
  checker.report(code, declaration, `${reason} Remove ${words}.`, {
    span: { start: unwanted[0]?.start ?? 0, end: unwanted.at(-1)?.end ?? 0 },
    fixes: [removeModifiers(declaration, unwanted)],
    ...(severity && { severity }),
  });
}

function among({ header }: Declaration, words: readonly string[]): Modifier[] {
  return header.modifiers.filter(({ word }) => words.includes(word));
}

function objectTo(code: Code, modifiers: readonly Modifier[], reason: string): Objection | undefined {
  return modifiers.length > 0 ? { code, modifiers, reason } : undefined;
}

function foreign(declaration: Declaration): Objection | undefined {
  const { header, scope } = declaration;
  const reason = `${capitalNamed(declaration)} has a modifier that belongs to another kind of declaration.`;
  const objection = objectTo("misplaced-modifier", among(declaration, NEVER.get(header.kind) ?? []), reason);
  if (objection || header.kind !== "structure" || !isInDataDivision(declaration)) return objection;
  const local = `${capitalNamed(declaration)} is local to its ${scope.keyword === "main" ? "routine" : scope.keyword}, so it has no access level.`;
  return objectTo("misplaced-modifier", among(declaration, ACCESS), local);
}

/** Whether it certainly belongs to a routine, and not to a class or namespace after one that lacks its end. */
function isInDataDivision({ scope }: Declaration): boolean {
  return scope.kind === "routine" && !scope.implicit && scope.procedure !== undefined;
}

/** The compiler has messages for these, but when it gives them is unconfirmed. */
function misplacedOnField({ declaration, record }: DeclarationInContext): Objection | undefined {
  if (declaration.header.kind !== "field" || record?.header.kind !== "record") return undefined;
  const warn = (words: readonly string[], reason: string): Objection | undefined => {
    const objection = objectTo(
      "misplaced-modifier",
      among(declaration, words),
      `${capitalNamed(declaration)} ${reason}.`,
    );
    return objection && { ...objection, severity: "warning" };
  };
  if (isInDataDivision(record)) return warn(ACCESS, "is in a routine's record, where a field has no access level");
  if (record.scope.kind !== "class" || record.header.name === undefined || !record.ended) return undefined;
  if (CONSTANCY.some((word) => hasModifier(record, word))) return undefined;
  return warn(CONSTANCY, `is in ${named(record)}, which can be written as a whole`);
}

function misplaced({ declaration, section }: DeclarationInContext): Objection | undefined {
  const { header, scope } = declaration;
  if (header.kind !== "record" && header.kind !== "group") return undefined;
  const object = (words: readonly string[], reason: string): Objection | undefined =>
    objectTo("misplaced-modifier", among(declaration, words), `${capitalNamed(declaration)} ${reason}.`);
  if (header.kind === "record" && section)
    return object([...ACCESS, ...STORAGE, ...CONSTANCY], `is in ${named(section)}, whose records take no modifier`);
  if (scope.kind === "class")
    return header.kind === "record"
      ? object(["local", "stack"], "belongs to a class, and only a routine's record can be LOCAL or STACK")
      : undefined;
  // The header of a class may stand in text that was not read.
  if ((scope.kind === "file" || scope.implicit) && mayUseUnreadNames(declaration)) return undefined;
  if (header.kind === "group") return object(ACCESS, "is outside a class, where a group has no access level");
  return object(
    [...ACCESS, ...CONSTANCY],
    "is not a class's record, so it cannot have an access level, CONST or READONLY",
  );
}

function conflicting(declaration: Declaration): Objection | undefined {
  if (declaration.header.modifiers.length < 2) return undefined;
  for (const family of [ACCESS, STORAGE, CONSTANCY]) {
    const stated = among(declaration, family);
    const words = stated.map(({ word }) => word.toUpperCase());
    const allowed = words.slice(0, 2).sort().join(" ") === "INTERNAL PROTECTED" ? 2 : 1;
    if (stated.length <= allowed) continue;
    const [first, second] = [words.slice(0, allowed).join(" "), words[allowed]];
    const reason = first === second ? `says ${first} twice` : `cannot be both ${first} and ${second}`;
    return objectTo("conflicting-modifiers", stated.slice(allowed), `${capitalNamed(declaration)} ${reason}.`);
  }
  return undefined;
}

function unsupported(declaration: Declaration, { platform, analysis }: Checker): Objection | undefined {
  const isStructure = declaration.header.kind === "structure";
  const { target } = analysis.settings;
  if (platform === "traditional") {
    const modifiers = among(declaration, isStructure ? ["internal", "byref", "readonly"] : ["internal"]);
    const reason = `${capitalNamed(declaration)} has a modifier that needs Synergy .NET, but the target is \`${target}\`.`;
    return objectTo("unsupported-on-target", modifiers, reason);
  }
  if (platform !== "dotnet" || !isStructure || declaration.scope.kind !== "class") return undefined;
  const reason = `On .NET, a class's ${named(declaration)} can only be PUBLIC or INTERNAL.`;
  return objectTo("unsupported-on-target", among(declaration, ["protected", "private"]), reason);
}

function checkAccess({ declaration, parent, record }: DeclarationInContext, checker: Checker): void {
  const own = statedAccess(declaration);
  const inherited = own && parent && accessOf(parent);
  if (!own || !inherited || !record || !widens(own, inherited.level)) return;
  const holder = inherited.statedOn ?? record;
  // A structure's access is that of a type, and does not limit its members.
  if (holder.header.kind === "structure" || conflicting(holder) || mayBeLoose(declaration, record)) return;
  const modifiers = accessModifiers(declaration);
  const level = inherited.level.toUpperCase();
  const message = `${capitalNamed(declaration)} is ${own.toUpperCase()}, but ${named(holder)} is ${level}${inherited.statedOn ? "" : " by default"}, and a member cannot be more accessible than what holds it. Narrow the member, or widen the ${holder.header.kind}.`;
  const canWiden = holder === record && !widens(inherited.level, own);
  checker.report("widened-access", declaration, message, {
    span: { start: modifiers[0]?.start ?? 0, end: declaration.header.nameSpan.end },
    related: pointTo(holder, `${capitalNamed(holder)} is ${level}.`),
    fixes: [
      setModifiers(`Make ${named(declaration)} ${inherited.level}`, declaration, modifiers, inherited.level),
      canWiden ? setModifiers(`Make ${named(holder)} ${own}`, holder, accessModifiers(holder), own) : undefined,
    ],
  });
}

/** Without ENDRECORD, only its indentation tells a class's own field from one more member of the record above it. */
function mayBeLoose({ parent, at }: Declaration, record: Declaration): boolean {
  const [first] = record.members;
  if (parent !== record || record.ended || !first) return false;
  return indentWidth(at) <= indentWidth(record.at) && indentWidth(at) < indentWidth(first.at);
}
