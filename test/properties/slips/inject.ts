// Makes one slip at a time in a workspace's open texts, and sees what comes of it.
import { forEachDeclaration } from "../../../grammar/model/declarations";
import { diagnose } from "../../../server/checks/diagnose";
import { sourcesOf } from "../../../server/features/navigation/lines";
import { KINDS } from "./kinds";
import { linesOf, wordsIn } from "./lines";

const SLIPS_PER_VISIT = 5;

/** Gives whole numbers below a limit, the same for the same seed. */
function seeded(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

/** Diagnostics and figures by line. `lineBefore` gives the number that a line of `path` had before the slip. */
function answersOf({ analysis }, path, lineBefore = (line) => line) {
  const keyOf = ({ source, start }) =>
    `${source.path}:${source.path === path ? lineBefore(source.lineAt(start)) : source.lineAt(start)}`;
  const diagnostics = diagnose(analysis)
    .filter(({ severity }) => severity !== "hint")
    .map(({ place, code }) => ({ line: keyOf(place), key: `${keyOf(place)} ${code}` }));
  const figures = new Map();
  forEachDeclaration(analysis.unit.declarations, (declaration) => {
    if (declaration.header.kind.startsWith("enum")) return;
    const { offset, size } = analysis.layouts.of(declaration);
    const key = `${keyOf(declaration.at)} ${declaration.inclusion ? keyOf(declaration.inclusion.at) : ""}`;
    if (!declaration.headless && !figures.has(key)) figures.set(key, [offset, size]);
  });
  return { diagnostics, figures };
}

function outcomeOf(before, after, slipLine) {
  const known = new Set(before.diagnostics.map(({ key }) => key));
  const added = after.diagnostics.filter(({ key }) => !known.has(key));
  if (added.length > 0) return added.some(({ line }) => line === slipLine) ? "on the line" : "elsewhere";
  const differs = (figure, earlier) => figure !== null && typeof earlier === "number" && figure !== earlier;
  const isWrong = [...after.figures].some(([key, figures]) =>
    figures.some((figure, index) => differs(figure, before.figures.get(key)?.[index])),
  );
  return isWrong ? "wrong figure" : "silent";
}

/** The kinds that a file has room for, each with its lines. Lines that a conditional leaves out are not compiled. */
function choicesIn({ source, analysis }, allLines) {
  const inactive = analysis.unit.inactive.filter((place) => place.source === source);
  const lines = allLines.filter(
    ({ kind, start }) => kind && !inactive.some((place) => place.start <= start && start < place.end),
  );
  return KINDS.map((kind) => ({ kind, lines: lines.filter(kind.find) })).filter((each) => each.lines.length > 0);
}

function* slipsIn(workspace, path, random) {
  const view = workspace.view(path);
  const { text } = view.source;
  const ownLines = linesOf(text);
  const choices = choicesIn(view, ownLines);
  if (choices.length === 0) return;
  const before = answersOf(view, path);
  const others = sourcesOf(view.analysis.unit).filter((source) => source.path !== path);
  const words = wordsIn([...ownLines, ...others.flatMap((source) => linesOf(source.text))]);
  for (let made = 0; made < SLIPS_PER_VISIT; made++) {
    const { kind, lines } = choices[random(choices.length)];
    const line = lines[random(lines.length)];
    const part = kind.find(line);
    const typed = kind.change(part.text, random);
    if (typed.toLowerCase() === part.text.toLowerCase()) continue;
    const slipped = line.text.slice(0, part.at) + typed + line.text.slice(part.at + part.text.length);
    const addedLines = slipped.split("\n").length - 1;
    workspace.setOpenText(path, text.slice(0, line.start) + slipped + text.slice(line.start + line.text.length));
    const after = answersOf(workspace.view(path), path, (each) => (each > line.number ? each - addedLines : each));
    workspace.setOpenText(path, text);
    yield {
      kind: kind.name,
      legality: kind.legality({ line, typed, words }),
      outcome: outcomeOf(before, after, `${path}:${line.number}`),
      where: `${workspace.display(path)}:${line.number + 1}`,
      text: slipped.split("\n")[0] || line.text,
    };
  }
}

/** Picks a DBL file at random, then a kind of slip that it has room for, then a line. */
export function injectSlips(workspace, count, seed) {
  const random = seeded(seed);
  const paths = workspace.allSourceFiles().filter((path) => workspace.languageOf(path) === "dbl");
  const slips = [];
  while (slips.length < count && paths.length > 0) {
    const index = random(paths.length);
    const made = [...slipsIn(workspace, paths[index], random)];
    if (made.length === 0) paths.splice(index, 1);
    slips.push(...made);
  }
  return slips.slice(0, count);
}
