import { isTypeWord } from "../../../grammar/dbl/syntax/lexer";
import { traitsOf } from "../../../grammar/front-ends";
import { type Declaration, namePlace } from "../../../grammar/model/declarations";
import { type Place, textOf, touches } from "../../../grammar/model/source";
import type { Analysis, FileView } from "../../layout/analysis";
import { isBuiltInType } from "../../layout/built-in-types";
import { viewsOfSection } from "../../layout/global-sections";
import { topOf } from "../../names/lookup";
import { isMacro, mentionAt } from "../../names/mentions";
import { isDeclaration, isType } from "../../names/resolve";
import { UserError } from "../../workspace/user-error";
import type { WorkspaceView } from "../../workspace/workspace";
import { identityOf, isFromRepository } from "../navigation/identity";
import { ANOTHER_NAME, BY_HAND, refusal, where } from "./refusal";
import { Renaming } from "./renaming";

export interface RenameTarget {
  readonly declaration: Declaration;
  /** The word under the cursor. */
  readonly place: Place;
}

/** Throws a `UserError` for what can never be renamed. */
export function renameTargetAt(view: FileView, index: number): RenameTarget {
  const { place, targets: [declaration, rival] = [] } = mentionAt(view, index) ?? {};
  if (!place || !isDeclaration(declaration)) {
    const what = isMacro(declaration) ? "This is a macro. " : "";
    throw new UserError(`${what}Only a field, group, record, structure, enum, parameter or variable can be renamed.`);
  }
  const name = textOf(place);
  if (rival) throw refusal(name, "This path is ambiguous.", "Write more of it, or rename at the declaration.");
  const { renameObstacle } = traitsOf(view.analysis.unit);
  if (renameObstacle) throw refusal(name, renameObstacle, BY_HAND);
  if (isFromRepository(declaration) || isNamedAfterStructure(declaration))
    throw refusal(name, "It comes from the Repository.", "Rename it there, and export the schema again.");
  if (declaration.header.kind === "global")
    throw refusal(name, "The linker joins the declarations of a global section by name.", BY_HAND);
  if (isMatchedInOtherSections(declaration, view.analysis))
    throw refusal(name, "On .NET, the other declarations of its global section must match this one.", BY_HAND);
  if (textOf(namePlace(declaration)) !== declaration.header.name)
    throw refusal(name, `A macro builds the name on ${where(declaration.at)}.`, BY_HAND);
  return { declaration, place };
}

/** A Repository include that gives no name of its own takes that of its structure. */
function isNamedAfterStructure(declaration: Declaration): boolean {
  const { source, start } = namePlace(declaration);
  return declaration.scope.unit.inclusions.some(({ nameAt }) => nameAt.source === source && touches(nameAt, start));
}

function isMatchedInOtherSections(declaration: Declaration, analysis: Analysis): boolean {
  const section = topOf(declaration);
  if (section.header.kind !== "global" || analysis.settings.target !== "dotnet") return false;
  return viewsOfSection(section, analysis).some((other) => identityOf(other.declaration) !== identityOf(section));
}

/** The places that get `newName`. Throws a `UserError` that says why, unless it is sure of them all. */
export function* placesToRename(
  view: FileView,
  index: number,
  newName: string,
  workspace: WorkspaceView,
): Generator<void, Place[]> {
  const { declaration } = renameTargetAt(view, index);
  const name = declaration.header.name ?? "";
  if (!/^[a-z_][\w$]*$/i.test(newName) || /^(?:this|parent)$/i.test(newName))
    throw refusal(name, `'${newName}' is no name.`, "Start with a letter, and go on with letters, digits, _ or $.");
  if (isType(declaration) && (isBuiltInType([newName]) || isTypeWord(newName)))
    throw refusal(name, `'${newName}' is a built-in type.`, ANOTHER_NAME);
  return yield* new Renaming(declaration, newName, workspace).run();
}
