// The ways in which a project may be built: each configuration, with each outcome of what cannot be worked out.
import { unique } from "../collections";
import type { Context } from "../context";
import { folderOf, foldersUpFrom, nameOf, resolvePath } from "../files/paths";
import { Evaluation } from "./evaluation";
import { entriesOf, markIn } from "./values";
import { ProjectXml, type XmlElement } from "./xml";

const MOST_CONFIGURATIONS = 64;
const MOST_OUTCOMES = 32;

/** One configuration and platform. */
export interface Outcomes {
  /** `cause` is the guess in which it departs from `parent`, as a clause. The first has neither. */
  readonly all: readonly { evaluation: Evaluation; parent?: Evaluation; cause?: string | undefined }[];
  /** Why some were not tried, as a clause. */
  readonly untried: string | undefined;
}

/** None if the project cannot be read. */
export function evaluateProject(context: Context, path: string): Outcomes[] {
  const source = context.sources.readable(path);
  const project = source && context.cache.store(ProjectXml).projectElement(source);
  if (!project) return [];
  const solutionFolder = solutionFolderOf(context, path, project);
  const outcomesOf = ([configuration, platform]: readonly [string, string], framework: string): Outcomes => {
    const all: Outcomes["all"][number][] = [];
    const pending: { guesses: boolean[]; parent?: Evaluation; cause?: string | undefined }[] = [{ guesses: [] }];
    for (const { guesses, ...origin } of pending) {
      if (all.length === MOST_OUTCOMES)
        return { all, untried: `too many conditions of \`${nameOf(path)}\` cannot be worked out` };
      const evaluation = new Evaluation(context, path, { solutionFolder, configuration, platform, framework, guesses });
      all.push({ evaluation, ...origin });
      for (let index = guesses.length; index < Math.min(evaluation.guessed.length, MOST_OUTCOMES); index++) {
        const before = Array.from({ length: index }, (_, each) => guesses[each] ?? false);
        pending.push({ guesses: [...before, true], parent: evaluation, cause: evaluation.guessed[index] });
      }
    }
    return { all, untried: undefined };
  };
  const byDefault = outcomesOf(["", ""], "");
  const defaults = byDefault.all.map(({ evaluation }) => evaluation);
  const configurations = configurationsOf(defaults);
  const frameworks = unique(defaults.flatMap(frameworksOf));
  if (configurations.length === 0 && frameworks.join("") === "") return [byDefault];
  if (configurations.length === 0) configurations.push(["", ""]);
  const builds = configurations
    .slice(0, MOST_CONFIGURATIONS + 1)
    .flatMap((pair) => frameworks.map((framework) => [pair, framework] as const));
  const tried = builds.slice(0, MOST_CONFIGURATIONS).map((build) => outcomesOf(...build));
  if (tried.length === builds.length) return tried;
  const untried = `\`${nameOf(path)}\` has more than ${MOST_CONFIGURATIONS} configurations`;
  return tried.map(({ all }) => ({ all, untried }));
}

function frameworksOf(project: Evaluation): string[] {
  const listed = project.property("targetframework") ? [] : entriesOf(project.property("targetframeworks"));
  return listed.length > 0 ? listed : [""];
}

/** Each `CONFIGURATION|PLATFORM` that a test of properties joined by `|` names, in whatever order and with whatever else. */
function testedPairs(conditions: string): string[] {
  const tests = conditions.matchAll(/'([^'|]*\|[^']*)'\s*[=!]=\s*'([^'|]*\|[^']*)'/g);
  return [...tests].flatMap(([, left = "", right = ""]) => {
    const [names, values] = left.includes("$") ? [left, right] : [right, left];
    const [configuration, platform] = ["$(configuration)", "$(platform)"].map(
      (name) => values.split("|")[names.toLowerCase().split("|").indexOf(name)] ?? "",
    );
    return (configuration || platform) && !values.includes("$") ? `${configuration}|${platform}` : [];
  });
}

/** The pairs of Configuration and Platform that the project lists or tests for. "" leaves one to its default. */
function configurationsOf(defaults: readonly Evaluation[]): [string, string][] {
  const conditions = unique(defaults.flatMap((each) => each.conditions)).join("\n");
  const tested = (test: RegExp): string[] => [...conditions.matchAll(test)].map((match) => match[1] ?? "");
  const listed = (name: string): string[] =>
    defaults.flatMap((each) => entriesOf(each.property(name))).filter((value) => !markIn(value));
  const pairs = testedPairs(conditions);
  const named = (name: string): string[] => {
    const values = [
      ...listed(`${name}s`),
      ...tested(new RegExp(`(?<!\\|)\\$\\(${name}\\)'?\\s*[=!]=\\s*'([^'$|]+)'`, "gi")),
      ...tested(new RegExp(`'([^'$|\\s]+)'\\s*[=!]=\\s*'?\\$\\(${name}\\)(?!\\|)`, "gi")),
    ];
    return values.length > 0 ? [...values, ...listed(name)] : [];
  };
  // A project that does not list its configurations has the usual two.
  const hasUsualTwo = pairs.length + listed("configurations").length === 0 && /\$\(Configuration\b/i.test(conditions);
  const configurations = [...named("configuration"), ...(hasUsualTwo ? ["Debug", "Release"] : [])];
  const platforms = named("platform");
  const paired = (side: number): string[] => pairs.map((pair) => pair.split("|")[side] ?? "");
  const crossed = (left: string[], right: string[]): string[] =>
    unique(left)
      .slice(0, MOST_CONFIGURATIONS + 1)
      .flatMap((each) => unique(right).map((other) => `${each}|${other}`));
  const orDefault = (values: string[]): string[] => (values.length > 0 ? values : [""]);
  const all = unique([
    ...pairs,
    ...crossed(configurations, orDefault([...paired(1), ...platforms])),
    ...crossed(orDefault([...paired(0), ...configurations]), platforms),
  ]);
  return all.map((pair) => pair.split("|") as [string, string]);
}

/** The nearest folder with a solution; without one, the nearest that has what the project imports from there. */
function solutionFolderOf({ folders }: Context, path: string, project: XmlElement): string {
  const above = foldersUpFrom(folderOf(path));
  const imported = project.children.flatMap(
    ({ attributes }) => /^\$\(SolutionDir\)[\\/]?(.+)/i.exec(attributes.Project ?? "")?.[1] ?? [],
  );
  const root = folders.rootOf(path) ?? folderOf(path);
  const hasSolution = (folder: string): boolean => folders.list(folder).some(({ name }) => /\.slnx?$/i.test(name));
  const hasImport = (folder: string): boolean => imported.some((name) => folders.locate(resolvePath(folder, name)));
  return above.slice(0, above.indexOf(root) + 1).find(hasSolution) ?? above.find(hasImport) ?? root;
}
