import type { Fault } from "../../grammar/faults";
import type { Analysis } from "../layout/analysis";
import { CODES, type Code, type Severity } from "./codes";

export interface Diagnostic extends Omit<Fault<Code>, "severity"> {
  readonly severity: Severity;
}

/** The faults of a unit, each at its own place, which may be in an include. It yields often, so a server can answer. */
export function* diagnoseInSteps(analysis: Analysis): Generator<void, Diagnostic[]> {
  yield;
  return analysis.unit.faults.flatMap((fault) => {
    const severity = analysis.settings.rules[fault.code] ?? fault.severity ?? CODES[fault.code];
    return severity === "off" ? [] : [{ ...fault, severity }];
  });
}

export function diagnose(analysis: Analysis): Diagnostic[] {
  const steps = diagnoseInSteps(analysis);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
