// A rename that misses a use corrupts a program, so every word with the name must be accounted for.
import { traitsOf } from "../../../grammar/front-ends";
import { type Declaration, namePlace } from "../../../grammar/model/declarations";
import type { Place } from "../../../grammar/model/source";
import { isExternal } from "../../layout/overlay-base";
import { topOf } from "../../names/lookup";
import type { Mention } from "../../names/mentions";
import type { WorkspaceView } from "../../workspace/workspace";
import { distinctPlaces, keyOfPlace, linkNameOf } from "../navigation/identity";
import { analysesReading, filesToSearch } from "../navigation/search";
import { clashAtNamesake, clashAtUse, clashOfDeclaration } from "./clashes";
import { doubtAbout, doubtAboutUnseen } from "./doubts";
import { type Occurrence, Reach } from "./reach";
import { ANOTHER_NAME, BY_HAND, refusal, where } from "./refusal";

export class Renaming {
  private readonly name: string;
  private readonly changesOnlyCase: boolean;
  private readonly files: Set<string>;
  private readonly uses: Place[] = [];
  /** The places where the name has another meaning, or none, in some reading of its line. */
  private readonly otherReadings = new Set<string>();
  /** By place. A line that is inactive for one includer may be a known use for another. */
  private readonly doubtsIfUnread = new Map<string, string>();
  private isOnlyExternal = true;

  constructor(
    private readonly subject: Declaration,
    private readonly newName: string,
    private readonly workspace: WorkspaceView,
  ) {
    this.name = subject.header.name ?? "";
    this.changesOnlyCase = newName.toLowerCase() === this.name.toLowerCase();
    // A file in which a macro pastes the name together need not hold it.
    this.files = filesToSearch([subject], [this.name, newName, "`"], workspace);
  }

  *run(): Generator<void, Place[]> {
    for (const analysis of analysesReading(this.files, this.workspace)) {
      if (traitsOf(analysis.unit).isRenamable) yield* this.search(new Reach(this.subject, analysis));
      yield;
    }
    if (this.isOnlyExternal) this.refuse("It is external, and the linker finds it by name in code that was not seen.");
    const places = distinctPlaces(this.uses);
    for (const place of places) {
      this.doubtsIfUnread.delete(keyOfPlace(place));
      if (this.otherReadings.has(keyOfPlace(place)))
        this.refuse(`The name on ${where(place)} means something else where that file is included again.`);
    }
    if (!places.some((place) => keyOfPlace(place) === keyOfPlace(namePlace(this.subject))))
      this.refuse(`Its declaration on ${where(this.subject.at)} does not spell out the name.`);
    this.refuse([...this.doubtsIfUnread.values()][0]);
    return places;
  }

  private *search(reach: Reach): Generator<void> {
    this.isOnlyExternal &&= reach.readings.every((each) => isExternal(topOf(each)));
    for (const each of this.changesOnlyCase ? [] : reach.readings)
      this.refuse(clashOfDeclaration(each, this.newName, reach.analysis), ANOTHER_NAME);
    for (const occurrence of reach.occurrencesOf(this.name)) {
      this.account(occurrence, reach);
      yield;
    }
    for (const namesake of this.changesOnlyCase ? [] : reach.occurrencesOf(this.newName)) {
      this.refuse(clashAtNamesake(namesake, reach), ANOTHER_NAME);
      yield;
    }
    this.refuse(doubtAboutUnseen(reach, this.name, this.workspace));
  }

  private account({ place, mentions }: Occurrence, reach: Reach): void {
    const unresolved = mentions.filter(({ targets }) => targets.length === 0);
    if (unresolved.length > 0) this.refuse(doubtAbout({ place, mentions: unresolved }, reach));
    const doubt = mentions.length === 0 && doubtAbout({ place, mentions }, reach);
    if (doubt) this.doubtsIfUnread.set(keyOfPlace(place), doubt);
    for (const mention of mentions) {
      if (mention.targets.some((target) => reach.isSubject(target))) this.addUse(mention, reach);
      else this.addNamesake(mention);
    }
  }

  private addUse(mention: Mention, reach: Reach): void {
    const { place, targets } = mention;
    if (!targets.every((target) => reach.isSubject(target))) this.refuse(`The path on ${where(place)} is ambiguous.`);
    if (!this.changesOnlyCase) this.refuse(clashAtUse(mention, this.newName, reach.analysis), ANOTHER_NAME);
    this.uses.push(place);
    // Whatever else includes this file will see the change.
    this.files.add(place.source.path);
  }

  private addNamesake({ place, targets }: Mention): void {
    if (linkNameOf(this.subject) && targets.some((target) => linkNameOf(target)))
      this.refuse(`The linker joins it by name to the declaration that ${where(place)} names.`);
    this.otherReadings.add(keyOfPlace(place));
  }

  private refuse(reason: string | undefined, cure = BY_HAND): void {
    if (reason) throw refusal(this.name, reason, cure);
  }
}
