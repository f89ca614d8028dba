import { DiagnosticSeverity, type Diagnostic as ProtocolDiagnostic } from "vscode-languageserver";
import { isDerived } from "../../grammar/model/derived-source";
import { lineNumberOf } from "../../grammar/model/source";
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

const MOST_NOTES = 3;

/** For an editor that lists no related places, they follow the message as a compiler's notes do. */
function withNotes(message: string, related: NonNullable<Diagnostic["related"]>): string {
  const notes = related
    .filter((each) => !message.includes(each.message))
    .slice(0, MOST_NOTES)
    .map(({ place, message: note }) => `${place.source.fileName}:${lineNumberOf(place)}: ${note}`);
  return [message, ...notes].join("\n");
}

export function toProtocol(diagnostic: Diagnostic, session: Session): ProtocolDiagnostic {
  const { place, severity, code, message } = diagnostic;
  const { related: listsRelated, codeLinks } = session.client.diagnostics;
  const related = diagnostic.related?.filter((each) => !isDerived(each.place));
  return {
    range: rangeOf(place.source, place),
    severity: SEVERITIES[severity],
    code,
    ...(codeLinks && { codeDescription: { href: session.manual.lineLink(code) } }),
    source: "dbl-layout",
    message: withQuotes(listsRelated ? message : withNotes(message, related ?? [])),
    ...(listsRelated && {
      relatedInformation: related?.map((each) => ({
        location: session.locationOf(each.place),
        message: withQuotes(each.message),
      })),
    }),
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
