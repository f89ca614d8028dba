import type { Place } from "../../grammar/model/source";
import type { Severity } from "../checks/codes";
import { type Diagnostic, diagnose } from "../checks/diagnose";
import { counted } from "../checks/wording";
import { isInside } from "../workspace/files/paths";
import { checkIsamFiles } from "./check-isam";
import { tuneForOnePass } from "./engine";
import { type Finding, ownersOf } from "./fingerprints";
import { absolute, openWorkspace, type SharedOptions, shown } from "./options";
import { clearProgress, oneLine, paint, print, printAll, progressLine, warn } from "./output";
import { sarifLog } from "./sarif";
import { scannedPath, scanRootFor } from "./scan-root";
import { passedOverNotices, unreadNotice, unreadPaths } from "./unread";
import { expandPaths } from "./wildcards";

export async function check(
  given: readonly string[],
  options: SharedOptions & { readonly format: string },
): Promise<void> {
  tuneForOnePass();
  const paths = expandPaths(given.length > 0 ? given : ["."]);
  const scanRoot = options.format === "sarif" ? scanRootOf(options, paths) : undefined;
  const workspace = openWorkspace(
    options,
    paths,
    scanRoot === undefined ? undefined : (path) => scannedPath(scanRoot, path).path,
  );
  // A fault in an include is met once for each includer, and reported once.
  const distinct = new Map<string, Finding>();
  const skipped: string[] = [];
  const showProgress = progressLine();
  let filesChecked = 0;
  const isamFiles = new Set(workspace.isamFilesUnder(paths));
  const sourcePaths = paths.filter((path) => !isamFiles.has(workspace.spelling(path)));
  const views = workspace.analysesUnder(sourcePaths, (why) => skipped.push(`skipped: ${why.message}`));
  for (const { source, analysis, done, total } of views) {
    filesChecked = total;
    showProgress(`Checking ${done} of ${total} files`);
    for (const diagnostic of diagnose(analysis)) {
      const { place, code } = diagnostic;
      const key = `${place.source.path} ${place.start} ${code}`;
      const isAskedFor = source === analysis.unit.source || place.source === source;
      if (!isAskedFor || distinct.has(key)) continue;
      const owners = scanRoot === undefined ? undefined : ownersOf(place, analysis);
      // An inclusion would keep its whole unit in memory.
      distinct.set(key, { ...diagnostic, inclusion: undefined, owners });
    }
  }
  clearProgress();
  const isam = checkIsamFiles(workspace, paths);
  const unread = unreadPaths(sourcePaths, [workspace]).filter(
    (path) => !isam.checked.some((file) => isInside(workspace.spelling(path), file)),
  );
  await warn([...skipped, ...isam.notices, ...passedOverNotices(paths, workspace), ...unread.map(unreadNotice)]);
  const unreadFiles = new Set(unread.flatMap((path) => workspace.sourceFilesUnder(path)));
  filesChecked = Math.max(0, filesChecked - skipped.length - unreadFiles.size) + isam.checked.length;
  const diagnostics = [...distinct.values(), ...isam.diagnostics].sort(({ place: a }, { place: b }) =>
    a.source.path === b.source.path ? a.start - b.start : a.source.path < b.source.path ? -1 : 1,
  );
  if (diagnostics.some(({ severity }) => severity === "error")) process.exitCode = 1;
  if (scanRoot !== undefined) return printJson(sarifLog(diagnostics, scanRoot));
  if (options.format === "json") return printJson({ version: 1, filesChecked, diagnostics: diagnostics.map(asJson) });
  await printAll(diagnostics.map(asText));
  if (process.stderr.isTTY) process.stderr.write(`${summaryOf(diagnostics, filesChecked)}\n`);
}

function scanRootOf({ root }: SharedOptions, paths: readonly string[]): string {
  return root === undefined ? scanRootFor(absolute("."), paths) : absolute(root);
}

function printJson(value: unknown): Promise<void> {
  return print(`${JSON.stringify(value, null, 2)}\n`);
}

function located({ source, start, end }: Place) {
  const [from, to] = [source.positionAt(start), source.positionAt(end)];
  return {
    path: shown(source.path),
    line: from.line + 1,
    column: from.character + 1,
    endLine: to.line + 1,
    endColumn: to.character + 1,
  };
}

function asJson({ place, severity, code, message, related }: Diagnostic): object {
  const others = related?.map((each) => ({ ...located(each.place), message: each.message }));
  return { ...located(place), severity, code, message, related: others };
}

const COLOURS = { error: "red", warning: "yellow", information: "cyan", hint: "dim" } as const;

function asText({ place, severity, message, code }: Diagnostic): string {
  const { path, line, column } = located(place);
  return `${oneLine(path)}:${line}:${column}: ${paint(COLOURS[severity], severity)}: ${oneLine(message)} [${code}]\n`;
}

function summaryOf(diagnostics: readonly Diagnostic[], files: number): string {
  const of = (severity: Severity): string =>
    counted(diagnostics.filter((each) => each.severity === severity).length, severity);
  return `${counted(files, "file")} checked: ${of("error")}, ${of("warning")}.`;
}
