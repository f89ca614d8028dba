// Which conditionals a node's figures rest on.
import type { Declaration } from "../../grammar/model/declarations";
import type { Conditional } from "../../grammar/model/unit";
import { topOf } from "../names/lookup";
import type { Layouts } from "./layouts";
import type { LayoutNode } from "./node";

/** Those around or within its top-level declaration as far as its end, and around the macros and types used there. */
export function conditionalsUnder(node: LayoutNode, layouts: Layouts): Conditional[] {
  const found = new Set<Conditional>();
  const seenModels = new Set<Declaration>();
  let outermost = node;
  for (let owner = node.parent; owner; owner = owner.parent) if (owner.model) outermost = owner;
  const pending = [outermost.declaration];
  for (const subject of pending) {
    const { conditionals } = subject.scope.unit;
    const collect = (from: number, to: number): void => {
      for (const conditional of conditionals)
        if (conditional.order <= to && conditional.lastOrder >= from) found.add(conditional);
    };
    const macroOrders = new Set<number>();
    const visit = (declaration: Declaration): void => {
      if (declaration.order > subject.lastOrder) return;
      for (const { order, nameAt } of declaration.macros ?? []) if (nameAt) macroOrders.add(order);
      const model = declaration.header.type?.kind === "named" ? layouts.modelOf(declaration) : undefined;
      if (model?.header.kind === "structure" && !seenModels.has(model)) {
        seenModels.add(model);
        pending.push(model);
      }
      declaration.members.forEach(visit);
    };
    const top = topOf(subject);
    visit(top);
    collect(top.order, subject.lastOrder);
    // A conditional right after the last member may have left members out.
    if (subject.members.length > 0 && !subject.ended) {
      for (const conditional of trailing(conditionals, subject)) found.add(conditional);
    }
    for (const order of macroOrders) collect(order, order);
  }
  return [...found];
}

function trailing(conditionals: readonly Conditional[], block: Declaration): Conditional[] {
  return conditionals.filter(({ order, holds }) => order === block.lastOrder + 1 && holds !== true);
}
