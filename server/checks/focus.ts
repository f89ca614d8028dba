// After typing in procedure code, only that routine and those that had faults need another look.
import { routinesAround } from "../../grammar/model/code-edit";
import { countLeading } from "../../grammar/model/sorted";
import type { Place, Span } from "../../grammar/model/source";
import { type Inclusion, placeSeenIn, type Scope, type Unit } from "../../grammar/model/unit";

export class Focus {
  /** In source order. Undefined where the whole unit is to be checked. */
  private readonly routines: readonly Span[] | undefined;

  /** `suspects` are the only places of the main file that may have faults, if that is known. */
  constructor(
    private readonly unit: Unit,
    suspects: readonly Span[] | undefined,
  ) {
    const around = suspects?.map((span) => routinesAround(unit, span)[0]);
    this.routines = around?.every((routine) => routine !== undefined)
      ? [...new Set(around)]
          .map(({ at, last }) => ({ start: at.start, end: last.end }))
          .sort((a, b) => a.start - b.start)
      : undefined;
  }

  coversScope({ at, last, inclusion }: Scope): boolean {
    return !this.routines || inclusion !== undefined || this.covers({ ...at, end: last.end }, undefined);
  }

  /** Whether some of a place, or of the `.INCLUDE` line that leads to it, is to be checked. */
  covers(at: Place, inclusion: Inclusion | undefined): boolean {
    const { routines } = this;
    const seen = routines && placeSeenIn(this.unit.source, { at, inclusion });
    if (!seen) return true;
    const next = routines[countLeading(routines, ({ end }) => end < seen.start)];
    return next !== undefined && next.start <= seen.end;
  }
}
