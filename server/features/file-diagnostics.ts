// What one open file shows of its unit's diagnostics.
import { lineNumberOf, type Place } from "../../grammar/model/source";
import { inclusionSeenIn } from "../../grammar/model/unit";
import type { Diagnostic } from "../checks/diagnose";
import type { FileView } from "../layout/analysis";

/** The file's own diagnostics, once each, and on each `.INCLUDE` line the gravest of those that it brings. */
export function diagnosticsOfFile({ source }: FileView, all: readonly Diagnostic[]): Diagnostic[] {
  const own = new Map<string, Diagnostic>();
  const included = new Map<number, { at: Place; diagnostics: Diagnostic[] }>();
  for (const diagnostic of all) {
    const { place, code, severity } = diagnostic;
    if (place.source === source) {
      const key = `${place.start} ${code}`;
      if (!own.has(key)) own.set(key, diagnostic);
      continue;
    }
    const inclusion = inclusionSeenIn(source, diagnostic.inclusion);
    if (!inclusion || severity === "hint") continue;
    const entry = included.get(inclusion.at.start) ?? { at: inclusion.nameAt, diagnostics: [] };
    included.set(inclusion.at.start, entry);
    entry.diagnostics.push(diagnostic);
  }
  return [
    ...own.values(),
    ...[...included.values()].flatMap(({ at, diagnostics }) => summaryOnInclude(at, diagnostics)),
  ];
}

const MOST_RELATED = 20;

function summaryOnInclude(place: Place, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const gravest = ["error", "warning", "information"]
    .map((severity) => diagnostics.find((each) => each.severity === severity))
    .find(Boolean);
  if (!gravest) return [];
  const more = diagnostics.length > 1 ? ` (and ${diagnostics.length - 1} more)` : "";
  const message = `In \`${gravest.place.source.fileName}\`, line ${lineNumberOf(gravest.place)}${more}: ${gravest.message}`;
  const related = diagnostics.slice(0, MOST_RELATED).map((each) => ({ place: each.place, message: each.message }));
  return [{ code: gravest.code, severity: gravest.severity, message, place, inclusion: undefined, related }];
}
