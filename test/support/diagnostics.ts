import { expect } from "vitest";
import { textOf } from "../../grammar/model/source";
import { diagnose } from "../../server/checks/diagnose";
import { openFixture } from "./fixture";

const EXPECTATION = /;! ([a-z-]+)(?: \((\w+)\))?(?: «(.*?)»)?/g;

/** The diagnostics of all files of a fixture, each once. */
export function diagnosticsOf(text, options) {
  const { workspace, files } = openFixture(text, options);
  const distinct = new Map();
  for (const { analysis } of workspace.analysesUnder(["/work"])) {
    for (const each of diagnose(analysis))
      distinct.set(`${each.place.source.path} ${each.place.start} ${each.code}`, each);
  }
  return { diagnostics: [...distinct.values()], files };
}

/**
 * Holds the lines that end in `;! CODE` against the diagnostics: there must be those and no others. `(warning)` may
 * follow the code, and then the underlined text as `«text»`. Includes that are missing on purpose need no mark.
 */
export function checkDiagnostics(text, options) {
  const { diagnostics, files } = diagnosticsOf(text, options);
  const marks = new Map();
  for (const [path, content] of files) {
    for (const { 1: code, 2: severity, 3: underlined, index } of content.matchAll(EXPECTATION))
      marks.set(`${path}:${content.slice(0, index).split("\n").length} ${code}`, { severity, underlined });
  }
  const found = diagnostics
    .map((each) => ({
      each,
      key: `${each.place.source.path}:${each.place.source.lineAt(each.place.start) + 1} ${each.code}`,
    }))
    .filter(({ each, key }) => each.code !== "unresolved-include" || marks.has(key))
    .map(({ each, key }) => {
      const mark = marks.get(key);
      return [key, mark?.severity && each.severity, mark?.underlined && textOf(each.place)].filter(Boolean).join(" ");
    });
  const expected = [...marks].map(([key, { severity, underlined }]) =>
    [key, severity, underlined].filter(Boolean).join(" "),
  );
  expect(found.sort()).toEqual(expected.sort());
  return diagnostics;
}

export function applyEdits(text, edits) {
  return edits
    .toSorted((a, b) => b.place.start - a.place.start)
    .reduce((edited, { place, text }) => edited.slice(0, place.start) + text + edited.slice(place.end), text);
}
