// Which records of a file are wanted.
import { UserError } from "../../workspace/user-error";
import { listOf } from "../markdown";
import { isUnknown, problemOf, valueOfSlot } from "./decode";
import type { Plan, Slot } from "./plan";
import { isCutShort, padded } from "./rows";
import type { RawRecord } from "./splitter";
import { isNumeric, normalNumber } from "./values";

export type RecordTest = (record: RawRecord) => boolean;

export interface Selection {
  /** Leading records of the file, whether they match or not. */
  readonly skip?: number | undefined;
  /** Of the records that match. */
  readonly limit?: number | undefined;
  readonly matches?: RecordTest | undefined;
}

const MOST_CHOICES = 20;

/** Reads no further than the limit needs. */
export async function* selected(
  batches: AsyncIterable<RawRecord[]>,
  { skip = 0, limit = Number.POSITIVE_INFINITY, matches }: Selection,
): AsyncGenerator<RawRecord[]> {
  let left = limit;
  for await (const batch of batches) {
    const wanted = batch.filter((record) => record.number > skip && (!matches || matches(record))).slice(0, left);
    left -= wanted.length;
    yield wanted;
    if (left === 0) return;
  }
}

/** By its path, or by as much of the end of it as tells it from the others. */
function slotsNamed({ slots }: Plan, name: string): Slot[] {
  const wanted = name.toLowerCase();
  const exact = slots.filter(({ path }) => path.toLowerCase() === wanted);
  return exact.length > 0 ? exact : slots.filter(({ path }) => path.toLowerCase().endsWith(`.${wanted}`));
}

function onlySlotNamed(plan: Plan, name: string): Slot {
  const found = slotsNamed(plan, name);
  const [slot] = found;
  if (slot && isUnknown(slot)) throw new UserError(`--where cannot test \`${name}\`. ${problemOf(slot, "")}`);
  if (slot && found.length === 1) return slot;
  const paths = (slot ? found : plan.slots).filter(({ isFiller }) => !isFiller).map(({ path }) => path);
  const problem = slot ? "several fields" : "no field";
  throw new UserError(`--where ${name} names ${problem}. Choose from ${listOf(paths, MOST_CHOICES)}.`);
}

/** Of the structures of one file, those that lack a field of the conditions have no record that matches. */
export function whereTests(plans: readonly Plan[], conditions: readonly string[]): Map<Plan, RecordTest> {
  const hasFields = (plan: Plan): boolean =>
    conditions.every((condition) => slotsNamed(plan, condition.replace(/=.*/s, "").trim()).length > 0);
  const able = plans.some(hasFields) ? plans.filter(hasFields) : plans;
  return new Map(able.map((plan) => [plan, whereTest(plan, conditions)]));
}

/** Each condition is `FIELD=TEXT`. Every field must match, and of several values for one field, any. */
function whereTest(plan: Plan, conditions: readonly string[]): RecordTest {
  const wanted = new Map<Slot, Set<string | undefined>>();
  for (const condition of conditions) {
    const [, name, text = ""] = /^([^=]+)=(.*)$/s.exec(condition) ?? [];
    if (!name) throw new UserError(`--where ${condition} is no condition. Write --where FIELD=TEXT.`);
    const slot = onlySlotNamed(plan, name.trim());
    const value = isNumeric(slot.node.format) ? normalNumber(text) : text.replace(/ +$/, "");
    if (value === undefined) throw new UserError(`--where ${condition}: \`${slot.path}\` is a number. Give a number.`);
    wanted.set(slot, (wanted.get(slot) ?? new Set<string>()).add(value));
  }
  const tests = [...wanted];
  return (stored) => {
    // A record of another type may be shorter, and is no fault for that.
    const record = padded(stored, plan);
    return tests.every(([slot, values]) => {
      const value = isCutShort(slot, record) ? undefined : valueOfSlot(slot, record.text);
      return value !== undefined && values.has(isNumeric(slot.node.format) ? normalNumber(value) : value);
    });
  };
}
