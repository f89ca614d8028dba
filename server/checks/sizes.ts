// Types, sizes and dimensions as they are stated, and the members of a group that states a size.
import { type Declaration, hasModifier } from "../../grammar/model/declarations";
import type { Expression } from "../../grammar/model/expressions";
import { textOf } from "../../grammar/model/source";
import { isBuiltInType } from "../layout/built-in-types";
import { isExternal } from "../layout/overlay-base";
import { INTEGER_SIZES, type SizedType } from "../layout/sized-types";
import { mayUseUnreadNames } from "../layout/unresolved";
import type { Checker, DeclarationInContext } from "./checker";
import { resize } from "./fixes";
import { looksSized } from "./unknown-types";
import { bytesTaken, capitalNamed, counted, named } from "./wording";

export const MOST_DIGITS = 28;

export function checkDimensions({ declaration, record }: DeclarationInContext, checker: Checker): void {
  const { dimensions, values, type } = declaration.header;
  const isStored = record?.role === "layout" && !isExternal(record) && !hasModifier(record, "cls");
  if (isStored && values.length === 0 && dimensions.includes("*") && type?.kind !== "handle") {
    const message = `Only a parameter can have \`*\` as a dimension. State how many elements ${named(declaration)} has.`;
    checker.report("invalid-size", declaration, message);
    return;
  }
  for (const dimension of dimensions) {
    if (dimension !== "*" && reportText(dimension, "A dimension", declaration, checker)) return;
    const count = dimension === "*" ? undefined : checker.sizes.valueOf(dimension, declaration);
    if (dimension === "*" || count === undefined || count >= 1) continue;
    const message = `A dimension of ${named(declaration)} is ${count}. Make it at least 1.`;
    checker.report("invalid-size", declaration, message, { span: dimension });
    return;
  }
}

function reportText(expression: Expression, part: string, declaration: Declaration, checker: Checker): boolean {
  if (expression.kind !== "string" || checker.branches.affect(declaration)) return false;
  const message = `${part} of ${named(declaration)} is text. Write a number, and a comma before any initial value.`;
  checker.report("invalid-size", declaration, message, { span: expression });
  return true;
}

export function checkType(subject: DeclarationInContext, checker: Checker): void {
  const { declaration } = subject;
  const { kind, type } = declaration.header;
  if (!type || (kind !== "field" && kind !== "group")) return;
  if (kind === "group" && !mayBeGroupType(declaration)) {
    const message = `${capitalNamed(declaration)} cannot be of type \`${type.text}\`. Use \`a\`, \`d\` or \`i\`.`;
    checker.report("invalid-type", declaration, message, { span: type });
  } else if (type.kind !== "sized") {
    return;
  } else if (type.letter === "n" && subject.record?.role === "layout") {
    const message = `Only a parameter can be of type \`n\`. Make ${named(declaration)} a \`d\` or an \`i\`.`;
    checker.report("invalid-type", declaration, message, { span: type });
  } else if (typeof type.size === "object") {
    if (reportText(type.size, "The size", declaration, checker)) return;
    const size = checker.sizes.valueOf(type.size, declaration);
    if (size === undefined || reportImpossibleSize(declaration, type, size, checker)) return;
    if (kind === "group" && size > 0) checkOverflow(declaration, type, size, checker);
  } else if (kind === "field" && lacksSize(subject, type)) {
    const message = type.size
      ? `${capitalNamed(declaration)} takes its size from its initial value, but has none. Give it a value or a size.`
      : `${capitalNamed(declaration)} has no size. State one, as in \`${type.letter}10\`.`;
    checker.report("invalid-size", declaration, message, { span: type });
  }
}

function mayBeGroupType(group: Declaration): boolean {
  const { type } = group.header;
  if (type?.kind === "sized") return type.letter === "n" ? group.role === "parameter" : type.letter !== "p";
  if (type?.kind !== "named") return type?.kind !== "handle";
  if (looksSized(type.text)) return false;
  // The compiler's own macros start with `D_`, and unread text may define any other.
  return /^d_/i.test(type.text) || (!isBuiltInType(type.path) && mayUseUnreadNames(group));
}

function lacksSize({ declaration, record }: DeclarationInContext, { letter }: SizedType): boolean {
  if (!record || declaration.header.values.length > 0 || letter === "i" || letter === "n") return false;
  const sizeIsElsewhere = record.role === "parameter" || isExternal(record);
  // After a last comma, the value follows on a line that a directive cut off.
  return !sizeIsElsewhere && !hasModifier(record, "cls") && !textOf(declaration.at).endsWith(",");
}

function reportImpossibleSize(declaration: Declaration, type: SizedType, size: number, checker: Checker): boolean {
  const places = type.places && checker.sizes.valueOf(type.places, declaration);
  const report = (fault: string, cure?: number | string): true => {
    const fixes = cure === undefined ? [] : [resize(declaration, cure)];
    checker.report("invalid-size", declaration, `${capitalNamed(declaration)} ${fault}`, { span: type, fixes });
    return true;
  };
  if (size < 0) return report(`has a size that works out as ${size}. Correct the expression.`);
  if (type.letter === "i" && !INTEGER_SIZES.includes(size)) {
    const fault = `is an integer of ${counted(size, "byte")}, and there is no such type. Use \`i1\`, \`i2\`, \`i4\` or \`i8\`.`;
    return report(
      fault,
      INTEGER_SIZES.find((each) => each > size),
    );
  }
  if (type.places?.kind === "number" && !/^\d+$/.test(type.places.digits))
    return report("has decimal places that are no whole number. Write them as in `d7.2`.");
  if (places === undefined) return false;
  if (type.letter === "a" || type.letter === "i")
    return report(`has decimal places, which only a decimal can have. Leave them out, or make it a \`d\`.`, size);
  if (declaration.header.kind === "group" && size > MOST_DIGITS)
    return report(
      `has ${size} digits, but an implied-decimal group can have ${MOST_DIGITS}. Reduce it, or make it alpha.`,
    );
  if (places <= size) return false;
  const fault = `has ${counted(places, "decimal place")}, but only ${counted(size, "digit")} in all. The size before the point counts the places too.`;
  return report(fault, size + places <= MOST_DIGITS ? `${size + places}.${places}` : undefined);
}

function checkOverflow(group: Declaration, type: SizedType, size: number, checker: Checker): void {
  const membersSize = group.ended ? checker.sizes.membersSize(group) : undefined;
  if (!membersSize || membersSize.bytes <= size) return;
  const each = group.header.dimensions.length > 0 ? " for each element" : "";
  const message = `The members of ${named(group)} take ${bytesTaken(membersSize)}, but it is declared with ${size.toLocaleString("en-US")}${each}. Enlarge it or leave its size out.`;
  const places = type.places && checker.sizes.valueOf(type.places, group);
  const enlarged =
    type.letter === "i"
      ? INTEGER_SIZES.find((bytes) => bytes >= membersSize.bytes)
      : type.places
        ? places !== undefined && membersSize.bytes <= MOST_DIGITS && `${membersSize.bytes}.${places}`
        : membersSize.bytes;
  checker.report("group-overflow", group, message, {
    span: { start: group.header.nameSpan.start, end: type.end },
    fixes: [
      enlarged && membersSize.exact ? resize(group, enlarged) : undefined,
      type.letter === "i" || type.places ? undefined : resize(group, ""),
    ],
  });
}
