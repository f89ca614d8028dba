// What can be done about the diagnostics at a place.
import { traitsOf } from "../../grammar/front-ends";
import type { Fix } from "../../grammar/model/faults";
import type { Span } from "../../grammar/model/source";
import type { Diagnostic } from "../checks/diagnose";
import { inclusionNamedAt } from "../checks/missing-includes";
import { silencingFix } from "../checks/silencing";
import type { FileView } from "../layout/analysis";
import { parseIncludeName } from "../workspace/resolve/include-name";
import { diagnosticsOfFile } from "./file-diagnostics";

/** An edit of the source, or a question to the user: which folder holds an include? Or a logical to quieten. */
export type QuickFix = { readonly diagnostic: Diagnostic; readonly isPreferred: boolean } & (
  | Fix
  | { readonly title: string; readonly folderFor: { readonly logical: string | undefined } }
  | { readonly title: string; readonly quietLogical: string }
);

/** A selection may cover thousands of diagnostics, and no menu can show their fixes. */
const MOST_DIAGNOSTICS = 50;

export function quickFixesAt(view: FileView, all: readonly Diagnostic[], { start, end }: Span): QuickFix[] {
  const { source } = view;
  // An editor asks with the cursor, which may be anywhere on the line.
  const [from, to] = [source.lineStart(source.lineAt(start)), source.lineEnd(source.lineAt(end))];
  const here = diagnosticsOfFile(view, all)
    .filter(({ place }) => place.start <= to && from <= place.end)
    .slice(0, MOST_DIAGNOSTICS);
  const cures = here.flatMap((diagnostic) =>
    [...(diagnostic.fixes ?? []), ...missingIncludeFixes(diagnostic, view)].map((fix, index) => ({
      ...fix,
      diagnostic,
      isPreferred: index === 0,
    })),
  );
  // What cannot be read stays unread, so hiding its diagnostic is not offered.
  const silencers = here
    .filter(({ code }) => traitsOf(view.analysis.unit).hasRules && code !== "syntax" && code !== "limit-exceeded")
    .map((diagnostic) => ({ ...silencingFix(diagnostic.code, diagnostic.place), diagnostic, isPreferred: false }));
  return [...cures, ...silencers];
}

function missingIncludeFixes({ code, place, related }: Diagnostic, { analysis: { unit } }: FileView) {
  if (code !== "unresolved-include") return [];
  // On an include that was found, the diagnostic stands for one further down.
  const missing = inclusionNamedAt(unit, related?.[0]?.place ?? place);
  const defaultExtension = traitsOf(unit).defaultIncludeExtension;
  if (missing?.kind !== "file" || !defaultExtension) return [];
  const { logical } = parseIncludeName({ name: missing.name, defaultExtension });
  const title = logical ? `Choose the folder of \`${logical}:\`…` : `Choose the folder that holds \`${missing.name}\`…`;
  const quietLogical = missing.target.found ? undefined : missing.target.logical;
  const quieten = quietLogical
    ? [{ title: `Stop reporting missing ${quietLogical}: includes in this workspace`, quietLogical }]
    : [];
  return [{ title, folderFor: { logical } }, ...quieten];
}
