// Expands `.INCLUDE "name" REPOSITORY` into the declarations that the compiler would see.
import { type Declaration, type DeclaredType, type Header, NONE, type Unknown } from "../../model/declarations";
import type { Expression } from "../../model/expressions";
import type { Inclusion } from "../../model/unit";
import type { ParseState } from "../build/parse-state";
import type { UnitBuilder } from "../build/unit-builder";
import type { RepositoryInclude } from "./repository-options";

export class RepositoryExpansion {
  constructor(
    private readonly include: RepositoryInclude,
    private readonly inclusion: Inclusion,
    private readonly state: ParseState,
    private readonly builder: UnitBuilder,
  ) {}

  /** Even without the structure, the line tells which block it opens, so only its members are unknown. */
  expand(definition: Declaration | Unknown): void {
    const { include, inclusion, builder, state } = this;
    const { product, productWords, problem } = include;
    if (problem) state.reportProblem(problem);
    if (problem && productWords.length !== 1) {
      // It may have been meant to open a block, or to add to the open one.
      builder.noteUnreadText(state.unreadable());
      return;
    }
    if (product !== "norecord") builder.declare(this.header(product, definition));
    if ("reason" in definition) {
      builder.blocks.noteUnread(definition);
    } else if (problem) {
      builder.blocks.noteUnread({ reason: problem.message, cure: "Correct that line." });
    } else if (include.noFields) {
      const type = { kind: "like", model: definition, sizeOnly: true, text: "a", ...include.nameSpan } as const;
      builder.declare({
        ...this.header("field", definition),
        name: undefined,
        modifiers: NONE,
        overlay: undefined,
        dimensions: NONE,
        type,
      });
    } else {
      const opened = product === "record" || product === "structure" ? builder.blocks.innermost : undefined;
      if (opened) opened.copied = { structure: definition, prefix: include.prefix ?? "" };
      this.addMembers(definition);
    }
    state.moveTo(inclusion.at, inclusion.parent);
    if (product === "group" || product === "enum" || (include.end && product !== "norecord")) {
      builder.take({ kind: "end", closes: product });
    } else if (include.end && builder.blocks.innermost) {
      builder.take({ kind: "end", closes: builder.blocks.innermost.header.kind });
    }
  }

  private header(kind: Header["kind"], definition: Declaration | Unknown): Header {
    const { name, nameSpan, productName, modifiers, overlay, dimensions = NONE } = this.include;
    return {
      kind,
      name: (productName?.text ?? name) || undefined,
      nameSpan: productName?.span ?? nameSpan,
      modifiers,
      type: undefined,
      dimensions,
      overlay,
      values: NONE,
      comment: "header" in definition ? definition.header.comment : undefined,
    };
  }

  private addMembers(parent: Declaration): void {
    const { builder, state, inclusion } = this;
    for (const member of parent.members) {
      state.moveTo(member.at, inclusion);
      if (member.unreadBefore) builder.blocks.noteUnread(member.unreadBefore);
      const { header } = member;
      if (header.hiddenFromDbl && (header.position || header.overlay)) continue;
      builder.declare(this.asIncluded(header));
      if (header.kind !== "group") continue;
      this.addMembers(member);
      builder.take({ kind: "end", closes: "group" });
    }
    if (parent.unreadAtEnd) builder.blocks.noteUnread(parent.unreadAtEnd);
  }

  private asIncluded(header: Header): Header {
    const { prefix = "", noPrecision } = this.include;
    if (!prefix && !noPrecision && !header.hiddenFromDbl) return header;
    const name = header.name === undefined ? undefined : prefix + header.name;
    return {
      ...header,
      name: header.hiddenFromDbl ? undefined : name,
      hiddenName: header.hiddenFromDbl ? name : undefined,
      type: noPrecision ? withoutPrecision(header.type) : header.type,
      position: header.position && withPrefix(header.position, prefix),
    };
  }
}

function withoutPrecision(type: DeclaredType | undefined): DeclaredType | undefined {
  return type?.kind === "sized" && type.places
    ? { ...type, places: undefined, text: type.text.replace(/\..*/, "") }
    : type;
}

function withPrefix(position: Expression, prefix: string): Expression {
  if (position.kind === "binary") return { ...position, left: withPrefix(position.left, prefix) };
  return position.kind === "name" ? { ...position, path: position.path.map((segment) => prefix + segment) } : position;
}
