// Hovers for routines, methods, properties and classes.
import { type Scope, scopePath } from "../../../grammar/model/unit";
import { code, plain } from "../../data/markdown";
import type { Analysis } from "../../layout/analysis";
import { isScope, routinesMeantBy } from "../../names/callees";
import type { Mention } from "../../names/mentions";
import { signatureOfScope } from "../calls/signatures";

const MOST_SHOWN = 3;
const LONGEST_COMMENT = 2000;

export function describeRoutines(mention: Mention, analysis: Analysis): string | undefined {
  const routines = routinesMeantBy(mention, analysis);
  const named = mention.targets.filter(isScope);
  const classes = named.filter(({ kind }) => kind === "class");
  const scopes = routines.length > 0 ? [...classes, ...routines] : named;
  const described = scopes.slice(0, MOST_SHOWN).flatMap((scope) => describeScope(scope) ?? []);
  if (described.length === 0) return undefined;
  if (routines.length > 1) described.push(`It may mean any of ${routines.length}. Go to Definition lists them.`);
  return described.join("\n\n---\n\n");
}

function describeScope(scope: Scope): string | undefined {
  const signature = scope.kind === "namespace" ? undefined : signatureOfScope(scope);
  if (!signature) return undefined;
  const { header, parameters, summary, returns } = signature;
  const home = (scope.parent && scopePath(scope.parent)) || scope.at.source.fileName;
  return [
    `${code(header)} in ${code(home)}`,
    plain(summary, LONGEST_COMMENT),
    parameters.map(({ label, comment }) => `- ${code(label)}${comment && ` · ${plain(comment)}`}`).join("\n"),
    returns && `Returns: ${plain(returns, LONGEST_COMMENT)}`,
  ]
    .filter(Boolean)
    .join("\n\n");
}
