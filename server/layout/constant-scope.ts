// Gives names and `^SIZE` their values in the expressions of one declaration.
import {
  type CallExpression,
  type Constant,
  type ConstantContext,
  evaluate,
  isUnknown,
  type NameExpression,
  NOT_CONSTANT,
} from "../../grammar/model/constants";
import { type Declaration, hasModifier, type Unknown } from "../../grammar/model/declarations";
import type { Expression } from "../../grammar/model/expressions";
import { findPath, resolveInScope, topOf } from "../names/lookup";
import { findType, isPartial, partsOf } from "../names/type-lookup";
import { doubtOnValue } from "./build-doubts";
import { doubted, doubtIn, type Figure, unknownFigure, valueIn } from "./figure";
import type { Layouts } from "./layouts";
import { CIRCULAR, unresolvedName } from "./unresolved";
import { vendorNumber, vendorType } from "./vendor-names";

export class ConstantScope implements ConstantContext {
  /** Collects the doubts of the sizes that an expression uses. */
  private doubts: Figure = 0;

  constructor(
    private readonly layouts: Layouts,
    private readonly user: Declaration,
  ) {}

  /** The value of an expression that must be a whole number. */
  figure(expression: Expression): Figure {
    const value = evaluate(expression, this);
    if (isUnknown(value)) return unknownFigure(value);
    if (typeof value !== "number" || !Number.isSafeInteger(value)) {
      const reason =
        typeof value === "number" && Math.abs(value) > 1e15
          ? "It is too large to count."
          : "It rests on a value that is no whole number.";
      return unknownFigure({ reason, cure: "Correct the expression." });
    }
    return doubted(value, doubtIn(this.doubts));
  }

  name({ path, subscripted }: NameExpression): Constant | Unknown {
    const [found, ...others] = this.resolve(path);
    if (!found) return this.undeclared(path, vendorNumber(path, this.user, this.layouts.analysis.settings));
    if (subscripted || others.length > 0) return NOT_CONSTANT;
    this.doubts = doubted(this.doubts, { unconfirmed: doubtOnValue(found) });
    return this.layouts.valueOf(found);
  }

  call({ callee, operands: [operand] }: CallExpression): Constant | Unknown | undefined {
    if ((callee !== "size" && callee !== "len") || operand?.kind !== "name") return undefined;
    const [size, ...others] = this.resolve(operand.path).map((found) => this.layouts.sizeOf(found, operand.wholeArray));
    if (size === undefined)
      return this.undeclared(operand.path, vendorType(operand.path, this.user, this.layouts.analysis.settings)?.size);
    if (others.some((other) => valueIn(other) !== valueIn(size))) {
      return {
        reason: `\`${operand.path.join(".")}\` names several things of different sizes.`,
        cure: "Write more of its path.",
      };
    }
    return this.use(size);
  }

  protected use(figure: Figure): number | Unknown {
    this.doubts = doubted(this.doubts, doubtIn(figure));
    return valueIn(figure) ?? doubtIn(figure).unknown ?? CIRCULAR;
  }

  resolve(path: readonly string[]): Declaration[] {
    const keys = path.map((segment) => segment.toLowerCase());
    for (let length = keys.length; length > 0; length--) {
      const found = this.resolveStart(keys.slice(0, length));
      if (found.length > 0) return found.flatMap((each) => this.resolveWithin(each, keys.slice(length)));
    }
    return [];
  }

  private resolveStart(keys: readonly string[]): Declaration[] {
    const found = resolveInScope(keys, this.user.scope);
    const others = found[0] && isPartial(found[0]) ? [] : found.filter((each) => each !== this.user);
    if (others.length > 0) return others;
    return findType(keys, this.user.scope, this.layouts.analysis).distinct.filter((type) => "header" in type);
  }

  /** Follows the rest of a path into a structure, or into the structure that is a field's type. */
  private resolveWithin(start: Declaration, keys: readonly string[]): Declaration[] {
    if (keys.length === 0) return [start];
    const holder = start.members.length > 0 || isPartial(start) ? start : this.layouts.modelOf(start);
    const parts = holder && isPartial(holder) ? partsOf(holder, this.layouts.analysis).parts : [holder];
    for (let length = keys.length; length > 0; length--) {
      const found = parts.flatMap((part) => (part ? findPath(part, keys.slice(0, length)) : []));
      if (found.length > 0) return found.flatMap((each) => this.resolveWithin(each, keys.slice(length)));
    }
    return [];
  }

  private undeclared(path: readonly string[], vendorFigure: Figure | undefined): number | Unknown {
    if (vendorFigure !== undefined) return this.use(vendorFigure);
    const reason = `\`${path.join(".")}\` is not defined in anything that was read.`;
    return unresolvedName(reason, this.user, "Define it in the source, or under `defines` in `dbl-layout.json`.");
  }
}

/** The `x` of `half ,a2 ,x`. It stands where a value would, but names nothing, so an overlay was meant. */
export function strayOverlayMark(field: Declaration, layouts: Layouts): Expression | undefined {
  const { values, kind } = field.header;
  const [value] = values;
  if (values.length !== 1 || value?.kind !== "name" || kind !== "field" || !field.parent) return undefined;
  if (value.path.join().toLowerCase() !== "x") return undefined;
  return new ConstantScope(layouts, field).resolve(value.path).length === 0 ? value : undefined;
}

/** The value of a literal, a CONST field or an enum member. */
export function constantValue(declaration: Declaration, layouts: Layouts): Constant | Unknown {
  const { header, parent } = declaration;
  const [value, ...more] = header.values;
  if (header.kind === "enum-member" && !value) {
    const previous = parent?.members[parent.members.indexOf(declaration) - 1];
    const before = previous ? layouts.valueOf(previous) : -1;
    return typeof before === "number" ? before + 1 : before;
  }
  const top = topOf(declaration);
  const isLiteral = top.header.kind === "literal" && !hasModifier(top, "external");
  const isConstant =
    isLiteral || header.kind === "enum-member" || hasModifier(top, "const") || hasModifier(declaration, "const");
  if (!isConstant || !value || more.length > 0) return NOT_CONSTANT;
  const constant = evaluate(value, new ConstantScope(layouts, declaration));
  // An alpha of a stated size is padded, so its value is not the literal as written.
  const isPadded = header.type?.kind === "sized" && header.type.letter === "a" && typeof header.type.size === "object";
  return isPadded ? NOT_CONSTANT : constant;
}
