import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { CLI } from "../../support/language-client.mjs";

const GIT_SETTINGS = ["user.name=Test", "user.email=test@example.com", "commit.gpgSign=false", "core.autocrlf=false"];

/** A new folder, whose name has a blank and an accent, and the built command line in it. */
export function folderWith(files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "dbl café ")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  /** Null deletes a file. */
  const write = (changes) => {
    for (const [name, content] of Object.entries(changes)) {
      const path = join(folder, name);
      mkdirSync(dirname(path), { recursive: true });
      if (content === null) rmSync(path);
      else writeFileSync(path, content);
    }
  };
  const run = (command, { cwd = ".", ...options } = {}) =>
    spawnSync(process.execPath, [CLI, ...command.split(" ")], { cwd: join(folder, cwd), encoding: "utf8", ...options });
  const git = (command, repository = ".") => {
    const settings = GIT_SETTINGS.flatMap((setting) => ["-c", setting]);
    execFileSync("git", ["-C", join(folder, repository), ...settings, ...command.split(" ")], { stdio: "pipe" });
  };
  const commit = (repository = ".") => {
    for (const step of ["init", "add --all", "commit --message=Change"]) git(step, repository);
  };
  write(files);
  return { folder, write, run, git, commit };
}

/** Exit status 2, no result, and one line that says why. */
export function expectRefusal({ status, stdout, stderr }, reason) {
  expect(stderr).toMatch(/^dbl-layout: .*\n$/);
  expect(stderr).toMatch(reason);
  expect([status, stdout]).toEqual([2, ""]);
}
