// Every block of code in the manual runs here, or in a test that is named here.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../../scripts/lib/run.mjs";
import { CODES } from "../../../server/checks/codes";
import schema from "../../../syntaxes/dbl-layout.schema.json";
import { folderWith } from "../../server/cli/support";
import { codeIn, formsOf, PAGES, tableUnder } from "../pages";
import { commandOfJson, runCommands, runJson, runSession } from "./commands";
import { runConfiguration, runRules, runSilencingComment } from "./configuration";
import { runEditorTables, runPlb } from "./editor";

/** Commands that need an editor or an installation: the file that runs each, and the words with which it does. */
const RUN_ELSEWHERE = {
  "npm start": ["test/e2e/start.test.ts", '"start.mjs"'],
  "npm test": [".ci/run", "\nnpm test\n"],
  "npm run package": ["test/install/install.test.ts", "packageExtension("],
  "code --install-extension dbl-layout.vsix": ["scripts/lib/code-server.mjs", '"--install-extension"'],
  "npm install --global .": ["test/install/install.test.ts", 'checkInstall("from-clone"'],
};

const expectMention = (path, words) => expect(readFileSync(join(root, path), "utf8"), path).toContain(words);

/** No test measures time, so the benchmark is stopped after it has accepted its arguments. */
function startBenchmark(options) {
  const folders = [...options.matchAll(/--(?:workspace|code) (\S+)/g)].map(([, name]) => [`${name}/a.dbl`, ""]);
  const command = [join(root, "test/bench/run.mjs"), ...options.split(" "), "--node", "no-node"];
  const cwd = folderWith(Object.fromEntries(folders)).folder;
  expect(spawnSync(process.execPath, command, { cwd, encoding: "utf8" }).stderr).toContain("no-node was not found");
}

function runScript(block) {
  const lines = block.text.trim().split("\n");
  const isOurs = (line) => line.startsWith("dbl-layout ");
  if (lines.some(isOurs)) runCommands(block, lines.filter(isOurs));
  for (const command of lines.filter((line) => !isOurs(line)).map((line) => line.replace(/ +#.*/, ""))) {
    const [, benchmarkOptions] = command.split("npm run bench -- ");
    if (benchmarkOptions) startBenchmark(benchmarkOptions);
    else if (command in RUN_ELSEWHERE) expectMention(...RUN_ELSEWHERE[command]);
    else expect.fail(`No test runs "${command}".`);
  }
}

/** A file is run by the commands after it, which are given it. */
function expectUse({ page, line, file }) {
  const commands = page.blocks.filter(
    (each) => each.line > line && (each.language === "console" || commandOfJson(each)),
  );
  expect(commands.map(({ text }) => text).join(""), `the commands after ${file}`).toContain(file);
}

const on = (name, language) => (block) =>
  block.page.path === `docs/${name}` && (!language || block.language === language);
const runBy = (path) => (block) => expectMention(path, block.page.path.replace("docs/", ""));

/** Takes only as many blocks of each language as the other test runs, so that a new one is not passed unseen. */
const firstOn = (name, languages) => (block) => {
  const own = block.page.blocks.filter(({ language }) => language === block.language);
  return on(name)(block) && own.indexOf(block) < languages.filter((language) => language === block.language).length;
};

/** The first that takes a block runs it. */
const RUNNERS = [
  [firstOn("other-editors.md", ["lua", "toml", "toml"]), runBy("test/editors/terminal.mjs")],
  [firstOn("pull-requests.md", ["yaml", "sh"]), runBy("test/server/cli/pull-requests.test.ts")],
  [(block) => on("diagnostics.md")(block) && block.heading in CODES, runBy("test/server/checks/manual.test.ts")],
  [on("diagnostics.md", "diff"), (block) => runSilencingComment(formsOf(block))],
  [on("diagnostics.md", "json"), runRules],
  [on("configuration.md", "jsonc"), ({ text }) => runConfiguration(text)],
  [on("editors.md", "dbl"), runEditorTables],
  [({ language }) => language === "plb", runPlb],
  [({ language }) => language === "sh", runScript],
  [({ language }) => language === "console", runSession],
  [commandOfJson, runJson],
  [({ file }) => file, expectUse],
];

/** The stages of the analysis, which are no example. */
const isDiagram = (block) => on("architecture.md")(block) && block.text.includes("→");

for (const block of PAGES.flatMap(({ blocks }) => blocks).filter((block) => !isDiagram(block))) {
  test(`${block.page.path}:${block.line}, under "${block.heading}"`, async () => {
    const [, run] = RUNNERS.find(([takes]) => takes(block)) ?? [];
    if (!run) expect.fail("No test runs this block. Write it in a form that RUNNERS takes, or add a runner.");
    await run(block);
  });
}

const keyExamples = tableUnder("docs/configuration.md", "Keys").rows.map(([example]) => codeIn(example)[0]);

test.for(keyExamples)("the configuration %s", (example) => runConfiguration(`{ ${example} }`));

test("every key of the configuration has an example", () => {
  const keys = keyExamples.flatMap((example) => Object.keys(JSON.parse(`{ ${example} }`)));
  expect(["$schema", ...keys].sort()).toEqual(Object.keys(schema.properties).sort());
});
