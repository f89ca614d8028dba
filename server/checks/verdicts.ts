// A record whose members name nothing outside them is checked once, however often its file is edited or included.
import { Declaration, hasModifier } from "../../grammar/model/declarations";
import { DeferredMembers } from "../../grammar/model/deferred";
import type { Expression } from "../../grammar/model/expressions";
import type { Fault } from "../../grammar/model/faults";
import { isBuiltInType } from "../layout/built-in-types";
import { mayUseUnreadNames } from "../layout/unresolved";
import type { Checker } from "./checker";
import { saysStack } from "./doubtful-fields";

/** In a file of more characters than this, members are checked on a copy, so that they need not all stay in memory. */
const LARGE_FILE = 250_000;

/** Runs `check` on a top-level declaration, unless its text is known to be clean in the same circumstances. */
export function* checkOnce(
  top: Declaration,
  checker: Checker,
  check: (top: Declaration) => Generator<void>,
): Generator<void> {
  const run = soleRunOf(top);
  if (!run) return yield* check(top);
  const circumstances = circumstancesOf(top, run, checker);
  const known = run.verdict?.header === top.header ? run.verdict : undefined;
  if (known?.cleanIn.has(circumstances)) {
    checker.selfContained.add(top).add(run);
    return;
  }
  const copy = run.isBuilt || run.source.text.length <= LARGE_FILE ? undefined : copyOf(top, run);
  const { declaration, faults } = copy ?? { declaration: top, faults: run.contents.faults.all };
  if (faults.length > 0 || !declaration.members.every((member) => isSelfContained(member, checker)))
    return yield* check(top);
  checker.selfContained.add(top).add(run);
  const faultsBefore = checker.faults.length;
  yield* check(declaration);
  if (checker.faults.length === faultsBefore)
    run.keep({ header: top.header, cleanIn: (known?.cleanIn ?? new Set<string>()).add(circumstances) });
}

/** The members, if they are one block, and the header does not bring in other declarations. */
function soleRunOf(top: Declaration): DeferredMembers | undefined {
  const { header, role, headless, unreadAtEnd, inclusion } = top;
  if (role !== "layout" || !top.hasMembers || headless || unreadAtEnd || inclusion?.kind === "repository")
    return undefined;
  const [run, more] = top.memberList.parts;
  const standsAlone = !header.overlay && !header.type && !hasModifier(top, "partial");
  return standsAlone && !more && run instanceof DeferredMembers ? run : undefined;
}

/** All that the rules may ask about a self-contained record, beside its text and its macros. */
function circumstancesOf(
  top: Declaration,
  { order }: DeferredMembers,
  { analysis: { settings }, branches }: Checker,
): string {
  const { scope, ended } = top;
  const flags = [
    settings.targetKnown,
    scope.implicit,
    saysStack(scope),
    scope.procedure !== undefined,
    ended,
    mayUseUnreadNames(top),
    scope.unit.doubtful.length > 0,
    // Uncertain conditionals silence rules: one among the members, one around the header alone, and any earlier one.
    branches.openWithin(top),
    branches.separate(top, { scope, order }),
    branches.openBetween(scope.unit, -1, order),
  ];
  const bits = flags.reduce((all, flag) => all * 2 + Number(flag), 0);
  return `${settings.target} ${settings.compiler.rank} ${scope.kind} ${scope.keyword} ${bits}`;
}

function copyOf(top: Declaration, run: DeferredMembers): { declaration: Declaration; faults: readonly Fault[] } {
  const declaration = new Declaration(top.header, top, top.scope, top.role);
  declaration.last = top.last;
  declaration.lastOrder = top.lastOrder;
  declaration.ended = top.ended;
  declaration.macros = top.macros;
  const { declarations, faults } = run.buildUnder(declaration);
  for (const member of declarations.all) declaration.memberList.push(member);
  return { declaration, faults: faults.all };
}

function isSelfContained(member: Declaration, checker: Checker): boolean {
  const { type, dimensions, position, values, modifiers } = member.header;
  // Whether a member with a modifier is meant as one depends on how its record's header is indented.
  if (modifiers.length > 0 || (member.macros && checker.branches.affect(member))) return false;
  // A line that stops short is right or wrong by what follows it.
  if (member.at.source.text[member.at.end - 1] === ",") return false;
  const named = type?.kind === "handle" ? type.of : type;
  const hasOwnType =
    named === undefined ||
    (named.kind === "sized"
      ? isLiteral(named.size) && isLiteral(named.places)
      : named.kind === "named" && isBuiltInType(named.path));
  return (
    hasOwnType &&
    isLiteral(position) &&
    dimensions.every(isLiteral) &&
    values.every(isLiteral) &&
    member.members.every((inner) => isSelfContained(inner, checker))
  );
}

/** Whether an expression has no name in it. */
function isLiteral(expression: Expression | "*" | undefined): boolean {
  let left = expression;
  for (; typeof left === "object" && left.kind === "binary"; left = left.left) if (!isLiteral(left.right)) return false;
  if (typeof left !== "object") return true;
  if (left.kind === "opaque") return !left.unknown;
  if (left.kind === "unary") return isLiteral(left.operand);
  return left.kind === "call" ? left.operands.every(isLiteral) : left.kind !== "name";
}
