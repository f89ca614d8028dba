import type { Severity } from "../checks/codes";
import { diagnose } from "../checks/diagnose";
import { absolute, openWorkspace, type SharedOptions, shown } from "./options";
import { oneLine, paint, print, showProgress } from "./output";

interface Finding {
  readonly path: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
  readonly severity: Severity;
  readonly code: string;
  readonly message: string;
}

export async function check(
  given: readonly string[],
  options: SharedOptions & { readonly format: string },
): Promise<void> {
  const paths = (given.length > 0 ? given : ["."]).map(absolute);
  const workspace = openWorkspace(options, paths);
  // A fault in an include is met once for each includer, and reported once.
  const distinct = new Map<string, Finding>();
  let filesChecked = 0;
  const skip = (why: Error): void => void process.stderr.write(`dbl-layout: skipped: ${oneLine(why.message)}\n`);
  for (const { source, analysis, done, total } of workspace.analysesUnder(paths, skip)) {
    filesChecked = total;
    showProgress(`Checking ${done} of ${total} files`);
    for (const { place, severity, code, message } of diagnose(analysis)) {
      if (source !== analysis.unit.source && place.source !== source) continue;
      const [start, end] = [place.source.positionAt(place.start), place.source.positionAt(place.end)];
      const path = shown(place.source.path);
      const key = `${path} ${place.start} ${code}`;
      const range = {
        line: start.line + 1,
        column: start.character + 1,
        endLine: end.line + 1,
        endColumn: end.character + 1,
      };
      if (!distinct.has(key)) distinct.set(key, { path, ...range, severity, code, message });
    }
  }
  showProgress("");
  const diagnostics = [...distinct.values()].sort((a, b) =>
    a.path === b.path ? a.line - b.line || a.column - b.column : a.path < b.path ? -1 : 1,
  );
  if (diagnostics.some(({ severity }) => severity === "error")) process.exitCode = 1;
  if (options.format === "json")
    return print(`${JSON.stringify({ version: 1, filesChecked, diagnostics }, null, 2)}\n`);
  await print(diagnostics.map(asText).join(""));
  if (process.stderr.isTTY) process.stderr.write(`${summaryOf(diagnostics, filesChecked)}\n`);
}

const COLOURS = { error: "red", warning: "yellow", information: "cyan", hint: "dim" } as const;

function asText({ path, line, column, severity, message, code }: Finding): string {
  return `${oneLine(path)}:${line}:${column}: ${paint(COLOURS[severity], severity)}: ${oneLine(message)} [${code}]\n`;
}

function summaryOf(findings: readonly Finding[], files: number): string {
  const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
  const of = (severity: Severity): string =>
    counted(findings.filter((each) => each.severity === severity).length, severity);
  return `${counted(files, "file")} checked: ${of("error")}, ${of("warning")}.`;
}
