import { Source } from "../../grammar/model/source";
import { type Language, Unit } from "../../grammar/model/unit";
import {
  Analysis,
  type BuildSettings,
  type FileView,
  type Neighbours,
  type Program,
  type SharedKind,
} from "../layout/analysis";
import { RecentlyUsed, remember, unique } from "./collections";
import type { Context } from "./context";
import type { FileSet, FileSets } from "./file-set";
import { byNearness } from "./files/paths";
import { explainFailure, type SourceFailure } from "./files/sources";
import type { FileIndex } from "./index/file-index";
import { detectLanguage, languageByExtension } from "./languages";
import { bytesOf, Units } from "./units";

/** An include file gives the same type to all its includers, so the nearest few stand for the rest. */
const INCLUDERS_PER_TYPE = 8;
/** Every file of a program may ask for every other, so neighbours are held beyond the cache of units. */
const NEIGHBOUR_BYTES = 400_000_000;

/** Makes the analysis of each file, and joins it to its includers and its neighbours. */
export class Analyses {
  /** False while the index is left to the background. */
  mayUseIndex = true;
  private readonly units: Units;
  private version = 0;
  private made = new WeakMap<Unit, Analysis[]>();
  private readonly askedFor = new WeakSet<Unit>();
  private readonly includers = new Map<string, string | undefined>();
  private readonly declaringMains = new Map<FileIndex, Map<string, readonly string[]>>();
  private heldNeighbours = new RecentlyUsed<Analysis>(NEIGHBOUR_BYTES);

  constructor(
    private readonly context: Context,
    private readonly fileSets: FileSets,
  ) {
    this.units = new Units(context.sources, context.cache);
  }

  /** Figures may rest on any other file, so no analysis outlives a change. Units do. */
  changed(): void {
    this.version++;
    this.made = new WeakMap();
    this.includers.clear();
    this.declaringMains.clear();
    this.heldNeighbours = new RecentlyUsed(NEIGHBOUR_BYTES);
  }

  /** The file as a main file. With `asker`, it is read for that file's target and compiler. */
  of(path: string, asker?: BuildSettings): Analysis | SourceFailure {
    const fileSet = this.fileSets.of(path);
    const own = fileSet.settings(path);
    const { target, targetKnown, targetOrigin, compiler, compilerOrigin } = asker ?? own;
    const isAlike = target === own.target && compiler.rank === own.compiler.rank;
    const settings = isAlike ? own : { ...own, target, targetKnown, targetOrigin, compiler, compilerOrigin };
    const source = this.context.sources.get(path);
    if (typeof source === "string" && source !== "too-large") return source;
    const unit =
      source === "too-large"
        ? this.refusal(path)
        : this.units.get(source, this.languageAlone(path, source.text), settings, fileSet.model, this.version);
    if (asker) this.askedFor.add(unit);
    const analyses = remember(this.made, unit, () => []);
    const known = analyses.find(
      ({ settings: { target, targetKnown } }) => target === settings.target && targetKnown === settings.targetKnown,
    );
    if (known) return known;
    const analysis = new Analysis(unit, settings, this.neighbours(path, fileSet, settings));
    analyses.push(analysis);
    return analysis;
  }

  /** Lets go of a file that is done with, unless others have asked for it. Most of a code base can then die young. */
  release({ unit, settings }: Analysis): void {
    if (this.askedFor.has(unit)) return;
    this.units.release(unit, settings);
    this.made.delete(unit);
  }

  languageAlone(path: string, text: string): Language | undefined {
    const isCompiled = !languageByExtension(path) && this.isCompiled(path);
    return detectLanguage(path, text, this.context.sources.openLanguage(path) ?? (isCompiled ? "dbl" : undefined));
  }

  /** The file as its includer sees it; undefined for a main file. */
  throughIncluder(path: string): FileView | undefined {
    const includer = this.includerOf(path);
    return includer === undefined ? undefined : this.seenFrom(includer, path);
  }

  /** The main files that may read `path`: itself, and those that lead to an include of its name, active or not. */
  mainsReading(path: string): string[] {
    const indexes = unique([this.fileSets.of(path), this.fileSets.ofRoots]).map(({ index }) => index);
    for (const index of indexes) index.update();
    return [path, ...this.filesLeadingTo(path, indexes)].filter((file) => this.includerOf(file) === undefined);
  }

  isCompiled(path: string): boolean {
    return this.fileSets.of(path).model.projects.compiling(path).length > 0;
  }

  private includerOf(path: string): string | undefined {
    if (!this.mayUseIndex || this.isCompiled(path)) return undefined;
    return remember(this.includers, path, () => {
      const indexes = unique([this.fileSets.of(path), this.fileSets.ofRoots]).map(({ index }) => index);
      for (const index of indexes) index.update(undefined, path);
      const candidates = this.filesLeadingTo(path, indexes);
      const includer = candidates.find((candidate) => this.seenFrom(candidate, path));
      // Of two files that include each other and have no other includer, the one that is named like a main file is it.
      const isMutual =
        includer !== undefined &&
        languageByExtension(path) &&
        this.isIncluded(includer, indexes) &&
        this.seenFrom(path, includer);
      return isMutual ? undefined : includer;
    });
  }

  /** All that may include `path`, directly or not: main files first, the nearest leading; then the rest, outermost first. */
  private filesLeadingTo(path: string, indexes: readonly FileIndex[]): string[] {
    const reached = new Set([path]);
    for (const each of reached) {
      for (const index of indexes) for (const includer of index.possibleIncluders(each).sort()) reached.add(includer);
    }
    reached.delete(path);
    const outermost = [...reached].filter((each) => this.isCompiled(each) || !this.isIncluded(each, indexes));
    const inner = [...reached].reverse();
    return unique([...byNearness(path, outermost).flat(), ...inner.filter(languageByExtension), ...inner]);
  }

  private isIncluded(path: string, indexes: readonly FileIndex[]): boolean {
    return indexes.some((index) => index.mayBeIncluded(path));
  }

  private seenFrom(main: string, path: string): FileView | undefined {
    const analysis = this.of(main);
    if (typeof analysis === "string") return undefined;
    const inclusion = analysis.unit.inclusions.find(
      ({ kind, target }) => kind === "file" && target.found?.source.path === path,
    );
    const source = inclusion?.target.found?.source;
    return source && { source, analysis };
  }

  private neighbours(path: string, fileSet: FileSet, settings: BuildSettings): Neighbours {
    const complete = this.mayUseIndex;
    let programs: readonly Program[] | undefined;
    return {
      complete,
      programs: () => {
        programs ??= fileSet.model.projects.programsOf(path);
        return programs;
      },
      declaring: (kind, key, among) => {
        if (!complete) return [];
        const { index } = fileSet;
        index.update(undefined, path);
        // The asker's own text matters only once another file is involved.
        if (index.mayBeIncluded(path) || index.declarers(kind, key).some((each) => each !== path)) index.update();
        const mains = this.mainsDeclaring(index, kind, key).filter(
          (main) => main !== path && (among?.has(main) ?? true),
        );
        if (kind !== "type") return mains.flatMap((main) => this.heldNeighbour(main, settings) ?? []);
        return byNearness(path, mains)
          .flat()
          .map((main) => this.of(main, settings))
          .filter((each) => typeof each !== "string");
      },
    };
  }

  private heldNeighbour(path: string, asker: BuildSettings): Analysis | undefined {
    const key = `${asker.target} ${asker.compiler.rank} ${asker.targetKnown} ${path}`;
    const held = this.heldNeighbours.get(key);
    if (held) return held;
    const analysis = this.of(path, asker);
    if (typeof analysis === "string") return undefined;
    this.heldNeighbours.set(key, analysis, bytesOf(analysis.unit));
    return analysis;
  }

  private mainsDeclaring(index: FileIndex, kind: SharedKind, key: string): readonly string[] {
    const isMain = (file: string): boolean => !index.mayBeIncluded(file) || this.includerOf(file) === undefined;
    const mainsOf = (declarer: string): string[] => {
      const files = [declarer, ...this.filesLeadingTo(declarer, [index])];
      return (kind === "type" ? files.slice(0, 1 + INCLUDERS_PER_TYPE) : files).filter(isMain);
    };
    const known = remember(this.declaringMains, index, () => new Map());
    return remember(known, `${index.revision} ${kind} ${key}`, () =>
      unique(index.declarers(kind, key).flatMap(mainsOf)).sort(),
    );
  }

  private refusal(path: string): Unit {
    const source = new Source(path, "");
    const unit = new Unit(languageByExtension(path) ?? "dbl", source);
    const { reason, cure } = explainFailure(source.fileName, "too-large");
    unit.contents.faults.push({
      code: "limit-exceeded",
      message: `${reason} ${cure}`,
      place: { source, start: 0, end: 0 },
      inclusion: undefined,
    });
    return unit;
  }
}
