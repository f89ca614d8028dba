// Each runs with 512 MiB of heap. How long they take is the benchmark's to show.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { BAD_INPUTS, commandLine, writeBadInput } from "../../support/bad-inputs.mjs";

test.each(BAD_INPUTS.map((input) => [input.name, input]))("%s", (_name, input) => {
  const cwd = mkdtempSync(join(tmpdir(), "dbl-layout-bad-"));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const file = writeBadInput(input, cwd);
  const run = (command) =>
    spawnSync(process.execPath, commandLine(command, file), { cwd, encoding: "utf8", maxBuffer: 2 ** 29 });

  const checked = run("check");
  expect(checked.stderr).toBe("");
  const { diagnostics } = JSON.parse(checked.stdout);
  if (input.finds)
    expect(diagnostics.find(({ code }) => code === input.finds.code)?.message).toMatch(input.finds.words);
  else expect(diagnostics).toEqual([]);

  const { status, stdout, stderr } = run("layout");
  if (input.layoutRefuses) expect([status, stderr]).toEqual([2, expect.stringMatching(input.layoutRefuses)]);
  else expect([status, JSON.parse(stdout).files[0].layouts[0]?.size]).toEqual([0, input.size]);
});
