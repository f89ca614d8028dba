// Why a list of references may lack some. The reasons are those for which a rename would refuse.
import { traitsOf } from "../../../grammar/front-ends";
import { type Place, touches } from "../../../grammar/model/source";
import type { Analysis } from "../../layout/analysis";
import type { Target } from "../../names/mentions";
import { isDeclaration } from "../../names/resolve";
import type { WorkspaceView } from "../../workspace/workspace";
import { riskOfHiddenUse, riskOfUnresolved } from "../rename/missed-uses";
import { where } from "../rename/refusal";
import { RenameScope } from "../rename/rename-scope";
import { namedArgument, twinFile, unreadableFile } from "../rename/unseen-files";
import { keyOfPlace, nameOfTarget } from "./identity";
import { linesWith, sourcesOf } from "./lines";

export class Gaps {
  /** By place, since a line that is inactive for one includer may be a known use for another. */
  private readonly atPlaces = new Map<string, string>();
  private hiddenUse: string | undefined;

  constructor(
    private readonly target: Target,
    private readonly workspace: WorkspaceView,
  ) {}

  *search(analysis: Analysis): Generator<void> {
    const { target, workspace } = this;
    const name = nameOfTarget(target);
    if (this.hiddenUse) return;
    if (!isDeclaration(target) || !traitsOf(analysis.unit).isRenamable) {
      this.hiddenUse = inactiveMention(name, analysis);
      return;
    }
    const scope = new RenameScope(target, analysis);
    for (const { place, mentions } of scope.occurrencesOf(name)) {
      const isResolved = mentions.some(({ targets }) => targets.length > 0);
      const risk = isResolved ? undefined : riskOfUnresolved({ place, mentions }, scope);
      if (risk) this.atPlaces.set(keyOfPlace(place), risk);
      yield;
    }
    this.hiddenUse = riskOfHiddenUse(scope, name, workspace);
  }

  /** One reason, as a sentence. Undefined if `found` is all that there is. */
  reason(found: readonly Place[]): string | undefined {
    const { target, workspace, atPlaces } = this;
    for (const place of found) atPlaces.delete(keyOfPlace(place));
    return (
      unreadableFile(target, workspace) ??
      [...atPlaces.values()][0] ??
      this.hiddenUse ??
      twinFile(found, workspace) ??
      (isDeclaration(target) ? namedArgument(target, workspace) : undefined)
    );
  }
}

export function inactiveMention(name: string, { unit }: Analysis): string | undefined {
  for (const source of sourcesOf(unit)) {
    const stretches = unit.inactive.filter((each) => each.source === source);
    for (const line of stretches.length > 0 ? linesWith(name, source) : [])
      if (stretches.some((each) => touches(each, line.start)))
        return `An inactive branch mentions it on ${where(line)}.`;
  }
  return undefined;
}
