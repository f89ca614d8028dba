// Whether a record is one of a Repository structure's, by the structure's tag.
import type { Declaration } from "../../../grammar/model/declarations";
import type { Tag, TagComparison, TagOperator } from "../../../grammar/model/keys";
import { fieldNamed, offsetWithin } from "../../layout/keys";
import type { LayoutNode } from "../../layout/node";
import { labelOf } from "../../layout/tree";
import type { RawRecord } from "./splitter";
import { type DecodeOptions, isNumeric, normalNumber, readerFor } from "./values";

type Test = (record: Pick<RawRecord, "text" | "length">) => boolean;

export interface TagTest {
  /** Undefined if the structure has no tag, or one that cannot be tested. */
  readonly passes: Test | undefined;
  /** What to say of a record that fails. */
  readonly failure: string;
  /** Why its tag cannot be tested. */
  readonly caveat: string | undefined;
}

const HOLDS: Readonly<Record<TagOperator, (order: number) => boolean>> = {
  eq: (order) => order === 0,
  ne: (order) => order !== 0,
  lt: (order) => order < 0,
  le: (order) => order <= 0,
  gt: (order) => order > 0,
  ge: (order) => order >= 0,
};

export function tagTestOf(structure: LayoutNode, options: DecodeOptions): TagTest {
  const tags = tagsOf(structure.declaration);
  const name = `\`${labelOf(structure.declaration)}\``;
  const tests = tags.map((tag) => testOf(tag, structure, options));
  const obstacle = tests.find((test) => typeof test === "string");
  const usable = tests.filter((test) => typeof test !== "string");
  return {
    passes: obstacle || usable.length === 0 ? undefined : (record) => usable.every((test) => test(record)),
    failure: `It is no ${name} record, since it fails that structure's tag: ${tags.map(spelled).join(" AND ")}.`,
    caveat: obstacle && `The tag of ${name} is not tested. ${obstacle}`,
  };
}

function tagsOf({ keyed, copied }: Declaration): readonly Tag[] {
  if (!copied) return keyed?.tags ?? [];
  const prefixed = (each: TagComparison): TagComparison => ({
    ...each,
    field: each.field.replace(/[^.]+/g, (name) => copied.prefix + name),
  });
  return tagsOf(copied.structure).map((tag) =>
    tag.kind === "field" ? { ...tag, comparisons: tag.comparisons.map(prefixed) } : tag,
  );
}

function spelled(tag: Tag): string {
  if (tag.kind !== "field") return "its size";
  const words = tag.comparisons.flatMap(({ connective, field, operator, value }) => [
    ...(connective ? [connective.toUpperCase()] : []),
    `${field} ${operator.toUpperCase()} "${value}"`,
  ]);
  return words.join(" ");
}

/** Or why there is none. AND binds tighter than OR, as in DBL. */
function testOf(tag: Tag, structure: LayoutNode, options: DecodeOptions): Test | string {
  if (tag.kind === "unread") return `${tag.unknown.reason} ${tag.unknown.cure}`;
  if (tag.kind === "size") return ({ length }) => length === structure.size;
  const alternatives: Test[][] = [];
  for (const comparison of tag.comparisons) {
    const test = comparisonTest(comparison, structure, options);
    if (typeof test === "string") return test;
    if (comparison.connective === "and") alternatives.at(-1)?.push(test);
    else alternatives.push([test]);
  }
  return (record) => alternatives.some((tests) => tests.every((test) => test(record)));
}

function comparisonTest(
  { field: name, operator, value }: TagComparison,
  structure: LayoutNode,
  options: DecodeOptions,
): Test | string {
  const field = fieldNamed(structure, name);
  if (!field) return `No single field of it is named \`${name}\`.`;
  const [offset, size] = [offsetWithin(structure, field), field.elementSize];
  if (offset === null || size === null) return `The place of \`${name}\` is unknown.`;
  const isNumber = isNumeric(field.format);
  const wanted = isNumber ? normalNumber(value) : value;
  if (wanted === undefined) return `\`${name}\` is a number, and "${value}" is none.`;
  const { read } = readerFor(field.format, options);
  return ({ text }) => {
    const found = read(text.slice(offset, offset + size).padEnd(size));
    if (found === undefined) return operator === "ne";
    return HOLDS[operator](isNumber ? compareNumbers(found, wanted) : compareText(found, wanted));
  };
}

function compareText(first: string, second: string): number {
  const [left, right] = [first.padEnd(second.length), second.padEnd(first.length)];
  return Number(left > right) - Number(left < right);
}

/** Exact, however many digits they have. */
function compareNumbers(first: string, second: string): number {
  const scaled = (number: string): bigint => {
    const [whole = "", fraction = ""] = number.split(".");
    return BigInt(whole + fraction.padEnd(first.length + second.length, "0"));
  };
  return Number(scaled(first) - scaled(second));
}
