import type { Place } from "../../grammar/model/source";
import type { Inclusion, Unit } from "../../grammar/model/unit";
import type { Analysis } from "../layout/analysis";
import { isSilenced } from "./silencing";

export function inclusionNamedAt(unit: Unit, { source, start }: Place): Inclusion | undefined {
  return unit.inclusions.find(({ nameAt }) => nameAt.source === source && nameAt.start === start);
}

/** Whether the include is missing, and the configuration asks not to hear of that for its logical. */
export function isQuietened(inclusion: Inclusion | undefined, { settings }: Analysis): boolean {
  const target = inclusion?.target;
  return target !== undefined && !target.found && settings.quietLogicals?.includes(target.logical ?? "") === true;
}

/** Whether a squiggle says why the include is missing. An editor shows its message in the hover. */
export function isReportedMissing(inclusion: Inclusion, analysis: Analysis): boolean {
  const code = "unresolved-include";
  const severity = analysis.settings.rules[code];
  if (inclusion.target.found || severity === "off" || severity === "hint") return false;
  return (
    !isQuietened(inclusion, analysis) &&
    !isSilenced({ code, message: "", place: inclusion.nameAt, inclusion: inclusion.parent })
  );
}
