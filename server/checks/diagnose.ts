import type { Fault } from "../../grammar/faults";
import type { Analysis } from "../layout/analysis";
import { CODES, type Code, type Severity } from "./codes";
import { applyRules } from "./rules";
import { isSilenced } from "./silencing";

export interface Diagnostic extends Omit<Fault<Code>, "severity"> {
  readonly severity: Severity;
}

const FAULTS_PER_STEP = 1000;

/** The faults of a unit, each at its own place, which may be in an include. It yields often, so a server can answer. */
export function* diagnoseInSteps(analysis: Analysis): Generator<void, Diagnostic[]> {
  const { unit, settings } = analysis;
  yield;
  // Past a limit, what was read is a part of the truth at best, and may be huge.
  const hasRules = unit.language === "dbl" && !unit.faults.some(({ code }) => code === "limit-exceeded");
  const faults = [...unit.faults, ...(hasRules ? yield* applyRules(analysis) : [])];
  const diagnostics: Diagnostic[] = [];
  for (const [index, fault] of faults.entries()) {
    if (index % FAULTS_PER_STEP === 0) yield;
    const severity = settings.rules[fault.code] ?? fault.severity ?? CODES[fault.code].severity;
    if (severity !== "off" && !isSilenced(fault)) diagnostics.push({ ...fault, severity });
  }
  return diagnostics;
}

export function diagnose(analysis: Analysis): Diagnostic[] {
  const steps = diagnoseInSteps(analysis);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
