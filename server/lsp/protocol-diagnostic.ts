import { DiagnosticSeverity, type Diagnostic as ProtocolDiagnostic } from "vscode-languageserver";
import { isDerived } from "../../grammar/model/derived-source";
import type { Diagnostic } from "../checks/diagnose";
import { rangeOf } from "./convert";
import type { Session } from "./session";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

/** Editors show a diagnostic as plain text, where backticks would look like Markdown gone wrong. */
export function withQuotes(message: string): string {
  return message.replace(/`([^`]*)`/g, "'$1'");
}

function helpLink(code: string, { helpCommand, manual }: Session): string {
  return helpCommand ? `command:${helpCommand}?${encodeURIComponent(JSON.stringify([code]))}` : manual.lineLink(code);
}

export function toProtocol(
  { place, severity, code, message, related }: Diagnostic,
  session: Session,
): ProtocolDiagnostic {
  return {
    range: rangeOf(place.source, place),
    severity: SEVERITIES[severity],
    code,
    codeDescription: { href: helpLink(code, session) },
    source: "dbl-layout",
    message: withQuotes(message),
    relatedInformation: related
      ?.filter((each) => !isDerived(each.place))
      .map((each) => ({
        location: session.locationOf(each.place),
        message: withQuotes(each.message),
      })),
  };
}

/** The first of each code at each place. */
export function distinct(diagnostics: readonly ProtocolDiagnostic[]): ProtocolDiagnostic[] {
  const byKey = new Map<string, ProtocolDiagnostic>();
  for (const diagnostic of diagnostics) {
    const key = `${diagnostic.range.start.line} ${diagnostic.range.start.character} ${diagnostic.code}`;
    if (!byKey.has(key)) byKey.set(key, diagnostic);
  }
  return [...byKey.values()];
}
