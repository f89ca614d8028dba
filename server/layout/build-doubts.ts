// Why the real build may give a declaration other figures, as a sentence. The front end found the causes.
import type { Declaration } from "../../grammar/model/declarations";
import { textOf } from "../../grammar/model/source";
import type { Omission } from "../../grammar/model/unit";
import { topOf } from "../names/lookup";

/** On its own size or value: a doubtful conditional chose it, the text of a macro in it, or its schema. */
export function doubtOnDeclaration(declaration: Declaration): string | undefined {
  const origin = declaration.inclusion?.target;
  return (origin?.found && origin.doubt) ?? doubtOnChoice(declaration) ?? doubtOnMacros(declaration);
}

/** On the bytes before a member of `block` or, without one, before its end: members may have been left out. */
export function doubtOnOmissions(block: Declaration, member?: Declaration): string | undefined {
  const isBefore = ({ conditional: { lastOrder }, continued }: Omission): boolean =>
    member ? lastOrder < member.order : !continued || lastOrder < (continued.members.at(-1)?.order ?? 0);
  return block.scope.unit.omissions.get(block)?.find(isBefore)?.conditional.doubt;
}

/** On a value, which any macro of the statement may be part of. */
export function doubtOnValue(declaration: Declaration): string | undefined {
  return doubtOnChoice(declaration) ?? declaration.macros?.find(({ doubt }) => doubt)?.doubt;
}

function doubtOnChoice(declaration: Declaration): string | undefined {
  const { order, scope, parent } = declaration;
  const { doubtful, rivalled } = scope.unit;
  if (!parent && !declaration.header.type) return undefined;
  for (const conditional of doubtful) {
    if (conditional.order > order) break;
    if (conditional.lastOrder < order) continue;
    // A record that is there or not as a whole has the same figures, unless the other branch has one of its own.
    const top = topOf(declaration);
    const hasRival = conditional.hidesInclude || rivalled.has(top.header.name?.toLowerCase() ?? "");
    if (hasRival || conditional.order > top.order) return conditional.doubt;
  }
  return undefined;
}

function doubtOnMacros({ macros, header: { type, values }, at }: Declaration): string | undefined {
  const doubt = macros?.find((macro) => macro.doubt)?.doubt;
  const [value] = values;
  if (!doubt || !value || (type?.kind === "sized" && typeof type.size !== "object")) return doubt;
  // An initial value takes no bytes of its own.
  const beforeValues = textOf(at).slice(0, value.start).toLowerCase();
  return macros?.some(({ name }) => beforeValues.includes(name.toLowerCase())) ? doubt : undefined;
}
