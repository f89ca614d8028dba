// Diagnostics in SARIF 2.1.0, which code scanning services read.

import { pathToFileURL } from "node:url";
import type { ArtifactLocation, Log, PhysicalLocation, Region, Result, Fix as SarifFix } from "sarif";
import type { Fix } from "../../grammar/model/faults";
import type { Place } from "../../grammar/model/source";
import { version } from "../../package.json";
import { CODES } from "../checks/codes";
import type { Diagnostic } from "../checks/diagnose";
import { addTo } from "../names/lookup";
import { manualLink } from "../workspace/manual";
import { shown } from "./options";

const LEVELS = { error: "error", warning: "warning", information: "note", hint: "note" } as const;
const BASE = "%SRCROOT%";

export function sarifLog(diagnostics: readonly Diagnostic[]): Log {
  const rules = Object.entries(CODES).map(([id, { severity, summary }]) => ({
    id,
    shortDescription: { text: summary },
    helpUri: manualLink(id),
    defaultConfiguration: { level: LEVELS[severity] },
  }));
  const resultOf = ({ code, severity, message, place, related = [], fixes = [] }: Diagnostic): Result => ({
    ruleId: code,
    ruleIndex: rules.findIndex(({ id }) => id === code),
    level: LEVELS[severity],
    message: { text: message },
    locations: [{ physicalLocation: locationOf(place) }],
    ...(related.length > 0 && {
      relatedLocations: related.map((each, id) => ({
        id,
        physicalLocation: locationOf(each.place),
        message: { text: each.message },
      })),
    }),
    ...(fixes.length > 0 && { fixes: fixes.map(fixOf) }),
  });
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "dbl-layout", version, rules } },
        originalUriBaseIds: { [BASE]: { uri: pathToFileURL(".").href.replace(/\/?$/, "/") } },
        columnKind: "utf16CodeUnits",
        results: diagnostics.map(resultOf),
      },
    ],
  };
}

function artifactOf(path: string): ArtifactLocation {
  const relative = shown(path);
  // A file on another drive has no relative path.
  if (relative === path) return { uri: pathToFileURL(path).href };
  return { uri: relative.split("/").map(encodeURIComponent).join("/"), uriBaseId: BASE };
}

function regionOf({ source, start, end }: Place): Region {
  const [from, to] = [source.positionAt(start), source.positionAt(end)];
  return {
    startLine: from.line + 1,
    startColumn: from.character + 1,
    endLine: to.line + 1,
    endColumn: to.character + 1,
  };
}

function locationOf(place: Place): PhysicalLocation {
  return { artifactLocation: artifactOf(place.source.path), region: regionOf(place) };
}

function fixOf({ title, edits }: Fix): SarifFix {
  const byFile = new Map<string, Fix["edits"][number][]>();
  for (const edit of edits) addTo(byFile, edit.place.source.path, edit);
  return {
    description: { text: title },
    artifactChanges: [...byFile].map(([path, own]) => ({
      artifactLocation: artifactOf(path),
      replacements: own.map(({ place, text }) => ({ deletedRegion: regionOf(place), insertedContent: { text } })),
    })),
  };
}
