// The structures of one data file, and which of them each record is.
import type { LayoutNode } from "../../layout/node";
import { labelOf } from "../../layout/tree";
import { listOf } from "../markdown";
import type { Plan } from "./plan";
import { padded, type Row, rowOf, strangerRow } from "./rows";
import type { RawRecord } from "./splitter";
import { tagTestOf } from "./tags";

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

/** Whether tags can say of each record which of the structures it is. One may do without. */
export function areToldApart(structures: readonly LayoutNode[]): boolean {
  return structures.filter((structure) => !tagTestOf(structure, {}).passes).length <= 1;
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
  planOf(record: Pick<RawRecord, "text" | "length">): Plan | undefined {
    return this.plans.find(({ tag }) => tag.passes?.(record)) ?? this.untagged;
  }

  /** Where all records have one length, that of a smaller structure is filled up to it. */
  isFilledUp({ size }: Plan, length: number): boolean {
    return length === this.largest && size < length;
  }

  rowOf(plan: Plan | undefined, record: RawRecord, pads: boolean): Row {
    if (!plan) return strangerRow(record, this.failure);
    if (this.isFilledUp(plan, record.length))
      return rowOf(plan, { ...record, text: record.text.slice(0, plan.size), length: plan.size });
    return rowOf(plan, pads ? padded(record, plan) : record);
  }
}
