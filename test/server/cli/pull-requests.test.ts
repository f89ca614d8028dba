// Runs the build steps of docs/pull-requests.md.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import manifest from "../../../package.json";
import { npm } from "../../../scripts/lib/run.mjs";
import { pageAt } from "../../manual/pages";
import { CLI } from "../../support/language-client.mjs";
import { folderWith } from "./support";

const block = (language) => pageAt("docs/pull-requests.md").blocks.find((each) => each.language === language).text;
const workflow = block("yaml");
const workflowValue = (key, text = workflow) => new RegExp(`\\b${key}: (.+?)(?: #.*)?$`, "m").exec(text)?.[1];

const STOCK = "record stock\n  code ,a6\n  ,a4\n";
const ODD = "subroutine pack\nrecord\n  count ,i3\nproc\nend\n";

/** A repository whose branch `change` has `changes`, and whose base has since gained a change that breaks data. */
function pullRequest(changes) {
  const { name, version, bin } = manifest;
  const { folder, write, git, commit } = folderWith({
    "package/package.json": JSON.stringify({ name, version, bin }),
    "package/dist/cli.js": readFileSync(CLI),
    "origin/stock.def": STOCK,
    "origin/bin.def": "record bin\n  aisle ,a2\n",
    "origin/tools/.keep": "",
  });
  npm(["pack", "--pack-destination", "../origin/tools"], { cwd: join(folder, "package"), stdio: "pipe" });
  commit("origin");
  for (const step of ["branch -M main", "checkout -b change"]) git(step, "origin");
  write(changes);
  commit("origin");
  git("checkout main", "origin");
  write({ "origin/bin.def": "record bin\n  aisle ,a3\n" });
  commit("origin");

  const clone = (options) => git(`clone ${options} ${pathToFileURL(join(folder, "origin"))} build`);
  const env = {
    ...process.env,
    npm_config_prefix: join(folder, "global"),
    npm_config_offline: "true",
    PATH: `${join(folder, "global/bin")}${delimiter}${process.env.PATH}`,
    DBL_LAYOUT: workflowValue("DBL_LAYOUT"),
    GITHUB_BASE_REF: "main",
    BASE: "main",
  };
  const shell = (script) => spawnSync("sh", ["-c", script], { cwd: join(folder, "build"), env, encoding: "utf8" });
  const findings = () =>
    JSON.parse(readFileSync(join(folder, "build", workflowValue("sarif_file")), "utf8")).runs[0].results.map(
      ({ ruleId }) => ruleId,
    );
  return { clone, git, shell, findings };
}

/** Follows the steps as GitHub documents them: one without a condition is skipped after a failure. */
function runWorkflow({ clone, git, shell, findings }) {
  const outcome = { status: 0, stdout: "", uploaded: undefined };
  for (const step of workflow.split(/^ {6}- /m).slice(1)) {
    const [condition = "", action = "", script] = ["if", "uses", "run"].map((key) => workflowValue(key, step));
    const hasFailed = outcome.status !== 0;
    if (!condition.includes("!cancelled()") && hasFailed !== condition.includes("failure()")) continue;
    if (action.includes("checkout")) {
      clone(workflowValue("fetch-depth", step) === "0" ? "--no-single-branch" : "--depth=1");
      git("checkout --detach", "build");
      git("merge --no-ff --no-edit origin/change", "build");
    } else if (action.includes("upload-sarif")) {
      outcome.uploaded = findings();
    } else if (script) {
      const { status, stdout } = shell(script);
      outcome.status ||= status;
      outcome.stdout += stdout;
    }
  }
  return outcome;
}

function runScript({ clone, shell, findings }) {
  clone("--depth=1 --branch=change");
  const { status, stdout } = shell(block("sh"));
  return { status, stdout, uploaded: findings() };
}

describe.skipIf(process.platform === "win32").each([
  ["the workflow", runWorkflow],
  ["the script, in a shallow clone,", runScript],
])("%s", (_name, build) => {
  test("passes a field that is carved out of filler", () => {
    const outcome = build(pullRequest({ "origin/stock.def": STOCK.replace("  ,a4", "  shelf ,a4") }));
    expect(outcome).toEqual({ status: 0, stdout: expect.stringContaining("shelf"), uploaded: [] });
  });

  test("fails a change that would misread stored data", () => {
    const outcome = build(pullRequest({ "origin/stock.def": STOCK.replace("a6", "a8") }));
    expect(outcome).toEqual({
      status: 1,
      stdout: expect.stringMatching(/BREAKING +resized +stock +from 10 to 12 bytes/),
      uploaded: [],
    });
  });

  test("fails an error, and still compares and has the log to upload", () => {
    const outcome = build(pullRequest({ "origin/pack.dbl": ODD, "origin/stock.def": STOCK.replace("code", "item") }));
    expect(outcome).toEqual({
      status: 1,
      stdout: expect.stringMatching(/pack\.dbl:3:10: error: .*renamed/s),
      uploaded: ["invalid-size"],
    });
  });
});
