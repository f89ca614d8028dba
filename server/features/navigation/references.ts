import { isDerived } from "../../../grammar/model/derived-source";
import { type Place, textOf } from "../../../grammar/model/source";
import type { Scope } from "../../../grammar/model/unit";
import type { Analysis, FileView } from "../../layout/analysis";
import { routinesMeantBy } from "../../names/callees";
import { type Mention, mentionAt, mentionsIn, type Target } from "../../names/mentions";
import { isDeclaration, placeOfName } from "../../names/resolve";
import type { WorkspaceView } from "../../workspace/workspace";
import { callersOf, callsIn } from "../calls/callers";
import { Gaps } from "./gaps";
import {
  distinctPlaces,
  identityOf,
  isFromRepository,
  keyOfPlace,
  linkNameOf,
  nameOfTarget,
  placeOfTarget,
  placeToOpen,
} from "./identity";
import { labelAt, labelUses, labelUsesIn } from "./labels";
import { linesWith, sourcesOf } from "./lines";
import { analysesReading, filesToSearch, isLocal } from "./search";

/** What is searched for: all that the word under the cursor may mean. */
interface SearchQuery {
  readonly targets: readonly Target[];
  readonly identities: ReadonlySet<string>;
  readonly linkName: string | undefined;
  readonly word: string;
  readonly mayHavePrefix: boolean;
}

function queryAt(view: FileView, index: number): SearchQuery | undefined {
  const targets = mentionAt(view, index)?.targets ?? [];
  const [first] = targets;
  if (!first) return undefined;
  const mayHavePrefix = isDeclaration(first) && isFromRepository(first);
  const word = mayHavePrefix ? textOf(placeOfName(first)) : nameOfTarget(first);
  return { targets, identities: new Set(targets.map(identityOf)), linkName: linkNameOf(first), word, mayHavePrefix };
}

function* mentionsOf(query: SearchQuery, view: FileView, isLinked: boolean): Generator<void, Mention[]> {
  const { identities, linkName, word, mayHavePrefix } = query;
  const isSought = (target: Target): boolean =>
    identities.has(identityOf(target)) || (isLinked && linkName !== undefined && linkNameOf(target) === linkName);
  const found: Mention[] = [];
  for (const line of linesWith(word, view.source, mayHavePrefix)) {
    for (const mention of mentionsIn(view, line)) if (mention.targets.some(isSought)) found.push(mention);
    yield;
  }
  return found;
}

/** After NEW the name is still that of the class. */
function routinesAt(view: FileView, index: number): Scope[] {
  const mention = mentionAt(view, index);
  return mention && mention.role !== "type" ? routinesMeantBy(mention, view.analysis) : [];
}

/** The mentions of the word under the cursor in this file. */
export function* highlightsAt(view: FileView, index: number): Generator<void, Place[]> {
  const here = (places: readonly Place[]): Place[] =>
    distinctPlaces(places.filter(({ source }) => source.path === view.source.path));
  const label = labelAt(view, index);
  if (label) return here([...label.to, ...(yield* labelUsesIn(view, label))]);
  const routines = routinesAt(view, index);
  if (routines.length > 0) {
    const calls = yield* callsIn(view, routines);
    return here([...routines.map(placeOfName), ...calls.map(({ place }) => place)]);
  }
  const query = queryAt(view, index);
  const mentions = query ? yield* mentionsOf(query, view, true) : [];
  return distinctPlaces(mentions.map(({ place }) => place));
}

export interface References {
  readonly places: Place[];
  /** Why there may be more, as a sentence. */
  readonly gap: string | undefined;
  /** Why some may be uses of a namesake, as a sentence. */
  readonly doubt?: string | undefined;
}

/**
 * Its mentions in every file. A common is also mentioned by its other declarations in the same program, or in any
 * file where no program is known.
 */
export function* referencesAt(
  view: FileView,
  index: number,
  workspace: WorkspaceView,
  withDeclarations: boolean,
): Generator<void, References> {
  const listed = (declarations: readonly Place[], uses: readonly Place[]): Place[] =>
    distinctPlaces(withDeclarations ? [...declarations, ...uses] : uses);
  const label = labelAt(view, index);
  if (label) {
    const { uses, gap } = yield* labelUses(label, workspace);
    return { places: listed(label.to, uses), gap };
  }
  const routines = routinesAt(view, index);
  if (routines.length > 0) {
    const { calls, ...caveats } = yield* callersOf(routines, workspace);
    const uses = calls.map(({ place }) => place);
    return { places: listed(routines.map(placeOfName), uses), ...caveats };
  }
  const query = queryAt(view, index);
  if (!query?.targets[0]) return { places: [], gap: undefined };
  const { targets, identities, word } = query;
  const gaps = new Gaps(query.targets[0], workspace);
  const programs = view.analysis.neighbours.programs();
  const isLinked = ({ unit: { source } }: Analysis): boolean =>
    programs.length === 0 ||
    source.path === view.analysis.unit.source.path ||
    programs.some(({ files }) => files.has(source.path));
  const places = withDeclarations ? targets.flatMap((target) => placeToOpen(target) ?? []) : [];
  for (const analysis of analysesReading(
    filesToSearch(targets, [word], workspace),
    workspace,
    targets.every(isLocal),
  )) {
    const { unit } = analysis;
    for (const source of sourcesOf(unit)) {
      const mentions = yield* mentionsOf(query, { source, analysis }, isLinked(analysis));
      for (const { role, place } of mentions) if (withDeclarations || role !== "definition") places.push(place);
    }
    for (const { kind, target, nameAt } of unit.inclusions) {
      if (kind === "repository" && target.found && identities.has(keyOfPlace(target.found))) places.push(nameAt);
    }
    yield* gaps.search(analysis);
    yield;
  }
  const declarations = targets.flatMap((target) => placeOfTarget(target) ?? []);
  return {
    places: distinctPlaces(places.filter((place) => !isDerived(place))),
    gap: gaps.reason([...declarations, ...places]),
  };
}
