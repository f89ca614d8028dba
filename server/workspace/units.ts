import { frontEndOf } from "../../grammar/front-ends";
import type { ParseHost } from "../../grammar/model/host";
import type { ParseCache } from "../../grammar/model/parse-cache";
import { type RoutineEdit, routineEditBetween } from "../../grammar/model/routine-edit";
import type { Source } from "../../grammar/model/source";
import type { Language, Lookup, Unit } from "../../grammar/model/unit";
import type { BuildSettings } from "../layout/analysis";
import { RecentlyUsed, remember } from "./collections";
import type { BuildModel } from "./file-set";
import type { Sources } from "./files/sources";

/** Something that a parse asked of the workspace, and the answer that it got. */
interface Question {
  readonly ask: (model: BuildModel) => Lookup<object>;
  readonly answer: Lookup<object>;
}

/** A unit in the cache. `Attached` is what its user keeps with it. */
export interface Parsed<Attached> {
  readonly unit: Unit;
  /** Stays the same while its edits are within routines. */
  readonly declarations: object;
  readonly attached: Attached;
  readonly options: string;
  readonly questions: ReadonlyMap<string, Question>;
  /** The version of the workspace in which the answers were last seen to hold. */
  checkedIn: number;
}

/** Makes what is kept with a new unit. `before` is given if that differs from the last one only by an edit within a routine. */
export type Attach<Attached> = (before?: { readonly attached: Attached; readonly edit: RoutineEdit }) => Attached;

const CACHED_BYTES = 160_000_000;

/** Roughly the memory that a unit takes. What it includes is cheaper, because parsed lines are shared. */
export function bytesOf({ source, contents, inclusions }: Unit): number {
  const statements = (blocks: readonly { order: number; lastOrder: number }[]): number =>
    blocks.reduce((sum, { order, lastOrder }) => sum + lastOrder - order + 1, 0);
  const included = statements(inclusions.filter(({ parent }) => !parent));
  return (
    2000 +
    source.text.length * 3 +
    Math.max(0, statements(contents.declarations.parts) - included) * 1000 +
    included * 250
  );
}

/** Parsed files. One is good for as long as its text and its options are the same, and its lookups end the same. */
export class Units<Attached> {
  private readonly parsed: RecentlyUsed<Parsed<Attached>>;

  constructor(
    sources: Sources,
    private readonly cache: ParseCache,
    private readonly attach: Attach<Attached>,
  ) {
    this.parsed = new RecentlyUsed(CACHED_BYTES, ({ unit }) => sources.release(unit.source.path));
  }

  release({ source }: Unit, settings: BuildSettings): void {
    this.parsed.delete(keyOf(source, settings));
    source.forgetTables();
  }

  get(
    source: Source,
    language: Language | undefined,
    settings: BuildSettings,
    model: BuildModel,
    version: number,
  ): Parsed<Attached> {
    const key = keyOf(source, settings);
    const options = JSON.stringify([language, settings.defines, settings.doubts, settings.plbCaseSensitive]);
    const known = this.parsed.get(key);
    if (
      known?.unit.source === source &&
      known.options === options &&
      (known.checkedIn === version || stillHolds(known, model))
    ) {
      known.checkedIn = version;
      return known;
    }
    this.parsed.delete(key);
    const questions = new Map<string, Question>();
    const host = recordingHost(source.path, settings, model, questions, this.cache);
    this.cache.work.unitsRead++;
    const unit = frontEndOf(language).parse(source, host);
    const edit = known?.options === options ? routineEditBetween(known.unit, unit) : undefined;
    const before = edit && known && { ...known, edit };
    const [declarations, attached] = [before?.declarations ?? {}, this.attach(before)];
    const parsed = { unit, declarations, attached, options, questions, checkedIn: version };
    this.parsed.set(key, parsed, bytesOf(unit));
    return parsed;
  }
}

function keyOf({ path }: Source, { target, compiler }: BuildSettings): string {
  return `${target} ${compiler.rank} ${path}`;
}

function recordingHost(
  main: string,
  settings: BuildSettings,
  model: BuildModel,
  questions: Map<string, Question>,
  cache: ParseCache,
): ParseHost {
  const answer = <Found extends object>(key: unknown[], ask: (model: BuildModel) => Lookup<Found>): Lookup<Found> =>
    remember(questions, key.join("\n"), () => ({ ask, answer: ask(model) })).answer as Lookup<Found>;
  return {
    cache,
    target: settings.target,
    compiler: settings.compiler,
    defines: settings.defines,
    doubts: settings.doubts,
    plbCaseSensitive: settings.plbCaseSensitive,
    findInclude: (request) =>
      answer(["file", request.from.path, request.name, request.library], ({ includes }) =>
        includes.find(main, request),
      ),
    findInRepository: (request) =>
      answer([request.kind, request.name], ({ repository }) => repository.find(main, request)),
  };
}

function stillHolds({ questions }: Parsed<unknown>, model: BuildModel): boolean {
  const wording = (lookup: Lookup<object>): string =>
    "rule" in lookup ? `${lookup.rule} ${lookup.doubt}` : lookup.unknown.reason;
  for (const { ask, answer } of questions.values()) {
    const now = ask(model);
    if (now.found !== answer.found || wording(now) !== wording(answer)) return false;
  }
  return true;
}
