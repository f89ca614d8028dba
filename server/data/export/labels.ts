import { traitsOf } from "../../../grammar/front-ends";
import { explained } from "../../../grammar/model/declarations";
import { memberLabels } from "../../../grammar/plb/labels";
import type { BuildSettings } from "../../layout/analysis";
import type { LayoutNode } from "../../layout/node";
import { labelOf } from "../../layout/tree";
import { UserError } from "../../workspace/user-error";

/** The member names as `%RECORDLABELS` gives them. A list from which names may be missing is refused. */
export function labelsOf(
  { declaration }: LayoutNode,
  mode: 0 | 1,
  { plbCaseSensitive }: BuildSettings,
): { text: string; unconfirmed: string | undefined } {
  const keepCase = plbCaseSensitive && traitsOf(declaration.scope.unit).mayKeepCase === true;
  const { text, unconfirmed, incomplete } = memberLabels(declaration, mode, keepCase);
  if (!incomplete) return { text, unconfirmed };
  throw new UserError(`Not all members of \`${labelOf(declaration)}\` are known. ${explained(incomplete)}`);
}
