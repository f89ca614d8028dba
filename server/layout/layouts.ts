import { type Constant, evaluate } from "../../grammar/model/constants";
import { type Declaration, hasModifier, type Unknown } from "../../grammar/model/declarations";
import type { Expression } from "../../grammar/model/expressions";
import { topOf } from "../names/lookup";
import { isPartial, partsOf } from "../names/type-lookup";
import type { Analysis } from "./analysis";
import { Arrangement } from "./arrangement";
import { ConstantScope, constantValue } from "./constant-scope";
import { type Figure, unknownFigure } from "./figure";
import { MeasuredNode } from "./measured-node";
import { Dependencies, Memo } from "./memo";
import type { LayoutNode } from "./node";
import { applyClsRules, mergeParts } from "./structures";
import { CIRCULAR } from "./unresolved";

/** The figures of one analysis. Each top-level declaration is laid out when something in it is first asked for. */
export class Layouts {
  private readonly nodes = new Map<Declaration, MeasuredNode>();
  private readonly dependencies = new Dependencies();
  private readonly arranged = new Memo(this.dependencies, (top) => this.arrange(top));
  private readonly loneFields = new Memo(this.dependencies, (field) => this.measureAlone(field));
  private readonly values = new Memo(this.dependencies, (declaration) => constantValue(declaration, this));

  constructor(readonly analysis: Analysis) {}

  /** The declaration may be of another file, as the members of a structure from there are. */
  of(declaration: Declaration): LayoutNode {
    const subject = declaration.header.kind === "enum-member" ? topOf(declaration) : declaration;
    const node = this.measured(subject) ?? new MeasuredNode(subject, undefined);
    if (!this.nodes.has(subject)) node.element = unknownFigure(CIRCULAR);
    return node;
  }

  /** The value of an expression that stands in `user`'s statement. */
  constant(expression: Expression, user: Declaration): Constant | Unknown {
    return evaluate(expression, new ConstantScope(this, user));
  }

  /** The value of a literal, a CONST field or an enum member. */
  valueOf(declaration: Declaration): Constant | Unknown {
    return this.values.get(declaration) ?? CIRCULAR;
  }

  /** The structure or enum that is a field's type. */
  modelOf(declaration: Declaration): Declaration | undefined {
    return this.sized(declaration)?.model;
  }

  figure(expression: Expression, user: Declaration): Figure {
    const plain = expression.kind === "number" ? Number(expression.digits) : undefined;
    return plain !== undefined && Number.isSafeInteger(plain)
      ? plain
      : new ConstantScope(this, user).figure(expression);
  }

  /** What `^SIZE` gives: one element, or with `[]` all. */
  sizeOf(declaration: Declaration, wholeArray: boolean): Figure {
    const node = this.sized(declaration);
    return node ? (wholeArray ? node.total : node.element) : unknownFigure(CIRCULAR);
  }

  /** Undefined while the declaration is itself being measured. */
  measured(declaration: Declaration): MeasuredNode | undefined {
    const top = topOf(declaration);
    this.arranged.get(isPartial(top) ? (partsOf(top, this.analysis).parts[0] ?? top) : top);
    if (!this.nodes.has(declaration) && isPartial(top)) this.arranged.get(top);
    return this.nodes.get(declaration);
  }

  /** A field's size does not depend on its record, so asking for it cannot close a circle through that record. */
  private sized(declaration: Declaration): MeasuredNode | undefined {
    return declaration.header.kind === "field" ? this.loneFields.get(declaration) : this.measured(declaration);
  }

  private measureAlone(field: Declaration): MeasuredNode {
    const node = new MeasuredNode(field, undefined);
    new Arrangement(this, () => {}).measure(node);
    return node;
  }

  private arrange(top: Declaration): true {
    this.analysis.work.layoutsMade++;
    const { parts, mayHaveMore } = isPartial(top) ? partsOf(top, this.analysis) : { parts: [top], mayHaveMore: false };
    const tops = parts.map((part) =>
      new Arrangement(this, (node) => node.parent && this.nodes.set(node.declaration, node)).arrangeTop(part),
    );
    if (tops.length > 1 || mayHaveMore) mergeParts(tops, mayHaveMore);
    for (const node of tops) {
      if (node.kind === "structure" && hasModifier(node.declaration, "cls")) applyClsRules(node);
      this.nodes.set(node.declaration, node);
    }
    return true;
  }
}
