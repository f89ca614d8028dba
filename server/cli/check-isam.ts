// The part of `check` that reads the headers of ISAM files.
import { Source } from "../../grammar/model/source";
import { type Diagnostic, diagnosticsFrom } from "../checks/diagnose";
import { fileDefinitionFaults } from "../checks/file-definitions";
import { definitionOf } from "../isam/definition";
import { openIsamFile } from "../workspace/files/isam-file";
import { UserError } from "../workspace/user-error";
import type { Workspace } from "../workspace/workspace";
import { shown } from "./options";

export interface IsamFindings {
  readonly diagnostics: Diagnostic[];
  readonly checked: string[];
  readonly notices: string[];
}

/** A file whose record is not known is not opened, and is mentioned only if `paths` or the configuration name it. */
export function checkIsamFiles(workspace: Workspace, paths: readonly string[]): IsamFindings {
  const findings: IsamFindings = { diagnostics: [], checked: [], notices: [] };
  const named = new Set(paths.map((path) => workspace.spelling(path)));
  for (const path of workspace.isamFilesUnder(paths)) {
    const stored = workspace.storedRecords(path);
    if (!stored.found || stored.doubt) {
      const why = stored.found ? stored.doubt : `${stored.unknown.reason} ${stored.unknown.cure}`;
      if (named.has(path) || stored.isMisconfigured)
        findings.notices.push(`skipped: \`${shown(path)}\` has no known record. ${why}`);
      continue;
    }
    try {
      const definition = definitionOf(openIsamFile(path, shown(path)).header);
      const faults = fileDefinitionFaults(definition, stored, { source: new Source(path, ""), start: 0, end: 0 });
      findings.diagnostics.push(...diagnosticsFrom(faults, workspace.settings(path)));
      findings.checked.push(path);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      findings.notices.push(`skipped: ${error.message}`);
    }
  }
  return findings;
}
