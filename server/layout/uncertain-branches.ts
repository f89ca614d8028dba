// Conditionals that the real build may decide otherwise: they test a target that is not known, or a name that unread
// text may define.

import { isVersionMacro } from "../../grammar/dbl/preprocess/built-in-macros";
import type { Declaration } from "../../grammar/model/declarations";
import type { Expression } from "../../grammar/model/expressions";
import { countLeading } from "../../grammar/model/sorted";
import { textOf } from "../../grammar/model/source";
import type { Conditional, Unit } from "../../grammar/model/unit";

/** From this order on, `innermost` is the nearest doubtful conditional around a statement. */
interface Stretch {
  readonly order: number;
  readonly innermost: Conditional | undefined;
}

/** The index of the first item whose order is above `order`. */
export function indexAfter(items: readonly { readonly order: number }[], order: number): number {
  return countLeading(items, (item) => item.order <= order);
}

const TESTED_NAME = /(?<![.^%\w$])[a-z_$][\w$]*/g;

export class UncertainBranches {
  private readonly byUnit = new Map<Unit, { conditionals: Conditional[]; stretches: Stretch[] }>();

  constructor(private readonly targetKnown: boolean) {}

  /** Whether the real build may leave the statement out. */
  surround({ scope, order }: Declaration): boolean {
    return this.innermostAt(scope.unit, order) !== undefined;
  }

  /** Whether the real build may compile one of the two without the other. */
  separate(one: Declaration, other: Pick<Declaration, "scope" | "order">): boolean {
    return this.innermostAt(one.scope.unit, one.order) !== this.innermostAt(other.scope.unit, other.order);
  }

  /** Whether one opens after the statement with order `from`, and no later than `to`. */
  openBetween(unit: Unit, from: number, to: number): boolean {
    const { conditionals } = this.of(unit);
    return indexAfter(conditionals, from) < indexAfter(conditionals, to);
  }

  /** Whether one stands before the declaration in its routine or class. */
  precede({ scope, order }: Declaration): boolean {
    const { conditionals } = this.of(scope.unit);
    const at = conditionals[indexAfter(conditionals, order) - 1]?.at;
    return at !== undefined && (scope.implicit || at.source !== scope.at.source || at.start > scope.at.start);
  }

  /** Whether the real build may give a block other members. One right after its last member may hold more. */
  openWithin({ scope, order, lastOrder, ended }: Declaration): boolean {
    return this.openBetween(scope.unit, order, ended ? lastOrder : lastOrder + 1);
  }

  /** Whether the real build may give the macros and names in a statement other values. */
  affect({ scope: { unit }, order, macros, header: { type, dimensions } }: Declaration): boolean {
    const isDoubtful = macros?.some((macro) => {
      if (macro.doubt) return true;
      if (!macro.nameAt) return !this.targetKnown && macro.name.toLowerCase() === "d_addrsize";
      const branch = this.innermostAt(unit, macro.order);
      return branch !== undefined && order > branch.lastOrder;
    });
    if (isDoubtful) return true;
    const hasNames = (type?.kind === "sized" && usesNames(type.size)) || dimensions.some(usesNames);
    return hasNames && this.openBetween(unit, -1, order);
  }

  private innermostAt(unit: Unit, order: number): Conditional | undefined {
    if (unit.conditionals.length === 0) return undefined;
    const { stretches } = this.of(unit);
    return stretches[indexAfter(stretches, order) - 1]?.innermost;
  }

  private of(unit: Unit): { conditionals: Conditional[]; stretches: Stretch[] } {
    let found = this.byUnit.get(unit);
    if (!found) {
      const conditionals = doubtfulIn(unit, this.targetKnown);
      found = { conditionals, stretches: stretchesOf(conditionals) };
      this.byUnit.set(unit, found);
    }
    return found;
  }
}

function doubtfulIn({ conditionals, macros, fragment, unreadFrom }: Unit, targetKnown: boolean): Conditional[] {
  const uncertainFrom = fragment ? -1 : (unreadFrom ?? Number.POSITIVE_INFINITY);
  // A macro that the unit defines anywhere, such as an include's guard, is taken to be its own.
  const ownMacros = new Set(macros.map(({ name }) => name.toLowerCase()));
  return conditionals.filter(({ at, order, testsTarget, doubt }) => {
    if (doubt) return true;
    if (testsTarget) return !targetKnown;
    const names = order > uncertainFrom ? textOf(at).toLowerCase().match(TESTED_NAME) : undefined;
    return names?.some((name) => !ownMacros.has(name) && !isVersionMacro(name));
  });
}

function stretchesOf(conditionals: readonly Conditional[]): Stretch[] {
  const stretches: Stretch[] = [];
  const open: Conditional[] = [];
  const closeBefore = (order: number): void => {
    for (let last = open.at(-1); last && last.lastOrder < order; last = open.at(-1)) {
      open.pop();
      stretches.push({ order: last.lastOrder, innermost: open.at(-1) });
    }
  };
  for (const conditional of conditionals) {
    closeBefore(conditional.order);
    open.push(conditional);
    stretches.push({ order: conditional.order, innermost: conditional });
  }
  closeBefore(Number.POSITIVE_INFINITY);
  return stretches;
}

function usesNames(expression: Expression | "*" | undefined): boolean {
  let left = expression;
  for (; typeof left === "object" && left.kind === "binary"; left = left.left) if (usesNames(left.right)) return true;
  return typeof left === "object" && left.kind !== "number" && (left.kind !== "unary" || usesNames(left.operand));
}
