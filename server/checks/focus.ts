// After typing within a routine, only that routine and those that had faults need another look.
import type { Fault } from "../../grammar/model/faults";
import { type FileSpan, routineAround } from "../../grammar/model/routine-edit";
import type { Place } from "../../grammar/model/source";
import type { Inclusion, Scope, Unit } from "../../grammar/model/unit";

/** With more faults than this, checking the whole unit is as quick as finding the routine of each. */
const MOST_SUSPECTS = 200;

export class Focus {
  /** Undefined where the whole unit is to be checked. */
  private readonly routines: readonly Scope[] | undefined;

  /** `suspects` lie in the only routines that may have faults, if those are known. */
  constructor(unit: Unit, suspects: readonly FileSpan[] | undefined) {
    const around = suspects?.map((span) => routineAround(unit.root, span));
    this.routines = around?.every((routine) => routine !== undefined) ? [...new Set(around)] : undefined;
  }

  coversScope({ at, last, inclusion, deferredBody }: Scope): boolean {
    return !deferredBody || this.covers({ ...at, end: last.end }, inclusion);
  }

  /** Whether some of a place, or an `.INCLUDE` line that leads to it, is to be checked. */
  covers({ source, start, end }: Place, inclusion: Inclusion | undefined): boolean {
    if (this.routines?.some(({ at, last }) => at.source === source && at.start <= end && start <= last.end) ?? true)
      return true;
    return inclusion !== undefined && this.covers(inclusion.at, inclusion.parent);
  }
}

/** A place in the routine of each fault; undefined if a look at only those routines could find others. */
export function suspectsAmong(faults: readonly Fault<string>[], unit: Unit): FileSpan[] | undefined {
  // The field on which a circle is reported depends on where the search started.
  if (faults.length > MOST_SUSPECTS || faults.some(({ code }) => code === "circular-structure")) return undefined;
  const suspectOf = ({ source: { path }, start }: Place, inclusion: Inclusion | undefined): FileSpan | undefined => {
    const outer = inclusion && suspectOf(inclusion.at, inclusion.parent);
    const span = { path, start, end: start };
    return outer ?? (routineAround(unit.root, span) && span);
  };
  const suspects = faults.map(({ place, inclusion }) => suspectOf(place, inclusion));
  return suspects.every((span) => span !== undefined) ? suspects : undefined;
}
