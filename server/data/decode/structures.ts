// The structures of one data file, and which of them each record is.
import { labelOf } from "../../layout/tree";
import { listOf } from "../markdown";
import type { Plan } from "./plan";
import { padded, type Row, rowOf, strangerRow } from "./rows";
import type { RawRecord } from "./splitter";

const MOST_NAMES = 20;

export function namesOf(plans: readonly Plan[]): string {
  return listOf(
    plans.map(({ node }) => labelOf(node.declaration)),
    MOST_NAMES,
  );
}

export function largestOf(plans: readonly Plan[]): Plan {
  return plans.reduce((largest, plan) => (plan.size > largest.size ? plan : largest));
}

export class FileStructures {
  private readonly largest: number;
  private readonly untagged: Plan | undefined;
  private readonly failure: string;

  constructor(readonly plans: readonly Plan[]) {
    this.largest = largestOf(plans).size;
    this.untagged = plans.find(({ tag }) => !tag.passes);
    const [only, other] = plans;
    this.failure = only && !other ? only.tag.failure : `It passes none of the tags of ${namesOf(plans)}.`;
  }

  /** The first whose tag it passes, else the one that has no tag. */
  planOf(record: RawRecord): Plan | undefined {
    return this.plans.find(({ tag }) => tag.passes?.(record)) ?? this.untagged;
  }

  rowOf(plan: Plan | undefined, record: RawRecord, pads: boolean): Row {
    if (!plan) return strangerRow(record, this.failure);
    // Where all records have one length, that of a smaller structure is filled up to it.
    if (record.length === this.largest && plan.size < this.largest)
      return rowOf(plan, { ...record, text: record.text.slice(0, plan.size), length: plan.size });
    return rowOf(plan, pads ? padded(record, plan) : record);
  }
}
