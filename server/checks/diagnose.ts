import type { Fault } from "../../grammar/model/faults";
import type { Analysis } from "../layout/analysis";
import { CODES, type Code, type Severity } from "./codes";
import { applyRules } from "./rules";
import { isSilenced } from "./silencing";

export interface Diagnostic extends Omit<Fault<Code>, "severity"> {
  readonly severity: Severity;
}

const FAULTS_PER_STEP = 1000;

/** Quick fixes ask for what the squiggles were just made of. */
const known = new WeakMap<Analysis, readonly Diagnostic[]>();

/** The faults of a unit, each at its own place, which may be in an include. It yields often, so a server can answer. */
export function* diagnoseInSteps(analysis: Analysis): Generator<void, readonly Diagnostic[]> {
  const { unit, settings } = analysis;
  const earlier = known.get(analysis);
  if (earlier) return earlier;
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
  known.set(analysis, diagnostics);
  return diagnostics;
}

export function diagnose(analysis: Analysis): readonly Diagnostic[] {
  const steps = diagnoseInSteps(analysis);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
