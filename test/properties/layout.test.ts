import fc from "fast-check";
import { expect, test } from "vitest";
import { forEachDeclaration } from "../../grammar/model/declarations";
import { diagnose } from "../../server/checks/diagnose";
import { Workspace } from "../../server/workspace/workspace";
import { MemoryFileSystem } from "../support/memory-file-system";
import { generatedRecords } from "./generated-records";
import { runs } from "./runs";

function expectFigures(figures, main, includes = {}) {
  const files = new MemoryFileSystem({ "/w/main.dbl": `${main}\nproc\nend\n`, ...includes });
  const { analysis } = new Workspace({ files, roots: ["/w"] }).view("/w/main.dbl");
  const found = [];
  forEachDeclaration(analysis.unit.declarations.slice(1), (declaration) => {
    const { name, offset, size } = analysis.layouts.of(declaration);
    if (name) found.push(`${name.toLowerCase()} ${offset} ${size}`);
  });
  expect(found.sort()).toEqual(figures);
  expect(diagnose(analysis).map(({ message }) => message)).toEqual([]);
}

const holds = (...parts) => fc.assert(fc.property(...parts), runs(200));

test("generated records have the figures of an independent model, and no diagnostic", () => {
  holds(generatedRecords, ({ lines, figures }) => expectFigures(figures, lines.join("\n")));
});

const RESPELLINGS = [
  (line) => line,
  (line) => line.toUpperCase(),
  (line) => line.toLowerCase(),
  (line) => `\t${line.replaceAll(" ", "\t ")}  `,
  (line) => line.replace(" ,", ", "),
  (line) => line.replace(" ,", ","),
  (line) => `${line};it's "x" ,a99`,
  (line) => `${line} ; endgroup\n\n; hidden ,a7\n\f`,
  (line) => line.replace(" ,", " , ; more below\n& "),
  (line) => `.ifdef NOTHING\nghost ,a9\n.else\n${line}\n.endc`,
];

test("letter case, spacing, comments, continuations and line breaks change no figure", () => {
  const respellings = fc.infiniteStream(fc.constantFrom(...RESPELLINGS));
  holds(generatedRecords, respellings, fc.constantFrom("\n", "\r\n", "\r"), ({ lines, figures }, next, lineBreak) => {
    const text = lines.map((line) => next.next().value(line)).join("\n");
    expectFigures(figures, text.replaceAll("\n", lineBreak));
  });
});

test("moving any lines into an include, and some of those into another, changes no figure", () => {
  const cuts = fc.array(fc.nat(), { minLength: 4, maxLength: 4 });
  holds(generatedRecords, cuts, ({ lines, figures }, rolls) => {
    const [a, b, c, d] = rolls.map((roll) => roll % (lines.length + 1)).sort((first, second) => first - second);
    const main = [...lines.slice(0, a), '.include "INC:outer.def"', ...lines.slice(d)];
    const outer = [...lines.slice(a, b), '.include "inner.def"', ...lines.slice(c, d)];
    const includes = { "/w/inc/outer.def": outer.join("\n"), "/w/inc/inner.def": lines.slice(b, c).join("\n") };
    expectFigures(figures, main.join("\n"), includes);
  });
});
