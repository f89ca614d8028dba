// Runs the examples of docs/diagnostics.md.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { CODES } from "../../../server/checks/codes";
import schema from "../../../syntaxes/dbl-layout.schema.json";
import { diagnosticsOf } from "../../support/diagnostics";

const manual = readFileSync(new URL("../../../docs/diagnostics.md", import.meta.url), "utf8").replaceAll("\r\n", "\n");
const entries = [...manual.matchAll(/^### (.+)\n\n([\s\S]*?)(?=^#)/gm)].map(([, code, text]) => [code, text]);

/** "Fails:" and "Passes:" may name a configuration, and "With `path`:" adds a file for what follows. */
function diagnosticsOfExample(entry, verb) {
  const example = new RegExp(`^${verb}(?: with \`(.+)\`)?:\n\n\`{3}(dbl|plb)\n([^\`]+)`, "m");
  const { 1: configuration = "", 2: language, 3: source, index } = example.exec(entry);
  const beside = [...entry.slice(0, index).matchAll(/^With `(.+)`:\n\n`{3}\w+\n([^`]+)/gm)];
  const files = beside.map(([, path, text]) => `//- ${path}\n${text}`).join("");
  return diagnosticsOf(`${source}${files}//- dbl-layout.json\n{ ${configuration} }`, { language }).diagnostics;
}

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
