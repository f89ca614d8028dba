import { frontEndOf, PROJECT_LANGUAGE } from "../../grammar/front-ends";
import type { Declaration } from "../../grammar/model/declarations";
import type { FileDefinition } from "../../grammar/model/keys";
import type { Place } from "../../grammar/model/source";
import { Source } from "../../grammar/model/source";
import { type Language, Unit } from "../../grammar/model/unit";
import {
  Analysis,
  type BuildSettings,
  type FileView,
  type Neighbours,
  type Program,
  type SharedKind,
  type StoredRecords,
} from "../layout/analysis";
import type { LayoutNode } from "../layout/node";
import { RecentlyUsed, remember, unique } from "./collections";
import type { Context } from "./context";
import type { FileSet, FileSets } from "./file-set";
import { byNearness } from "./files/paths";
import { explainFailure, type SourceFailure } from "./files/sources";
import type { FileIndex } from "./index/file-index";
import { KeptAnalysis } from "./kept-analysis";
import { detectLanguage, languageByExtension } from "./languages";
import type { Neighbour, NeighbourReads } from "./neighbour-reads";
import { likelyDefinitionsOf } from "./resolve/file-definitions";
import { StoredRecordSearch } from "./resolve/stored-records";
import { bytesOf, Units } from "./units";

/** An include file gives the same type to all its includers, so the nearest few stand for the rest. */
const INCLUDERS_PER_TYPE = 8;
/** Every file of a program may ask for every other, so neighbours are held beyond the cache of units. */
const NEIGHBOUR_BYTES = 400_000_000;

/** A unit has one analysis for when its target is known, and one for when it is only assumed. */
type KeptByCertainty = Map<boolean, KeptAnalysis>;

interface Read extends Neighbour {
  readonly analysis: () => Analysis;
}

/** Makes the analysis of each file, and joins it to its includers and its neighbours. */
export class Analyses {
  /** False while the index is left to the background. */
  mayUseIndex = true;
  private readonly units: Units<KeptByCertainty>;
  private version = 0;
  private readonly askedFor = new WeakSet<Unit>();
  private readonly languages = new WeakMap<Source, Record<"claimed" | "language", Language | undefined>>();
  private readonly includers = new Map<string, string | undefined>();
  private readonly declaringMains = new Map<FileIndex, Map<string, readonly string[]>>();
  private readonly sharedByProgram = new Map<Program, Map<string, unknown>>();
  private heldNeighbours = this.noNeighboursHeld();

  constructor(
    private readonly context: Context,
    private readonly fileSets: FileSets,
  ) {
    this.units = new Units(context.sources, context.cache, (before) =>
      before ? new Map([...before.attached].map(([key, kept]) => [key, kept.afterEdit(before.edit)])) : new Map(),
    );
  }

  /** Units and analyses are held against what they read when they are next asked for. */
  changed(): void {
    this.version++;
    this.includers.clear();
    this.declaringMains.clear();
    this.sharedByProgram.clear();
    this.heldNeighbours = this.noNeighboursHeld();
  }

  /** The file as a main file. With `asker`, it is read for that file's target and compiler. */
  of(path: string, asker?: BuildSettings): Analysis | SourceFailure {
    const read = this.read(path, asker);
    return typeof read === "string" ? read : read.analysis();
  }

  private read(path: string, asker: BuildSettings | undefined): Read | SourceFailure {
    const fileSet = this.fileSets.of(path);
    const own = fileSet.settings(path);
    const { target, targetKnown, targetOrigin, compiler, compilerOrigin } = asker ?? own;
    const isAlike = target === own.target && compiler.rank === own.compiler.rank;
    const settings = isAlike ? own : { ...own, target, targetKnown, targetOrigin, compiler, compilerOrigin };
    const source = this.context.sources.get(path);
    if (typeof source === "string" && source !== "too-large") return source;
    const { unit, declarations, attached } =
      source === "too-large"
        ? { unit: this.refusal(path), declarations: {}, attached: new Map<boolean, KeptAnalysis>() }
        : this.units.get(source, this.languageOfSource(source), settings, fileSet.model, this.version);
    if (asker) this.askedFor.add(unit);
    const basis = [own, settings.targetOrigin, settings.compilerOrigin, this.mayUseIndex];
    const analysis = (): Analysis =>
      remember(attached, settings.targetKnown, () => new KeptAnalysis()).get(this.version, basis, (reads, suspects) => {
        const neighbours = this.neighbours(path, fileSet, settings, reads);
        return new Analysis(unit, settings, neighbours, this.context.cache.work, suspects);
      });
    return { unit, declarations, analysis };
  }

  /** Lets go of a file that is done with, unless it is open or others have asked for it. Most of a code base can then die young. */
  release({ unit, settings }: Analysis): void {
    if (this.askedFor.has(unit) || this.context.sources.isOpen(unit.source.path)) return;
    this.units.release(unit, settings);
  }

  languageAlone(path: string, text: string): Language | undefined {
    return detectLanguage(path, text, this.claimedLanguage(path));
  }

  private languageOfSource(source: Source): Language | undefined {
    const claimed = this.claimedLanguage(source.path);
    const known = this.languages.get(source);
    if (known && known.claimed === claimed) return known.language;
    const language = detectLanguage(source.path, source.text, claimed);
    this.languages.set(source, { claimed, language });
    return language;
  }

  private claimedLanguage(path: string): Language | undefined {
    const isCompiled = !languageByExtension(path) && this.isCompiled(path);
    return (
      this.context.sources.openLanguage(path) ??
      (isCompiled ? PROJECT_LANGUAGE : this.fileSets.of(path).siteSources.languageOf(path))
    );
  }

  /** The file as its includer sees it; undefined for a main file. */
  throughIncluder(path: string): FileView | undefined {
    const includer = this.includerOf(path);
    const seen = includer === undefined ? undefined : this.seenFrom(includer, path);
    return seen && { source: seen.source, analysis: seen.main.analysis() };
  }

  /** The main files that may read `path`: itself, and those that lead to an include of its name, active or not. */
  mainsReading(path: string): string[] {
    const indexes = unique([this.fileSets.of(path), this.fileSets.ofRoots]).map(({ index }) => index);
    for (const index of indexes) index.update();
    return [path, ...this.filesLeadingTo(path, indexes)].filter((file) => this.includerOf(file) === undefined);
  }

  storedRecords(path: string, dataName?: string): StoredRecords {
    const viewOf = (file: string): FileView | undefined => {
      const included = this.throughIncluder(file);
      if (included) return included;
      const analysis = this.of(file);
      return typeof analysis === "string" ? undefined : { source: analysis.unit.source, analysis };
    };
    return new StoredRecordSearch(this.context, this.fileSets.of(path), viewOf).find(path, dataName);
  }

  private definitionsOf(record: Declaration, { model }: FileSet): FileDefinition[] {
    const isRecord = ({ declaration: { at } }: LayoutNode): boolean =>
      at.start === record.at.start && at.source.path === record.at.source.path;
    return likelyDefinitionsOf(record, this.context, model.tree).flatMap((path) => {
      const analysis = this.of(path);
      const definition = typeof analysis === "string" ? undefined : analysis.unit.fileDefinition;
      const stored = definition && this.storedRecords(path, definition.name);
      return definition && stored?.found?.some(isRecord) && !stored.doubt ? definition : [];
    });
  }

  private structureAt(name: Place): LayoutNode | undefined {
    const analysis = this.of(name.source.path);
    if (typeof analysis === "string") return undefined;
    const structure = analysis.unit.declarations.findLast(({ at }) => at.start <= name.start);
    return structure?.header.kind === "structure" ? analysis.layouts.of(structure) : undefined;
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
      // Where folders hold copies of a file, most programs that name it mean another, and need not be read to know.
      const leading = new Set([path, ...candidates]);
      const includer = candidates.find(
        (each) => this.fileSets.of(each).index.mayIncludeAnyOf(each, leading) && this.seenFrom(each, path),
      );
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

  private seenFrom(mainPath: string, path: string): { source: Source; main: Read } | undefined {
    const main = this.read(mainPath, undefined);
    if (typeof main === "string") return undefined;
    const inclusion = main.unit.inclusions.find(
      ({ kind, target }) => kind === "file" && target.found?.source.path === path,
    );
    const source = inclusion?.target.found?.source;
    return source && { source, main };
  }

  private neighbours(path: string, fileSet: FileSet, settings: BuildSettings, reads: NeighbourReads): Neighbours {
    const complete = this.mayUseIndex;
    let programs: readonly Program[] | undefined;
    return {
      complete,
      programs: () => {
        programs ??= fileSet.model.projects.programsOf(path);
        return programs;
      },
      sharedIn: (program) => {
        reads.usesAnalyses = true;
        return remember(this.sharedByProgram, program, () => new Map());
      },
      storedRecords: (dataName) => {
        reads.usesAnalyses = true;
        return this.storedRecords(path, dataName);
      },
      definitionsOf: (record) => this.definitionsOf(record, fileSet),
      structureAt: (name) => this.structureAt(name),
      typeNamesAmong: (keys) => {
        if (!complete) return [];
        const ask = (): string[] => {
          fileSet.index.update(undefined, path);
          return keys.filter((key) => fileSet.index.listsType(key));
        };
        return reads.recordNames(keys.join(" "), ask);
      },
      declaring: (kind, key, among) => {
        if (!complete) return [];
        const mains = (): string[] => this.otherMainsDeclaring(path, fileSet, kind, key, among);
        if (kind !== "type" && kind !== "byref" && kind !== "routine") {
          reads.usesAnalyses = true;
          return mains().flatMap((main) => this.heldNeighbour(main, settings) ?? []);
        }
        const ask = (): Read[] =>
          byNearness(path, mains())
            .flat()
            .map((main) => this.read(main, settings))
            .filter((each) => typeof each !== "string");
        const answer = ask();
        reads.record(among, `${kind} ${key}`, { ask, answer });
        return answer.map(({ analysis }) => analysis());
      },
    };
  }

  private otherMainsDeclaring(
    path: string,
    { index }: FileSet,
    kind: SharedKind,
    key: string,
    among: ReadonlySet<string> | undefined,
  ): string[] {
    index.update(undefined, path);
    // The asker's own text matters only once another file is involved.
    if (index.mayBeIncluded(path) || index.declarers(kind, key).some((each) => each !== path)) index.update();
    return this.mainsDeclaring(index, kind, key).filter((main) => main !== path && (among?.has(main) ?? true));
  }

  /** What the files of a program share holds their analyses, so it goes when they do. */
  private noNeighboursHeld(): RecentlyUsed<Analysis> {
    return new RecentlyUsed(NEIGHBOUR_BYTES, () => this.sharedByProgram.clear());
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
      return (kind === "type" || kind === "routine" ? files.slice(0, 1 + INCLUDERS_PER_TYPE) : files).filter(isMain);
    };
    const known = remember(this.declaringMains, index, () => new Map());
    return remember(known, `${index.revision} ${kind} ${key}`, () =>
      unique(index.declarers(kind, key).flatMap(mainsOf)).sort(),
    );
  }

  private refusal(path: string): Unit {
    const source = new Source(path, "");
    const unit = new Unit(frontEndOf(languageByExtension(path)).language, source);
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
