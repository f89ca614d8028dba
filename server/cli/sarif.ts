// Diagnostics in SARIF 2.1.0, which code scanning services read.

import type { ArtifactLocation, Log, PhysicalLocation, Region, Result, Fix as SarifFix } from "sarif";
import type { Fix } from "../../grammar/model/faults";
import type { Place } from "../../grammar/model/source";
import { version } from "../../package.json";
import { CODES } from "../checks/codes";
import type { Diagnostic } from "../checks/diagnose";
import { addTo } from "../names/lookup";
import { nodeFileSystem } from "../workspace/files/node-file-system";
import { isAbsolute, isInside, nameOf, relativePath } from "../workspace/files/paths";

const LEVELS = { error: "error", warning: "warning", information: "note", hint: "note" } as const;
const BASE = "%SRCROOT%";

/** The log leaves the machine, so it names files from `root` and does not say where that is. */
export function sarifLog(diagnostics: readonly Diagnostic[], root: string): Log {
  const rules = Object.entries(CODES).map(([id, { severity, summary }]) => ({
    id,
    shortDescription: { text: summary },
    help: { text: `${summary} See "${id}" in docs/diagnostics.md, which comes with dbl-layout.` },
    defaultConfiguration: { level: LEVELS[severity] },
  }));
  const resultOf = ({ code, severity, message, place, related = [], fixes = [] }: Diagnostic): Result => ({
    ruleId: code,
    ruleIndex: rules.findIndex(({ id }) => id === code),
    level: LEVELS[severity],
    message: { text: message },
    locations: [{ physicalLocation: locationOf(place, root) }],
    ...(related.length > 0 && {
      relatedLocations: related.map((each, id) => ({
        id,
        physicalLocation: locationOf(each.place, root),
        message: { text: each.message },
      })),
    }),
    ...(fixes.length > 0 && { fixes: fixes.map((fix) => fixOf(fix, root)) }),
  });
  // A program that is linked into several folders is checked in each.
  const results = new Map(diagnostics.map(resultOf).map((result) => [JSON.stringify(result), result]));
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "dbl-layout", version, rules } },
        originalUriBaseIds: { [BASE]: { description: { text: "The root of the code base." } } },
        columnKind: "utf16CodeUnits",
        results: [...results.values()],
      },
    ],
  };
}

/** A service shows the file that the repository holds, which for a symbolic link is not the text. */
function artifactOf(path: string, root: string): ArtifactLocation {
  const [realRoot, real] = [nodeFileSystem.realPath(root) ?? root, nodeFileSystem.realPath(path) ?? path];
  const relative = isInside(realRoot, real) ? relativePath(realRoot, real) : relativePath(root, path);
  // A file on another drive has no relative path.
  if (isAbsolute(relative)) return { uri: encodeURIComponent(nameOf(path)) };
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

function locationOf(place: Place, root: string): PhysicalLocation {
  return { artifactLocation: artifactOf(place.source.path, root), region: regionOf(place) };
}

function fixOf({ title, edits }: Fix, root: string): SarifFix {
  const byFile = new Map<string, Fix["edits"][number][]>();
  for (const edit of edits) addTo(byFile, edit.place.source.path, edit);
  return {
    description: { text: title },
    artifactChanges: [...byFile].map(([path, own]) => ({
      artifactLocation: artifactOf(path, root),
      replacements: own.map(({ place, text }) => ({ deletedRegion: regionOf(place), insertedContent: { text } })),
    })),
  };
}
