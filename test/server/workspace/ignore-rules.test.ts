import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { nodeFileSystem } from "../../../server/workspace/files/node-file-system";
import { normalizePath } from "../../../server/workspace/files/paths";
import { Workspace } from "../../../server/workspace/workspace";
import { folderWith } from "../cli/support";
import { open } from "./support";

const namesIn = (workspace) => workspace.allSourceFiles().map((path) => workspace.display(path));
const read = (contents) => namesIn(open(contents).workspace);

test("letter case counts unless core.ignoreCase is set", () => {
  const files = { ".gitignore": "out/\n", "OUT/a.dbl": "" };
  expect(read({ ...files, ".git/config": "[core]\n\tignorecase = false\n" })).toEqual(["OUT/a.dbl"]);
  expect(read({ ...files, ".git/config": "[core]\r\n\tignoreCase = true\r\n" })).toEqual([]);
});

test("info/exclude applies, and .gitignore beats it", () => {
  expect(read({ ".git/info/exclude": "*.dbl\n", ".gitignore": "!b.dbl\n", "a.dbl": "", "b.dbl": "" })).toEqual([
    "b.dbl",
  ]);
});

test("an inner file lets a folder in again, but nothing lets in a file of an ignored folder", () => {
  const files = { "app/.gitignore": "!out/\n", "app/out/x/a.dbl": "", "app/out/x/c.dbl": "", "out/b.dbl": "" };
  expect(read({ ...files, ".gitignore": "out/\n!out/b.dbl\nc.dbl\n" })).toEqual(["app/out/x/a.dbl"]);
});

test("a submodule and a nested repository have only their own rules", () => {
  const files = {
    ".git/modules/lib/info/exclude": "b.dbl\n",
    ".gitignore": "a.dbl\n",
    "lib/.git": "gitdir: ../.git/modules/lib\n",
    "tool/.git/HEAD": "",
    ...Object.fromEntries(["a", "lib/a", "lib/b", "tool/a"].map((name) => [`${name}.dbl`, ""])),
  };
  expect(read(files)).toEqual(["lib/a.dbl", "tool/a.dbl"]);
});

test("a damaged index tracks nothing", () => {
  expect(read({ ".git/index": "DIRC\0\0\0\x02\x7f\0\0\0abc", ".gitignore": "a.dbl", "a.dbl": "" })).toEqual([]);
});

test.each([
  ["init", "update-index --index-version 2"],
  ["init", "update-index --index-version 4"],
  ["init", "update-index --skip-worktree out/deep/é.dbl"],
  ["init", "update-index --split-index"],
  ["init --object-format=sha256", "status"],
])("a tracked file is read whatever ignores it: git %s, git %s", (init, step) => {
  const names = ["a.dbl", "b.dbl", "out/deep/é.dbl", "out/deep/f.dbl", "out/g.dbl"];
  const { folder } = folderWith({
    ".gitignore": "out/\n*.dbl\n",
    ...Object.fromEntries(names.map((name) => [name, ""])),
  });
  const git = (command) => execFileSync("git", ["-C", folder, ...command.split(" ")], { stdio: "pipe" });
  for (const command of [init, "add -f a.dbl out/deep/é.dbl out/g.dbl", step]) git(command);
  const workspace = new Workspace({ files: nodeFileSystem, roots: [folder] });
  expect(namesIn(workspace)).toEqual(["a.dbl", "out/deep/é.dbl", "out/g.dbl"]);

  const indexChanged = () =>
    workspace.changedOnDisk([{ path: normalizePath(join(folder, ".git/index")), isDeleted: false }]);
  expect(indexChanged()).toBe(false);
  git("add -f b.dbl");
  expect(indexChanged()).toBe(true);
  expect(namesIn(workspace)).toContain("b.dbl");
});
