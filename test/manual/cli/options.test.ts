// The manual and --help name the same commands, options and choices.
import { expect, test } from "vitest";
import { folderWith } from "../../server/cli/support";
import { codeIn, pageAt, tableUnder } from "../pages";

const PAGE = "docs/command-line.md";
const optionsIn = (text) => text.match(/(?<![\w-])--?[A-Za-z][\w-]*/g) ?? [];

function helpTexts() {
  const { run } = folderWith({});
  const names = [...run("--help").stdout.matchAll(/^ {2}(\w+) \[options\]/gm)].map(([, name]) => name);
  return new Map(names.map((name) => [name, run(`${name} --help`).stdout.replace(/\s+/g, " ")]));
}

const choicesIn = (list = "") => [...list.split("default:")[0].matchAll(/"(\w+)"/g)].map(([, choice]) => choice);

test("the opening table has each command, with its formats", () => {
  const stated = tableUnder(PAGE, "Command line").rows.map(([usage, , formats]) => [
    /\w+/.exec(usage)[0],
    codeIn(formats),
  ]);
  const formatsIn = (help) => choicesIn(/--format <format> [^(]+\((.+?)\)/.exec(help)?.[1]);
  expect(stated).toEqual([...helpTexts()].map(([name, help]) => [name, formatsIn(help)]));
});

test("the page has every option, and no other", () => {
  const inline = pageAt(PAGE).text.replace(/^```[\s\S]*?^```/gm, "");
  expect(new Set(codeIn(inline).flatMap(optionsIn))).toEqual(new Set([...helpTexts().values()].flatMap(optionsIn)));
});

test("every choice of an option is in the manual", () => {
  const lists = [...helpTexts().values()].flatMap((help) => help.match(/\(choices:.+?\)/g));
  const words = codeIn((pageAt(PAGE).text + pageAt("docs/configuration.md").text).replace(/^```[\s\S]*?^```/gm, ""));
  const stated = new Set(words.flatMap((code) => code.split(/\W+/)));
  expect([...new Set(lists.flatMap(choicesIn))].filter((choice) => !stated.has(choice))).toEqual([]);
});
