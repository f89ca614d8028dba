// Runs the manual's commands, without a shell, and compares what they print with what the manual shows.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { parse } from "jsonc-parser";
import { expect } from "vitest";
import { root } from "../../../scripts/lib/run.mjs";
import { folderWith } from "../../server/cli/support";
import { writeIsam } from "../../support/isam-writer.mjs";
import { formsOf } from "../pages";

const ELISION = "…";

/** The file that docs/isam.md supposes. Its records are stored out of key order. */
function tariffFiles() {
  const records = ["NEW20240101", "ETB20240101"].map((start) => start + "0".repeat(55));
  const keys = [{ name: "TARIFF_KEY", segments: [{ start: 1, length: 3 }] }];
  const { index, data } = writeIsam({ size: 80, records, keys });
  return { "data/tariff.ism": index, "data/tariff.is1": data };
}

/**
 * A committed copy of `fixtures`, with the files that the page has shown before `block`. Of a `diff` block the old form
 * is committed, and the new one is in the work tree.
 */
function sampleFor(block) {
  const shown = block.page.blocks.filter(({ file, line }) => file && line < block.line);
  const files = (form) =>
    Object.fromEntries(shown.map((each) => [each.file, each.language === "diff" ? formsOf(each)[form] : each.text]));
  const sample = folderWith({ ...files("before"), ...(block.page.path === "docs/isam.md" && tariffFiles()) });
  cpSync(join(root, "fixtures"), sample.folder, { recursive: true });
  sample.commit();
  sample.write(files("after"));
  return sample;
}

/** Gives the standard output. The exit status must be 0, unless the line ends in a comment such as `# exits 1`. */
function outputOf(sample, line) {
  const [, command, comment = ""] = /^dbl-layout (.+?)(?: +# (.*))?$/.exec(line) ?? [];
  expect(command, `"${line}" is a command of dbl-layout`).toBeDefined();
  const { status, stdout, stderr } = sample.run(command);
  expect(status, `${line}\n${stderr}`).toBe(Number(/^exits (\d)/.exec(comment)?.[1] ?? 0));
  return stdout;
}

export function runCommands(block, lines) {
  const sample = sampleFor(block);
  for (const line of lines) outputOf(sample, line);
}

/** An elision stands for a part of its line or, alone, for whole lines. */
function patternOf(shown) {
  const literal = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const lines = shown.split("\n").slice(0, -1);
  const parts = lines.map((line) =>
    line === ELISION ? "(?:.*\n)+" : `${line.split(ELISION).map(literal).join(".+")}\n`,
  );
  return new RegExp(`^${parts.join("")}$`);
}

/** A `console` block: each command follows a `$`, and its whole output follows it. */
export function runSession(block) {
  const sample = sampleFor(block);
  const [stray, ...steps] = block.text.split(/^\$ (.+)\n/m);
  expect(stray, "output before the first command").toBe("");
  for (let step = 0; step < steps.length; step += 2)
    expect(outputOf(sample, steps[step]).replaceAll("\r\n", "\n")).toMatch(patternOf(steps[step + 1]));
}

/** `shown` as an expectation. An elision stands for any text or, in an array, for elements that are left out. */
function expectationOf(shown) {
  if (shown === ELISION) return expect.any(String);
  if (shown === null || typeof shown !== "object") return shown;
  if (!Array.isArray(shown))
    return Object.fromEntries(Object.entries(shown).map(([key, value]) => [key, expectationOf(value)]));
  const elements = shown.filter((element) => element !== ELISION).map(expectationOf);
  return elements.length < shown.length ? expect.arrayContaining(elements) : elements;
}

export const commandOfJson = ({ language, text }) => language === "jsonc" && /^\/\/ (dbl-layout .+)/.exec(text)?.[1];

/** A `jsonc` block whose first line is a comment with the command. It must show every property. */
export function runJson(block) {
  const errors = [];
  const shown = parse(block.text, errors);
  expect(errors).toEqual([]);
  expect(JSON.parse(outputOf(sampleFor(block), commandOfJson(block)))).toStrictEqual(expectationOf(shown));
}
