// Holds the figures in the manual's tables against the product.
import { describe, expect, test } from "vitest";
import { LIMITS } from "../../grammar/model/limits";
import manifest from "../../package.json";
import { checkLayout } from "../support/layout";
import { codeIn, pageAt, tableUnder } from "./pages";

/** A cell's figure as `checkLayout` takes it. Italics stand for unconfirmed. */
const sizeMark = (cell) => (cell === "unknown" ? "?" : cell.replace(/^_(\d+)_$/, "$1 unconfirmed"));

/** Each piece of code in `names` with its figure, or with the only one. */
function paired(names, figures) {
  const each = figures.split(", ");
  return codeIn(names).map((name, index) => [name, sizeMark(each.length === 1 ? each[0] : each[index])]);
}

describe("bytes per type", () => {
  const TARGETS = [["windows32", "unix32"], ["windows64", "unix64"], ["dotnet"]];
  const VERSIONS = { "from 10.3": ["10.3", "12"], "9.5 to 10.1": ["9.5", "10.1"], "before 9.5": ["9.1", "9.3"] };

  test.for(tableUnder("docs/sizes.md", "Bytes per type").rows)("%s", ([types, ...cells]) => {
    const compilers = VERSIONS[types.split(", ").at(-1)] ?? ["12"];
    for (const [column, targets] of TARGETS.entries()) {
      const records = paired(types, cells[column]).map(([type, size]) => `record\n  f ,${type} ;= 0 ${size}\n`);
      for (const target of targets)
        for (const compiler of compilers)
          for (const record of records)
            checkLayout(`${record}//- dbl-layout.json\n${JSON.stringify({ target, compiler })}`);
    }
  });
});

test.for(tableUnder("docs/plb.md", "Lengths").rows)("the length in PL/B of %s", ([declarations, bytes]) => {
  const [records] = pageAt("docs/plb.md").blocks;
  for (const [declaration, size] of paired(declarations, bytes))
    checkLayout(`${records.text}Row RECORD\nItem ${declaration} //= 0 ${size}\n RECORDEND\n`, { language: "plb" });
});

test.for(tableUnder("docs/sizes.md", "Names from Synergy's own includes").rows)(
  "the names of %s",
  ([include, names]) => {
    const file =
      { "`synxml.def`": "DBLDIR:synxml.def", "`ddinfo.def`": "RPSLIB:ddinfo.def" }[include] ?? "WND:tools.def";
    const check = (member, size, compiler = "12") =>
      checkLayout(
        `.include "${file}"\nrecord\n f ,${member} ;= 0 ${size}\n//- dbl-layout.json\n{ "compiler": "${compiler}" }`,
        {
          faults: ["unresolved-include"],
        },
      );
    const [, listed = "", bytes] = /(.+) take (\d+) bytes/.exec(names) ?? [];
    const figures = [
      ...codeIn(listed).map((type) => [type, bytes]),
      ...[...names.matchAll(/`(\w+)` is (\d+)/g)].map(([, macro, value]) => [`a ${macro}`, value]),
      ...[...names.matchAll(/`(\w+)` (\d+)(?: up to version ([\d.]+\d))?/g)].map(([, record, size, version]) => [
        `a ^size(${record})`,
        size,
        version,
      ]),
    ];
    expect(figures).toHaveLength(codeIn(names).length);
    for (const figure of figures) check(...figure);
  },
);

test("the sizes that sentences give", () => {
  const [, group, bytes] = /`(group [^`]+)` is an `a(\d+)`/.exec(pageAt("docs/sizes.md").text);
  checkLayout(`record\n ${group} ;= 0 ${bytes}\n hinge ,a1\n endgroup`);
  const [, type, total] = /`([^`]+)` takes (\d+)\s+bytes/.exec(pageAt("docs/diagnostics.md").text);
  checkLayout(`record\n group lines ,${type} ;= 0 ${total}\n text ,a1\n endgroup`);
});

test("the limits on source are the product's, in its order", () => {
  const figureOf = (cell) => Number.parseInt(cell.replaceAll(",", ""), 10) * (cell.endsWith("MiB") ? 2 ** 20 : 1);
  expect(tableUnder("docs/limits.md", "Source").rows.map(([, limit]) => figureOf(limit))).toEqual(
    Object.values(LIMITS),
  );
});

describe("the extension's manifest", () => {
  const { commands, configuration, configurationDefaults } = manifest.contributes;
  const [own, changed] = pageAt("docs/editors.md").tables.filter(({ heading }) => heading === "Settings");

  test("has the manual's settings, with their defaults and choices", () => {
    const stated = own.rows.slice(1).map((row) => row.flatMap(codeIn));
    const real = Object.entries(configuration.properties);
    expect(stated).toEqual(real.map(([name, setting]) => [name, String(setting.default), ...(setting.enum ?? [])]));
  });

  test.for(["[dbl]", "[Synergy DBL]", "[dbl-schema]", "[plb]"])("changes the manual's defaults for %s", (language) => {
    const stated = changed.rows
      .slice(1)
      .flatMap(([names, values]) =>
        codeIn(names).map((name) => [name, codeIn(values).at(language === "[plb]" ? -1 : 0)]),
      );
    const real = Object.entries(configurationDefaults[language]).map(([name, value]) => [
      name,
      String(value.other ?? value),
    ]);
    expect(stated.sort()).toEqual(real.sort());
  });

  test("has no command that the manual lacks", () => {
    const text = pageAt("docs/editors.md").text + pageAt("docs/byte-map.md").text;
    expect(commands.map(({ title }) => title).filter((title) => !text.includes(`**${title}**`))).toEqual([]);
  });
});
