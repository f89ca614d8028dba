// Diagnostics in SARIF 2.1.0, which code scanning services read.

import { pathToFileURL } from "node:url";
import type {
  ArtifactLocation,
  Log,
  PhysicalLocation,
  Region,
  ReportingDescriptor,
  Result,
  Fix as SarifFix,
} from "sarif";
import type { Fix } from "../../grammar/model/faults";
import type { Place } from "../../grammar/model/source";
import { version } from "../../package.json";
import { CODES, type Code } from "../checks/codes";
import { addTo } from "../names/lookup";
import { remember } from "../workspace/collections";
import { nameOf } from "../workspace/files/paths";
import { type Finding, fingerprinter } from "./fingerprints";
import { RULE_HELP } from "./rule-help";
import { realPathOf, type ScannedPath, scannedPath } from "./scan-root";

const LEVELS = { error: "error", warning: "warning", information: "note", hint: "note" } as const;
const BASE = "%SRCROOT%";
const EXTERNAL = "%EXTERNAL%";
/** Not `primaryLocationLineHash`: GitHub's upload action adds that, and warns of each that differs from its own. */
const FINGERPRINT = "dblLayout/v1";

type Locate = (place: Place) => ScannedPath;

export function sarifLog(findings: readonly Finding[], root: string): Log {
  const known = new Map<string, ScannedPath>();
  const locate: Locate = ({ source: { path } }) => remember(known, path, () => scannedPath(root, path));
  const codes = Object.keys(CODES) as Code[];
  const fingerprint = fingerprinter();
  const results = distinctIn(findings, locate).map((finding): Result => {
    const { code, severity, message, place, related = [], fixes = [] } = finding;
    const { path } = locate(place);
    return {
      ruleId: code,
      ruleIndex: codes.indexOf(code),
      level: LEVELS[severity],
      message: { text: message },
      locations: [{ physicalLocation: locationOf(place, locate) }],
      // The way to a file outside the root changes with the place of the checkout.
      partialFingerprints: { [FINGERPRINT]: fingerprint(finding, path.startsWith("../") ? nameOf(path) : path) },
      ...(related.length > 0 && {
        relatedLocations: related.map((each, id) => ({
          id,
          physicalLocation: locationOf(each.place, locate),
          message: { text: each.message },
        })),
      }),
      ...(fixes.length > 0 && { fixes: fixes.map((fix) => fixOf(fix, locate)) }),
    };
  });
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "dbl-layout", version, rules: codes.map(ruleOf) } },
        originalUriBaseIds: {
          [BASE]: { uri: pathToFileURL(realPathOf(root)).href.replace(/\/?$/, "/") },
          ...([...known.values()].some(({ isExternal }) => isExternal) && {
            [EXTERNAL]: { description: { text: "Any folder that is unrelated to the root." } },
          }),
        },
        columnKind: "utf16CodeUnits",
        results,
      },
    ],
  };
}

function ruleOf(id: Code): ReportingDescriptor {
  const { description, cure } = RULE_HELP[id];
  const more = `To change its severity or turn it off, set \`${id}\` under \`rules\` in dbl-layout.json. docs/diagnostics.md, which comes with dbl-layout, has an example.`;
  return {
    id,
    shortDescription: { text: CODES[id].summary },
    fullDescription: { text: description },
    help: { text: `${description}\n\n${cure}\n\n${more}` },
    defaultConfiguration: { level: LEVELS[CODES[id].severity] },
  };
}

/** A program that is linked into several folders is checked in each, but is one file. */
function distinctIn(findings: readonly Finding[], locate: Locate): Finding[] {
  const firstPaths = new Map<string, string>();
  const byFile = new Map<string, Finding[]>();
  for (const finding of findings) {
    const { place, code, severity } = finding;
    const { path, isExternal } = locate(place);
    const file = isExternal ? place.source.path : path;
    const firstPath = remember(firstPaths, `${file} ${place.start} ${code} ${severity}`, () => place.source.path);
    if (firstPath === place.source.path) addTo(byFile, file, finding);
  }
  return [...byFile.values()].flatMap((own) => own.sort((a, b) => a.place.start - b.place.start));
}

function artifactOf({ path, isExternal }: ScannedPath): ArtifactLocation {
  return { uri: path.split("/").map(encodeURIComponent).join("/"), uriBaseId: isExternal ? EXTERNAL : BASE };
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

function locationOf(place: Place, locate: Locate): PhysicalLocation {
  return { artifactLocation: artifactOf(locate(place)), region: regionOf(place) };
}

function fixOf({ title, edits }: Fix, locate: Locate): SarifFix {
  const byFile = new Map<ScannedPath, Fix["edits"][number][]>();
  for (const edit of edits) addTo(byFile, locate(edit.place), edit);
  return {
    description: { text: title },
    artifactChanges: [...byFile].map(([file, own]) => ({
      artifactLocation: artifactOf(file),
      replacements: own.map(({ place, text }) => ({ deletedRegion: regionOf(place), insertedContent: { text } })),
    })),
  };
}
