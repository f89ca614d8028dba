// Which records of a file are wanted.
import { UserError } from "../../workspace/user-error";
import { listOf } from "../markdown";
import { isUnknown, problemOf, valueOfSlot } from "./decode";
import type { Plan, Slot } from "./plan";
import { isCutShort, padded } from "./rows";
import type { RawRecord } from "./splitter";

export type RecordTest = (record: RawRecord) => boolean;

export interface Selection {
  /** Leading records of the file, whether they match or not. */
  readonly skip?: number | undefined;
  /** Of the records that match. */
  readonly limit?: number | undefined;
  readonly matches?: RecordTest | undefined;
}

const MOST_CHOICES = 20;
const NUMBER_KINDS = ["decimal", "packed", "number-text", "integer"];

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

/** One spelling for each number, with every digit kept. Undefined for other text. */
export function normalNumber(text: string): string | undefined {
  const [, sign, whole = "", fraction = ""] = /^([+-]?)(\d*)(?:\.(\d*))?$/.exec(text.trim()) ?? [];
  if (whole + fraction === "") return undefined;
  const digits = `${whole.replace(/^0+/, "")}.${fraction.replace(/0+$/, "")}`;
  return sign === "-" && digits !== "." ? `-${digits}` : digits;
}

export function isNumber({ node }: Slot): boolean {
  return NUMBER_KINDS.includes(node.format.kind);
}

/** By its path, or by as much of the end of it as tells it from the others. */
export function slotsNamed({ slots }: Plan, name: string): Slot[] {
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

/** Each condition is `FIELD=TEXT`. Every field must match, and of several values for one field, any. */
export function whereTest(plan: Plan, conditions: readonly string[]): RecordTest {
  const wanted = new Map<Slot, Set<string | undefined>>();
  for (const condition of conditions) {
    const [, name, text = ""] = /^([^=]+)=(.*)$/s.exec(condition) ?? [];
    if (!name) throw new UserError(`--where ${condition} is no condition. Write --where FIELD=TEXT.`);
    const slot = onlySlotNamed(plan, name.trim());
    const value = isNumber(slot) ? normalNumber(text) : text.replace(/ +$/, "");
    if (value === undefined) throw new UserError(`--where ${condition}: \`${slot.path}\` is a number. Give a number.`);
    wanted.set(slot, (wanted.get(slot) ?? new Set<string>()).add(value));
  }
  const tests = [...wanted];
  return (stored) => {
    // A record of another type may be shorter, and is no fault for that.
    const record = padded(stored, plan);
    return tests.every(([slot, values]) => {
      const value = isCutShort(slot, record) ? undefined : valueOfSlot(slot, record.text);
      return value !== undefined && values.has(isNumber(slot) ? normalNumber(value) : value);
    });
  };
}
