// A rename that misses a use corrupts a program, so every word with the name must be accounted for.
import { traitsOf } from "../../../grammar/front-ends";
import { type Declaration, namePlace } from "../../../grammar/model/declarations";
import type { Place } from "../../../grammar/model/source";
import { isExternal } from "../../layout/overlay-base";
import { topOf } from "../../names/lookup";
import type { Mention } from "../../names/mentions";
import type { WorkspaceView } from "../../workspace/workspace";
import { distinctPlaces, keyOfPlace, linkNameOf } from "../navigation/identity";
import { analysesReading, filesToSearch, isLocal } from "../navigation/search";
import { clashAtNamesake, clashAtUse, clashOfDeclaration } from "./clashes";
import { riskOfHiddenUse, riskOfUnresolved } from "./missed-uses";
import { ANOTHER_NAME, BY_HAND, refusal, where } from "./refusal";
import { type Occurrence, RenameScope } from "./rename-scope";
import { namedArgument, twinFile, unreadableFile } from "./unseen-files";

export class Renaming {
  private readonly name: string;
  private readonly changesOnlyCase: boolean;
  private readonly files: Set<string>;
  private readonly uses: Place[] = [];
  /** The places where the name has another meaning, or none, in some inclusion of its line. */
  private readonly otherMeanings = new Set<string>();
  /** By place. A line that is inactive for one includer may be a known use for another. */
  private readonly risksIfUnread = new Map<string, string>();
  private isOnlyExternal = true;

  constructor(
    private readonly renamed: Declaration,
    private readonly newName: string,
    private readonly workspace: WorkspaceView,
  ) {
    this.name = renamed.header.name ?? "";
    this.changesOnlyCase = newName.toLowerCase() === this.name.toLowerCase();
    // A file in which a macro pastes the name together need not hold it.
    this.files = filesToSearch([renamed], [this.name, newName, "`"], workspace);
  }

  *run(): Generator<void, Place[]> {
    this.refuse(
      unreadableFile(this.renamed, this.workspace),
      "Make it readable, or list it under `exclude` in dbl-layout.json.",
    );
    if (!this.changesOnlyCase) this.refuse(namedArgument(this.renamed, this.workspace));
    for (const analysis of analysesReading(this.files, this.workspace, isLocal(this.renamed))) {
      if (traitsOf(analysis.unit).isRenamable) yield* this.search(new RenameScope(this.renamed, analysis));
      yield;
    }
    if (this.isOnlyExternal) this.refuse("It is external, and the linker finds it by name in code that was not seen.");
    const places = distinctPlaces(this.uses);
    for (const place of places) {
      this.risksIfUnread.delete(keyOfPlace(place));
      if (this.otherMeanings.has(keyOfPlace(place)))
        this.refuse(`The name on ${where(place)} means something else where that file is included again.`);
    }
    if (!places.some((place) => keyOfPlace(place) === keyOfPlace(namePlace(this.renamed))))
      this.refuse(`Its declaration on ${where(this.renamed.at)} does not spell out the name.`);
    this.refuse([...this.risksIfUnread.values()][0]);
    this.refuse(twinFile(places, this.workspace));
    return places;
  }

  private *search(scope: RenameScope): Generator<void> {
    this.isOnlyExternal &&= scope.instances.every((each) => isExternal(topOf(each)));
    for (const each of this.changesOnlyCase ? [] : scope.instances)
      this.refuse(clashOfDeclaration(each, this.newName, scope.analysis), ANOTHER_NAME);
    for (const occurrence of scope.occurrencesOf(this.name)) {
      this.account(occurrence, scope);
      yield;
    }
    for (const namesake of this.changesOnlyCase ? [] : scope.occurrencesOf(this.newName)) {
      this.refuse(clashAtNamesake(namesake, scope), ANOTHER_NAME);
      yield;
    }
    this.refuse(riskOfHiddenUse(scope, this.name, this.workspace));
  }

  private account({ place, mentions }: Occurrence, scope: RenameScope): void {
    const unresolved = mentions.filter(({ targets }) => targets.length === 0);
    if (unresolved.length > 0) this.refuse(riskOfUnresolved({ place, mentions: unresolved }, scope));
    const risk = mentions.length === 0 && riskOfUnresolved({ place, mentions }, scope);
    if (risk) this.risksIfUnread.set(keyOfPlace(place), risk);
    for (const mention of mentions) {
      if (mention.targets.some((target) => scope.isRenamed(target))) this.addUse(mention, scope);
      else this.addNamesake(mention);
    }
  }

  private addUse(mention: Mention, scope: RenameScope): void {
    const { place, targets } = mention;
    if (!targets.every((target) => scope.isRenamed(target))) this.refuse(`The path on ${where(place)} is ambiguous.`);
    if (mention.mayNameArgument)
      this.refuse(`On ${where(place)} it may be the start of a range or the name of an argument.`);
    if (!this.changesOnlyCase) this.refuse(clashAtUse(mention, this.newName, scope.analysis), ANOTHER_NAME);
    this.uses.push(place);
    // Whatever else includes this file will see the change.
    this.files.add(place.source.path);
  }

  private addNamesake({ place, targets }: Mention): void {
    if (linkNameOf(this.renamed) && targets.some((target) => linkNameOf(target)))
      this.refuse(`The linker joins it by name to the declaration that ${where(place)} names.`);
    this.otherMeanings.add(keyOfPlace(place));
  }

  private refuse(reason: string | undefined, cure = BY_HAND): void {
    if (reason) throw refusal(this.name, reason, cure);
  }
}
