import { frontEndOf, traitsOf } from "../../grammar/front-ends";
import { DeferredBlock, type LazyList } from "../../grammar/model/deferred";
import type { Fault } from "../../grammar/model/faults";
import { type Analysis, type BuildSettings, oncePerAnalysis } from "../layout/analysis";
import { Checker } from "./checker";
import { CODES, type Code, type Severity } from "./codes";
import { fileDefinitionFaults } from "./file-definitions";
import { suspectsAmong } from "./focus";
import { inclusionNamedAt, isQuietened } from "./missing-includes";
import { applyRules } from "./rules";
import { isSilenced } from "./silencing";

export interface Diagnostic extends Omit<Fault<Code>, "severity"> {
  readonly severity: Severity;
}

const FAULTS_PER_STEP = 1000;

/** Quick fixes ask for what the squiggles were just made of. */
const resultOf = oncePerAnalysis((): { diagnostics?: readonly Diagnostic[] } => ({}));

const isPastLimit = ({ code }: Fault<Code>): boolean => code === "limit-exceeded";

/** What the reader found, and what the rules do. */
function* faultsOf(analysis: Analysis): Generator<void, readonly Fault<Code>[]> {
  const { unit } = analysis;
  const read = unit.contents.faults;
  if (unit.fileDefinition) {
    const stored = analysis.neighbours.storedRecords(unit.fileDefinition.name);
    return [...read.all, ...fileDefinitionFaults(unit.fileDefinition, stored, unit.root.at)];
  }
  if (!traitsOf(unit).hasRules) {
    const faults = yield* allInSteps(read);
    const { check } = frontEndOf(unit.language);
    return check && !faults.some(isPastLimit) ? [...faults, ...(yield* check(unit.source, analysis.work))] : faults;
  }
  // Past a limit, what was read is a part of the truth at best, and may be huge.
  if (read.direct.some(isPastLimit)) return read.all;
  const checker = new Checker(analysis);
  yield* applyRules(checker);
  const ofReader = read.select(
    (block) => !checker.selfContained.has(block) && checker.focus.covers(block, block.inclusion),
  );
  if (ofReader.some(isPastLimit)) return ofReader;
  const foundAgain = new Set(read.direct);
  analysis.faultSpans = suspectsAmong([...ofReader.filter((fault) => !foundAgain.has(fault)), ...checker.faults], unit);
  return [...ofReader, ...checker.faults];
}

function* allInSteps(faults: LazyList<Fault>): Generator<void, readonly Fault[]> {
  for (const part of faults.parts) {
    if (!(part instanceof DeferredBlock) || part.isBuilt) continue;
    void part.contents;
    yield;
  }
  return faults.all;
}

function severityOf({ code, severity }: Fault<Code>, { rules }: BuildSettings): Severity | "off" {
  return rules[code] ?? severity ?? CODES[code].severity;
}

/** For the faults of a binary file, which has no unit. */
export function diagnosticsFrom(faults: readonly Fault<Code>[], settings: BuildSettings): Diagnostic[] {
  return faults.flatMap((fault) => {
    const severity = severityOf(fault, settings);
    return severity === "off" ? [] : { ...fault, severity };
  });
}

/** The faults of a unit, each at its own place, which may be in an include. It yields often, so a server can answer. */
export function* diagnoseInSteps(analysis: Analysis): Generator<void, readonly Diagnostic[]> {
  const { settings } = analysis;
  const result = resultOf(analysis);
  if (result.diagnostics) return result.diagnostics;
  yield;
  const faults = yield* faultsOf(analysis);
  const diagnostics: Diagnostic[] = [];
  for (const [index, fault] of faults.entries()) {
    if (index % FAULTS_PER_STEP === 0) yield;
    const severity = severityOf(fault, settings);
    const isQuiet =
      fault.code === "unresolved-include" && isQuietened(inclusionNamedAt(analysis.unit, fault.place), analysis);
    if (severity !== "off" && !isQuiet && !isSilenced(fault)) diagnostics.push({ ...fault, severity });
  }
  result.diagnostics = diagnostics;
  return diagnostics;
}

export function diagnose(analysis: Analysis): readonly Diagnostic[] {
  const steps = diagnoseInSteps(analysis);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
