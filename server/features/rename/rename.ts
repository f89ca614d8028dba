// A rename that misses a use corrupts a program, so every word with the name must be accounted for.
import { type Declaration, namePlace } from "../../../grammar/declarations";
import { type Place, textOf } from "../../../grammar/source";
import type { FileView } from "../../layout/analysis";
import { builtInType } from "../../layout/built-in-types";
import { isMacro, mentionAt } from "../../layout/names/mentions";
import { isDeclaration, isType } from "../../layout/names/resolve";
import { isExternal } from "../../layout/overlay-base";
import { topOf } from "../../layout/paths";
import { UserError } from "../../workspace/user-error";
import type { Workspace } from "../../workspace/workspace";
import { distinctPlaces, isFromRepository, keyOfPlace, linkNameOf } from "../navigation/identity";
import { analysesReaching } from "../navigation/search";
import { clashAtNamesake, clashAtUse, clashOfDeclaration } from "./clashes";
import { doubtAbout, doubtAboutUnseen } from "./doubts";
import { Reach } from "./reach";
import { refusal, where } from "./refusal";

const BY_HAND = "Find its references and rename it by hand.";
const ANOTHER_NAME = "Choose another name.";

export interface RenameSubject {
  readonly declaration: Declaration;
  /** The word under the cursor. */
  readonly place: Place;
}

/** Throws a `UserError` for what can never be renamed. */
export function renameSubjectAt(view: FileView, index: number): RenameSubject {
  const { place, targets: [declaration, rival] = [] } = mentionAt(view, index) ?? {};
  if (!place || !isDeclaration(declaration)) {
    const what = isMacro(declaration) ? "This is a macro. " : "";
    throw new UserError(`${what}Only a field, group, record, structure, enum, parameter or variable can be renamed.`);
  }
  const name = textOf(place);
  if (rival) throw refusal(name, "This path is ambiguous.", "Write more of it, or rename at the declaration.");
  if (view.analysis.unit.language === "plb")
    throw refusal(name, "PL/B's macros and expressions are not fully read.", BY_HAND);
  if (isFromRepository(declaration))
    throw refusal(name, "It comes from the Repository.", "Rename it there, and export the schema again.");
  if (declaration.header.kind === "global")
    throw refusal(name, "The linker joins the declarations of a global section by name.", BY_HAND);
  if (textOf(namePlace(declaration)) !== declaration.header.name)
    throw refusal(name, `A macro builds the name on ${where(declaration.at)}.`, BY_HAND);
  return { declaration, place };
}

/** The places that get `newName`. Throws a `UserError` that says why, unless it is sure of them all. */
export function* placesToRename(
  view: FileView,
  index: number,
  newName: string,
  workspace: Workspace,
): Generator<void, Place[]> {
  const { declaration } = renameSubjectAt(view, index);
  const renaming = new Renaming(declaration, newName, workspace);
  if (!/^[a-z_][\w$]*$/i.test(newName) || /^(?:this|parent)$/i.test(newName))
    renaming.refuse(`'${newName}' is no name.`, "Start with a letter, and go on with letters, digits, _ or $.");
  if (isType(declaration) && (builtInType([newName], view.analysis.settings.target) || /^[adinp]\d*$/i.test(newName)))
    renaming.refuse(`'${newName}' is a built-in type.`, ANOTHER_NAME);
  // A file in which a macro pastes the name together need not hold it.
  for (const analysis of analysesReaching(declaration, [renaming.name, newName, "`"], workspace))
    yield* renaming.search(new Reach(declaration, analysis));
  return renaming.finish();
}

class Renaming {
  readonly name: string;
  private readonly uses: Place[] = [];
  /** Words that have the name and, in some reading of their line, another meaning or none. */
  private readonly otherReadings = new Set<string>();
  /** By place. A line that is inactive for one includer may be a known use for another. */
  private readonly doubtsIfUnread = new Map<string, string>();
  private isDefinedHere = false;

  constructor(
    private readonly subject: Declaration,
    private readonly newName: string,
    private readonly workspace: Workspace,
  ) {
    this.name = subject.header.name ?? "";
  }

  refuse(reason: string | undefined, cure = BY_HAND): void {
    if (reason) throw refusal(this.name, reason, cure);
  }

  *search(reach: Reach): Generator<void> {
    if (reach.analysis.unit.language !== "dbl") return;
    const changesName = this.newName.toLowerCase() !== this.name.toLowerCase();
    const { analysis, readings } = reach;
    this.isDefinedHere ||= readings.some((each) => !isExternal(topOf(each)));
    for (const each of changesName ? readings : [])
      this.refuse(clashOfDeclaration(each, this.newName, analysis), ANOTHER_NAME);
    for (const occurrence of reach.occurrencesOf(this.name)) {
      const { place, mentions } = occurrence;
      const unresolved = mentions.filter(({ targets }) => targets.length === 0);
      const doubt =
        unresolved.length > 0 || mentions.length === 0 ? doubtAbout({ place, mentions: unresolved }, reach) : undefined;
      if (mentions.length > 0) this.refuse(doubt);
      else if (doubt) this.doubtsIfUnread.set(keyOfPlace(place), doubt);
      for (const mention of mentions) {
        const { targets } = mention;
        if (targets.some((target) => reach.isSubject(target))) {
          if (!targets.every((target) => reach.isSubject(target)))
            this.refuse(`The path on ${where(place)} is ambiguous.`);
          if (changesName) this.refuse(clashAtUse(mention, this.newName, analysis), ANOTHER_NAME);
          this.uses.push(place);
        } else {
          if (linkNameOf(this.subject) && targets.some((target) => linkNameOf(target)))
            this.refuse(`The linker joins it by name to the declaration that ${where(place)} names.`);
          this.otherReadings.add(keyOfPlace(place));
        }
      }
      yield;
    }
    for (const namesake of changesName ? reach.occurrencesOf(this.newName) : []) {
      this.refuse(clashAtNamesake(namesake, reach), ANOTHER_NAME);
      yield;
    }
    this.refuse(doubtAboutUnseen(reach, this.name, this.workspace));
    yield;
  }

  finish(): Place[] {
    if (!this.isDefinedHere) this.refuse("It is external, and the linker finds it by name in code that was not seen.");
    const places = distinctPlaces(this.uses);
    for (const place of places) {
      this.doubtsIfUnread.delete(keyOfPlace(place));
      if (this.otherReadings.has(keyOfPlace(place)))
        this.refuse(`The name on ${where(place)} means something else where that file is included again.`);
    }
    this.refuse([...this.doubtsIfUnread.values()][0]);
    return places;
  }
}
