import type { Diagnostic as ProtocolDiagnostic } from "vscode-languageserver";
import type { Diagnostic } from "../checks/diagnose";
import { diagnosticsOfFile } from "../features/file-diagnostics";
import type { FileView } from "../layout/analysis";
import { addTo } from "../names/lookup";
import { distinct, toProtocol } from "./protocol-diagnostic";
import type { Session } from "./session";

/** It holds no unit, so a checked program can leave memory. */
interface Finding {
  readonly path: string;
  /** The text to which its range refers. */
  readonly text: string;
  readonly diagnostic: ProtocolDiagnostic;
  /** It stands on an `.INCLUDE` line for errors that are also reported where they are. */
  readonly isSummary: boolean;
}

/** The latest findings of each checked file. Those of a program may lie in its includes. */
export class WorkspaceFindings {
  private readonly byCheckedFile = new Map<string, readonly Finding[]>();

  constructor(private readonly session: Session) {}

  has(path: string): boolean {
    return this.byCheckedFile.has(path);
  }

  set(view: FileView, all: readonly Diagnostic[]): void {
    const { source, analysis } = view;
    const own = source === analysis.unit.source ? all : all.filter(({ place }) => place.source === source);
    const errorsInIncludes = own.filter(({ place, severity }) => place.source !== source && severity === "error");
    const findingOf = (diagnostic: Diagnostic, isSummary: boolean): Finding => {
      const { path, text } = diagnostic.place.source;
      return { path, text, diagnostic: toProtocol(diagnostic, this.session), isSummary };
    };
    this.byCheckedFile.set(source.path, [
      ...own.map((each) => findingOf(each, false)),
      ...diagnosticsOfFile(view, errorsInIncludes).map((each) => findingOf(each, true)),
    ]);
  }

  keepOnly(checked: ReadonlySet<string>): void {
    for (const path of this.byCheckedFile.keys()) if (!checked.has(path)) this.byCheckedFile.delete(path);
  }

  /** By path. An open file is checked as it is typed, so it gets only what other programs find in its present text. */
  toShow(): Map<string, ProtocolDiagnostic[]> {
    const { openUris, workspace } = this.session;
    return this.byPath(({ path, text }, checkedFile) => {
      if (!openUris.has(path)) return true;
      return checkedFile !== path && workspace.sources.readable(path)?.text === text;
    });
  }

  count(severity: ProtocolDiagnostic["severity"]): number {
    return [...this.byPath(({ isSummary }) => !isSummary).values()].flat().filter((each) => each.severity === severity)
      .length;
  }

  private byPath(isWanted: (finding: Finding, checkedFile: string) => boolean): Map<string, ProtocolDiagnostic[]> {
    const all = new Map<string, ProtocolDiagnostic[]>();
    for (const [checkedFile, findings] of this.byCheckedFile)
      for (const finding of findings) if (isWanted(finding, checkedFile)) addTo(all, finding.path, finding.diagnostic);
    return new Map([...all].map(([path, diagnostics]) => [path, distinct(diagnostics)]));
  }
}
