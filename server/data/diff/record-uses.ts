// How procedure code treats records and their filler. Only words are compared, so a namesake counts as a use.

import { traitsOf } from "../../../grammar/front-ends";
import { textOf } from "../../../grammar/model/source";
import { enclosing, type Scope, type Unit } from "../../../grammar/model/unit";
import { oncePerUnit } from "../../../grammar/model/unit-memo";
import type { LayoutNode } from "../../layout/node";
import { lineageOf } from "../../layout/tree";
import { comesWithSynergy } from "../../layout/vendor-names";
import { addTo } from "../../names/lookup";
import type { Version } from "./versions";

interface Uses {
  /** Of each name that no dot follows. */
  readonly whole: Map<string, "init" | "other">;
  /** The last position of the ranges of each name that files are read into or written from. */
  readonly lastPositions: Map<string, number>;
  /** The names that files are read into or written from, with no subscript. */
  readonly transferred: Set<string>;
  /** Its code in lower case, without comments, and with each string cut down to `"x"` or, if blank, `""`. */
  readonly texts: string[];
}

/** Macros and inactive branches stand under `undefined`, and count for every routine. */
type UsesByRoutine = Map<Scope | undefined, Uses>;

const WHOLE_NAME = /(\binit[ \t]+)?([\w$]+)(\.?)/g;
const IO_OPERAND = String.raw`\b(?:read|write|get|put|store)s?\s*\([^,\n]{1,80},[\s&]*(?:\^a\s*\(\s*)?(?:[\w$]+\.)*([\w$]+)\s*`;
const RANGE_IN_IO = new RegExp(String.raw`${IO_OPERAND}\(([^)\n]{0,80})`, "g");
const WHOLE_IN_IO = new RegExp(String.raw`${IO_OPERAND}(?:\[\s*\]\s*)?[,)]`, "g");
const STRING = /"[^"\n]*"|'[^'\n]*'/g;
const STRING_OR_COMMENT = /("[^"\n]*"|'[^'\n]*')|;.*/g;
const VERB_STRING_OR_COMMENT = /("[^"\n]*")|^[.*+].*|\/\/.*/gm;
const knownUses = oncePerUnit(usesIn);

export function withoutComments(text: string, unit: Unit): string {
  return text.replace(traitsOf(unit).declaresByVerb ? VERB_STRING_OR_COMMENT : STRING_OR_COMMENT, "$1");
}

/** Any use of the whole record but INIT may be a READ. */
export function isOnlyInitialised(record: LayoutNode): boolean {
  if (record.name === undefined || mayHideUses(record.declaration.scope.unit)) return false;
  const key = record.name.toLowerCase();
  const uses = usesAround(record).map(({ whole }) => whole.get(key));
  return uses.includes("init") && !uses.includes("other");
}

/** Neither the vendor's includes nor a Repository structure can name a program's own record. */
function mayHideUses({ unreadFrom, inclusions }: Unit): boolean {
  if (unreadFrom === undefined) return false;
  const missing = inclusions.filter(({ target }) => !target.found);
  return missing.length === 0 || missing.some(({ kind, name }) => kind === "file" && !comesWithSynergy(name));
}

/** Traditional Synergy lets `read(ch, first(1:80))` fill the fields that follow `first`. */
export function isReadPastItsEnd(field: LayoutNode): boolean {
  const key = field.name?.toLowerCase() ?? "";
  return usesAround(field).some(({ lastPositions }) => (lastPositions.get(key) ?? 0) > (field.size ?? 0));
}

/** As in `read(ch, totals[])`. */
export function isReadWhole(node: LayoutNode): boolean {
  const key = node.name?.toLowerCase() ?? "";
  return usesAround(node).some(({ transferred }) => transferred.has(key));
}

export function isArrayReadWhole(field: LayoutNode): boolean {
  return field.dimensions.length > 0 && isReadWhole(field);
}

/** The bytes that code names as `stock(5:2)` or `stock(5,6)`. */
export function constantRangesOf(record: LayoutNode): { start: number; end: number }[] {
  if (record.name === undefined || !traitsOf(record.declaration.scope.unit).hasRanges) return [];
  const pattern = new RegExp(String.raw`(?<![\w$.])${patternOf(record.name)}\s*\((\s*(\d+)\s*[,:]\s*\d+\s*)\)`, "g");
  const found = usesAround(record).flatMap(({ texts }) => texts.flatMap((text) => [...text.matchAll(pattern)]));
  return found.map(([, range = "", first]) => ({ start: Number(first) - 1, end: lastPositionOf(range) }));
}

/** Whether code does more with a field than blank it. One in an include is looked for in each program that has it. */
export function isFilledByCode(field: LayoutNode, { unitsMentioning }: Pick<Version, "unitsMentioning">): boolean {
  const name = field.name?.toLowerCase();
  if (name === undefined) return false;
  const { at, scope } = field.declaration;
  const owners = lineageOf(field).map((each) => each.name?.toLowerCase());
  const includes = ({ inclusions }: Unit): boolean =>
    inclusions.some(
      (each) =>
        each.target.found?.source.path === at.source.path &&
        (each.kind === "file" || owners.includes(each.name.toLowerCase())),
    );
  // A structure's fields are reached through variables of any name.
  const isOwner = (owner: string): boolean => owners.includes(owner) || lineageOf(field)[0]?.kind === "structure";
  const fills = (uses: Iterable<Uses>, unit: Unit): boolean =>
    [...uses].some(({ texts }) => texts.some((text) => fillsIn(text, name, isOwner, unit)));
  if (fills(usesAround(field), scope.unit)) return true;
  return (unitsMentioning?.(name) ?? []).some((unit) => includes(unit) && fills(knownUses(unit).values(), unit));
}

function fillsIn(text: string, name: string, isOwner: (owner: string) => boolean, unit: Unit): boolean {
  if (!text.includes(name)) return false;
  const path = String.raw`(?<![\w$.%^])(?:[\w$]+(?:\[[^\]\n]*\])?\.)*?(?:([\w$]+)(?:\[[^\]\n]*\])?\.)?${patternOf(name)}(?![\w$.])`;
  const use = traitsOf(unit).declaresByVerb
    ? String.raw`\b(?:(?:move|append)[ \t]+(?!"")[^\s,]+(?:[ \t]+to[ \t]+|[ \t]*,[ \t]*)|pack[ \t]+|keyin[ \t].*?)${path}`
    : String.raw`${path}(?![ \t]*=[ \t]*(?:""[ \t]*)?\r?$)`;
  // An inactive branch may hold declarations too.
  const code = text.replace(/^[ \t]*[\w$]+[ \t]*,.*|\b(?:clear|init)[ \t].*|\^size\s*\([^)\n]*\)/gm, "");
  return [...code.matchAll(new RegExp(use, "gm"))].some(([, owner]) => owner === undefined || isOwner(owner));
}

function patternOf(name: string): string {
  return name.toLowerCase().replace(/\W/g, "\\$&");
}

/** What is declared outside the routines can be used by all of them. */
function usesAround({ declaration: { scope } }: LayoutNode): Uses[] {
  const uses = knownUses(scope.unit);
  const routine = enclosing(scope, "routine");
  return routine ? [uses.get(routine), uses.get(undefined)].filter((each) => each !== undefined) : [...uses.values()];
}

function usesIn(unit: Unit): UsesByRoutine {
  const { code, macros, inactive } = unit;
  const texts = new Map<Scope | undefined, string[]>();
  const note = (routine: Scope | undefined, text: string): void => {
    const words = withoutComments(text, unit).replace(STRING, (string) => (string.slice(1, -1).trim() ? '"x"' : '""'));
    addTo(texts, routine, words.toLowerCase());
  };
  for (const range of code) note(enclosing(range.scope, "routine"), textOf(range));
  for (const text of [...macros.map((macro) => macro.text), ...inactive.map(textOf)]) note(undefined, text);
  return new Map([...texts].map(([routine, own]) => [routine, usesOf(own)]));
}

function usesOf(texts: string[]): Uses {
  const { whole, lastPositions, transferred }: Omit<Uses, "texts"> = {
    whole: new Map(),
    lastPositions: new Map(),
    transferred: new Set(),
  };
  for (const words of texts) {
    for (const [, init, name = "", dot] of words.matchAll(WHOLE_NAME))
      if (!dot && whole.get(name) !== "other") whole.set(name, init ? "init" : "other");
    for (const [, name = "", range = ""] of words.matchAll(RANGE_IN_IO))
      lastPositions.set(name, Math.max(lastPositions.get(name) ?? 0, lastPositionOf(range)));
    for (const [, name = ""] of words.matchAll(WHOLE_IN_IO)) transferred.add(name);
  }
  return { whole, lastPositions, transferred, texts };
}

/** 0 for a subscript. A range that is not two numbers may end anywhere. */
function lastPositionOf(range: string): number {
  if (!/[,:]/.test(range)) return 0;
  const [, start, mark, end] = /^\s*(\d+)\s*([,:])\s*(\d+)\s*$/.exec(range) ?? [];
  if (!mark) return Number.POSITIVE_INFINITY;
  return mark === "," ? Number(end) : Number(start) + Number(end) - 1;
}
