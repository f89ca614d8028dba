// Runs the examples of docs/diagnostics.md.
import { describe, expect, test } from "vitest";
import { CODES } from "../../../server/checks/codes";
import schema from "../../../syntaxes/dbl-layout.schema.json";
import { pageAt } from "../../manual/pages";
import { diagnosticsOf } from "../../support/diagnostics";

const manual = pageAt("docs/diagnostics.md").text;
const entries = [...manual.matchAll(/^### (.+)\n\n([\s\S]*?)(?=^#)/gm)].map(([, code, text]) => [code, text]);
const plbSection = manual.split(/^## /m).find((section) => section.startsWith("PL/B"));

/**
 * An entry ends with its example. Only the failing form has the `-` lines, and only the passing form the `+` lines.
 * The line before it may name a configuration for both forms or for each, and "With `path`:" adds a file.
 * "In `path`:" names the example's own.
 */
function diagnosticsOfExample(entry, verb) {
  const example = [...entry.matchAll(/^`{3}(\w+)\n([^`]+)`{3}/gm)].at(-1);
  const otherForm = verb === "Fails" ? /^\+.*\n/gm : /^-.*\n/gm;
  const source = example[1] === "diff" ? example[2].replace(otherForm, "").replace(/^.{1,2}/gm, "") : example[2];
  const setting = /^With `(.+)` set:/m.exec(entry) ?? new RegExp(`${verb} with \`(".+?)\`[,:]`, "i").exec(entry);
  const beside = [...entry.matchAll(/^With `(.+)`:\n\n`{3}\w+\n([^`]+)/gm)];
  const files = beside.map(([, path, text]) => `//- ${path}\n${text}`).join("");
  const language = plbSection.includes(entry) ? "plb" : "dbl";
  const own = /^In `(.+)`:$/m.exec(entry);
  return diagnosticsOf(
    `${own ? `//- ${own[1]}\n` : ""}${source}${files}//- dbl-layout.json\n{ ${setting?.[1] ?? ""} }`,
    { language },
  ).diagnostics;
}

test("the opening table links to every entry", () => {
  const [opening] = manual.split(/^## /m);
  expect([...opening.matchAll(/\[`([a-z-]+)`\]\(#\1\)/g)].map(([, code]) => code)).toEqual(
    entries.map(([code]) => code),
  );
});

test("the manual and the configuration's schema have exactly the codes of the table", () => {
  const codes = Object.keys(CODES).sort();
  expect(entries.map(([code]) => code).sort()).toEqual(codes);
  expect(Object.keys(schema.properties.rules.properties).sort()).toEqual(codes);
});

describe.each(entries)("%s", (code, entry) => {
  test("its failing example has that code alone, with the severity that the entry opens with", () => {
    const severity = /^\w+/.exec(entry)[0].toLowerCase();
    expect(diagnosticsOfExample(entry, "Fails")).toMatchObject([{ code, severity }]);
  });

  test("its passing example has none", () => {
    expect(diagnosticsOfExample(entry, "Passes")).toEqual([]);
  });
});
