import { expect, test } from "vitest";
import { expectRefusal, folderWith } from "./support";

const PROGRAM = 'record tray\n.include "INC:tray.def"\nproc\nend\n';
const TWICE = "record tray\n  slot ,a1\n  slot ,a2\nproc\nend\n";
const sized = (size) => `record tray\n  slot ,a${size}\n`;

test.each(["dbl-layout.json", "app.sln", ".git/HEAD"])("%s marks the code base, from inside and outside", (marker) => {
  const { run } = folderWith({
    [`app/${marker}`]: "",
    "app/src/a.dbl": PROGRAM,
    "app/inc/tray.def": "  slot ,a13\n",
    "app/other/b.dbl": TWICE,
    "away/tray.def": "  slot ,a99\n",
  });
  expect(run("layout a.dbl", { cwd: "app/src" }).stdout).toContain("13 bytes");
  expect(run("layout ../app/src/a.dbl", { cwd: "away" }).stdout).toContain("13 bytes");
  expect(run("check", { cwd: "app/src" })).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expectRefusal(run("layout gone.dbl", { cwd: "app/src" }), /`gone\.dbl`/);
});

test("the current folder is searched though the code base ignores it", () => {
  const files = { ".git/HEAD": "", ".gitignore": "try/\n", "try/a.dbl": PROGRAM, "try/inc/tray.def": "  slot ,a13\n" };
  expect(folderWith(files).run("layout a.dbl", { cwd: "try" }).stdout).toContain("13 bytes");
});

test("wildcards are expanded", () => {
  const { run } = folderWith({ "s[1]/A.DBL": sized(3), "s[1]/b.dbl": sized(4), "s[1]/deep/c.dbl": sized(5) });
  const sizes = (pattern) =>
    JSON.parse(run(`layout ${pattern} --format json`).stdout).files.map(({ layouts }) => layouts[0].size);
  expect(sizes("s[1]/*.dbl")).toEqual([3, 4]);
  expect(sizes("s[1*\\?.dbl")).toEqual([3, 4]);
  expect(sizes("**/*.dbl")).toEqual([3, 4, 5]);
  expect(run("labels */b.*").status).toBe(0);
  expectRefusal(run("labels */*.dbl"), /several files/);
  expectRefusal(run("check *.po"), /\*\.po/);
});

test("a wildcard of diff also stands for a deleted file", () => {
  const { run, write, commit } = folderWith({ "a.def": sized(3), "b.def": "record crate\n  tag ,a2\n" });
  commit();
  write({ "b.def": null });
  expect(run("diff --git HEAD *.def").stdout).toContain("crate");
});

test("check and diff name each path of which they read nothing", () => {
  const { run, commit } = folderWith({ "a.dbl": sized(3), "plan.txt": "Order trays.\n", "art/logo.svg": "<svg/>" });
  commit();
  for (const command of ["check", "diff --git HEAD"]) {
    const { status, stderr } = run(`${command} a.dbl plan.txt art`);
    expect([status, stderr.match(/nothing read.*?`(.*?)`/g)?.map((each) => each.split("`")[1])]).toEqual([
      0,
      ["plan.txt", "art"],
    ]);
  }
});

test("check and diff name a file that is passed over among programs of its extension", () => {
  const program = `${sized(3)}proc\nend\n`;
  const { run, commit } = folderWith({ "a.PO": program, "b.po": program, "c.PO": `BANNER\n${program}`, "d.x": "Hi\n" });
  commit();
  for (const command of ["check", "diff --git HEAD"])
    expect(run(command).stderr.match(/skipped: `.*?`/g)).toEqual(["skipped: `c.PO`"]);
  expect(run("check a.PO").stderr).toBe("");
});
