// How procedure code treats records as a whole. Only words are compared, so a namesake counts as a use.

import { textOf } from "../../../grammar/model/source";
import { enclosing, type Scope, type Unit } from "../../../grammar/model/unit";
import { oncePerUnit } from "../../../grammar/model/unit-memo";
import type { LayoutNode } from "../../layout/node";
import { remember } from "../../workspace/collections";

interface Uses {
  /** Of each name that no dot follows. */
  readonly whole: Map<string, "init" | "other">;
  /** The last position of the ranges of each name that files are read into or written from. */
  readonly lastPositions: Map<string, number>;
}

/** Macros and inactive branches stand under `undefined`, and count for every routine. */
type UsesByRoutine = Map<Scope | undefined, Uses>;

const WHOLE_NAME = /(\binit[ \t]+)?([\w$]+)(\.?)/g;
const RANGE_IN_IO = /\b(?:read|write|get|put|store)s?\s*\([^,\n]{1,80},\s*(?:[\w$]+\.)*([\w$]+)\s*\(([^)\n]{0,80})/g;
const knownUses = oncePerUnit(usesIn);

/** Any use of the whole record but INIT may be a READ. */
export function isOnlyInitialised(record: LayoutNode): boolean {
  if (record.name === undefined || record.declaration.scope.unit.unreadFrom !== undefined) return false;
  const key = record.name.toLowerCase();
  const uses = usesAround(record).map(({ whole }) => whole.get(key));
  return uses.includes("init") && !uses.includes("other");
}

/** Traditional Synergy lets `read(ch, first(1:80))` fill the fields that follow `first`. */
export function isReadPastItsEnd(field: LayoutNode): boolean {
  const key = field.name?.toLowerCase() ?? "";
  return usesAround(field).some(({ lastPositions }) => (lastPositions.get(key) ?? 0) > (field.size ?? 0));
}

function usesAround({ declaration: { scope } }: LayoutNode): Uses[] {
  const uses = knownUses(scope.unit);
  return [uses.get(scope), uses.get(undefined)].filter((each) => each !== undefined);
}

function usesIn({ code, macros, inactive }: Unit): UsesByRoutine {
  const uses: UsesByRoutine = new Map();
  const note = (routine: Scope | undefined, text: string): void => {
    const { whole, lastPositions } = remember(
      uses,
      routine,
      (): Uses => ({ whole: new Map(), lastPositions: new Map() }),
    );
    const words = text.toLowerCase();
    for (const [, init, name = "", dot] of words.matchAll(WHOLE_NAME))
      if (!dot && whole.get(name) !== "other") whole.set(name, init ? "init" : "other");
    for (const [, name = "", range = ""] of words.matchAll(RANGE_IN_IO))
      lastPositions.set(name, Math.max(lastPositions.get(name) ?? 0, lastPositionOf(range)));
  };
  for (const range of code) note(enclosing(range.scope, "routine"), textOf(range));
  for (const text of [...macros.map((macro) => macro.text), ...inactive.map(textOf)]) note(undefined, text);
  return uses;
}

/** 0 for a subscript. A range that is not two numbers may end anywhere. */
function lastPositionOf(range: string): number {
  if (!/[,:]/.test(range)) return 0;
  const [, start, mark, end] = /^\s*(\d+)\s*([,:])\s*(\d+)\s*$/.exec(range) ?? [];
  if (!mark) return Number.POSITIVE_INFINITY;
  return mark === "," ? Number(end) : Number(start) + Number(end) - 1;
}
