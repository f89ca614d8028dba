// The analysis of one unit, kept for as long as what it read holds, and what its checks leave to the next one.
import { type FileSpan, type RoutineEdit, spanAfter } from "../../grammar/model/routine-edit";
import type { Analysis } from "../layout/analysis";
import { NeighbourReads } from "./neighbour-reads";

/** What an analysis takes from the workspace, beside its unit and its neighbours. Its parts are compared by identity. */
export type Basis = readonly unknown[];

/** The only places that may have faults, if the neighbours still declare what they did when the unit was checked. */
interface Suspects {
  readonly spans: readonly FileSpan[];
  readonly reads: NeighbourReads;
  readonly basis: Basis;
}

/** Edits that no check has followed yet each add a suspect. */
const MOST_SUSPECTS = 400;

const areSame = (one: Basis, other: Basis): boolean => one.every((part, index) => part === other[index]);

export class KeptAnalysis {
  private current: { readonly analysis: Analysis; readonly reads: NeighbourReads; readonly basis: Basis } | undefined;
  /** The version of the workspace in which `current` was last seen to hold. */
  private checkedIn = -1;

  constructor(private inherited?: Suspects) {}

  /** For the next version of the unit, which differs only within a routine. */
  afterEdit(edit: RoutineEdit): KeptAnalysis {
    const { suspects } = this;
    if (!suspects || suspects.spans.length > MOST_SUSPECTS) return new KeptAnalysis();
    const spans = [
      ...suspects.spans.map((span) => spanAfter(span, edit)),
      { path: edit.path, start: edit.start, end: edit.newEnd },
    ];
    return new KeptAnalysis({ ...suspects, spans });
  }

  get(
    version: number,
    basis: Basis,
    make: (reads: NeighbourReads, suspects: Analysis["suspects"]) => Analysis,
  ): Analysis {
    const { current } = this;
    const holds =
      current && (this.checkedIn === version || (areSame(current.basis, basis) && current.reads.holdExactly()));
    this.checkedIn = version;
    if (holds) return current.analysis;
    const inherited = this.suspects;
    const reads = new NeighbourReads();
    // The neighbours are asked only when the checks start, so a hover does not wait for them.
    const analysis = make(reads, () =>
      inherited && areSame(inherited.basis, basis) && inherited.reads.holdForDeclarations(reads)
        ? inherited.spans
        : undefined,
    );
    this.inherited = inherited;
    this.current = { analysis, reads, basis };
    return analysis;
  }

  private get suspects(): Suspects | undefined {
    const { current } = this;
    const spans = current?.analysis.faultSpans;
    return spans ? { spans, reads: current.reads, basis: current.basis } : this.inherited;
  }
}
