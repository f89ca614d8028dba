// The edits that the rules offer. Each is undefined where a macro hides the text that it would change.
import type { Declaration, Modifier } from "../../grammar/model/declarations";
import { indentOf, insertLineAfter, respell } from "../../grammar/model/edits";
import type { Fix } from "../../grammar/model/faults";
import { placeWithin, type Span, textOf } from "../../grammar/model/source";
import { placeSeenFrom } from "../../grammar/model/unit";

function textAt({ at }: Declaration, span: Span): string {
  return textOf(placeWithin(at, span));
}

function replacing(title: string, { at }: Declaration, span: Span, text: string): Fix {
  return { title, edits: [{ place: placeWithin(at, span), text }] };
}

export function respelling({ at }: Declaration, span: Span, typed: string, meant: string): Fix | undefined {
  return respell(placeWithin(at, span), typed, meant);
}

/** `text` in the letter case of the statement's first word. */
export function inCaseOf({ at }: Declaration, text: string): string {
  return /^\.?[A-Z]{2}/.test(textOf(at)) ? text.toUpperCase() : text;
}

function areWritten(declaration: Declaration, modifiers: readonly Modifier[]): boolean {
  return modifiers.every((modifier) => textAt(declaration, modifier).toLowerCase() === modifier.word);
}

export function removeModifiers(declaration: Declaration, modifiers: readonly Modifier[]): Fix | undefined {
  if (!areWritten(declaration, modifiers)) return undefined;
  const statement = textOf(declaration.at);
  const edits = modifiers.map(({ start, end }) => {
    const blanks = /^[ \t]*/.exec(statement.slice(end))?.[0].length ?? 0;
    return { place: placeWithin(declaration.at, { start, end: end + blanks }), text: "" };
  });
  return { title: `Remove ${modifiers.map(({ word }) => word.toUpperCase()).join(" ")}`, edits };
}

/** Puts `words` in place of some modifiers or, without any, before the statement. */
export function setModifiers(
  title: string,
  declaration: Declaration,
  modifiers: readonly Modifier[],
  words: string,
): Fix | undefined {
  const [first, ...others] = modifiers;
  const text = inCaseOf(declaration, words);
  if (!first) {
    const opensPlainly = /^\w/.test(textOf(declaration.at));
    return opensPlainly ? replacing(title, declaration, { start: 0, end: 0 }, `${text} `) : undefined;
  }
  if (!areWritten(declaration, modifiers)) return undefined;
  const removals = removeModifiers(declaration, others)?.edits ?? [];
  return { title, edits: [...replacing(title, declaration, first, text).edits, ...removals] };
}

/** Removes an option or a list of values, with the comma before it. */
export function removeAfterComma(title: string, declaration: Declaration, { start, end }: Span): Fix | undefined {
  const before = textAt(declaration, { start: 0, end: start }).trimEnd();
  if (!before.endsWith(",")) return undefined;
  return replacing(title, declaration, { start: before.slice(0, -1).trimEnd().length, end }, "");
}

export function appendOption(declaration: Declaration, option: string): Fix {
  const end = declaration.at.end - declaration.at.start;
  return replacing(
    `Add ${option.toUpperCase()}`,
    declaration,
    { start: end, end },
    inCaseOf(declaration, ` ,${option}`),
  );
}

/** Rewrites a type that is spelled out, such as `a10`. `size` is what follows the letter. */
export function resize(declaration: Declaration, size: number | string): Fix | undefined {
  const { type } = declaration.header;
  const letter = type && /^([adip])[ \t]*[\d.]+$/i.exec(textAt(declaration, type))?.[1];
  if (!type || !letter) return undefined;
  const title = size === "" ? "Leave the size out" : `Change \`${type.text}\` to \`${letter}${size}\``;
  return replacing(title, declaration, type, letter + size);
}

/** Adds a line to `block` after one of its members, unless that would go to another file than its header's. */
export function addLine(title: string, block: Declaration, after: Declaration, line: string): Fix | undefined {
  const place = placeSeenFrom(block.inclusion, { at: after.last, inclusion: after.inclusion });
  return place && { title, edits: [insertLineAfter(place, line)] };
}

export function addFiller(title: string, record: Declaration, after: Declaration, bytes: number): Fix | undefined {
  const indent = after.inclusion === record.inclusion ? indentOf(after.at) : `${indentOf(record.at)}\t`;
  return addLine(title, record, after, indent + inCaseOf(record, `,a${bytes}`));
}
