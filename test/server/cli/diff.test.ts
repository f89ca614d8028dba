import { readdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { expectRefusal, folderWith } from "./support";

const stock = (bin) => `record stock\n  bin ,a${bin}\n  count ,d3\n`;
const includer = (name) => `main\n.include "${name}"\nproc\nend\n`;
const schema = (size) => `Structure BIN DBL ISAM\nField CODE Type ALPHA Size ${size}\n`;
const GROWN = ["resized stock.bin", "moved stock.count", "resized stock"];

function changesIn({ stdout, stderr }) {
  expect(stderr).toBe("");
  return JSON.parse(stdout).changes.map(({ change, path }) => `${change} ${path}`);
}

function repositoryWith(files) {
  const place = folderWith(files);
  place.commit();
  const since = (paths = "", options = {}) =>
    changesIn(place.run(`diff --format json --git HEAD ${paths}`.trim(), options));
  return { ...place, since };
}

describe("two files", () => {
  test("the exit status says whether stored data would be misread", () => {
    const { run } = folderWith({ "a.dbl": stock(4), "b.dbl": stock(6), "c.dbl": stock(4).replace("count", "qty") });
    expect(run("diff a.dbl a.dbl")).toMatchObject({ status: 0, stdout: "No changes in 1 layout.\n" });
    expect(run("diff a.dbl c.dbl")).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/renamed +qty +was count/),
    });
    const { status, stdout } = run("diff a.dbl b.dbl --format json");
    expect([status, JSON.parse(stdout).version]).toEqual([1, 1]);
    expect(JSON.parse(stdout).changes[1]).toMatchObject({
      ...{ path: "stock.count", change: "moved", breaking: true, cause: "stock.bin", file: "b.dbl" },
      ...{ before: { offset: 4, size: 3 }, after: { offset: 6, size: 3 } },
    });
  });

  test("each has its own includes", () => {
    const main = includer("stock.def");
    const { run } = folderWith({ "1/a.dbl": main, "1/stock.def": stock(4), "2/a.dbl": main, "2/stock.def": stock(6) });
    expect(changesIn(run("diff 1/a.dbl 2/a.dbl --format json"))).toEqual(GROWN);
  });

  test("a schema can be held against a record", () => {
    const { run } = folderWith({ "a.sch": schema(6), "a.dbl": "record bin\n  code ,a6\n" });
    expect(changesIn(run("diff a.sch a.dbl --format json"))).toEqual([]);
  });

  test("--name narrows the guard, and must name something", () => {
    const other = "record other\n  a ,a1\n";
    const { run } = folderWith({ "a.dbl": stock(4) + other, "b.dbl": stock(6) + other });
    expect(run("diff a.dbl b.dbl --name other").status).toBe(0);
    expect(run("diff a.dbl b.dbl --name other --name STOCK").status).toBe(1);
    expectRefusal(run("diff a.dbl b.dbl --name stok"), /no `stok` in either version/);
    expectRefusal(run("diff a.dbl"), /two files or a revision/);
  });
});

describe("--git", () => {
  test("includes are read as of the revision, and one that many files share is reported once", () => {
    const main = includer("stock.def");
    const { write, since, run, commit } = repositoryWith({
      "a.dbl": main,
      "src/b.dbl": main,
      "inc é/stock.def": stock(4),
    });
    expect(since()).toEqual([]);
    write({ "inc é/stock.def": stock(6) });
    expect(since()).toEqual(GROWN);
    expect(since("a.dbl")).toEqual(GROWN);
    expect(since("--root .. .", { cwd: "src" })).toEqual(GROWN);
    commit();
    expect([run("diff --git HEAD").status, run("diff --git HEAD~1").status]).toEqual([0, 1]);
  });

  test("so are schemas and the configuration", () => {
    const { write, since } = repositoryWith({
      "a.dbl": 'main\n.include "BIN" repository, record="shelf"\nrecord r\n  a ,a WIDTH\nproc\nend\n',
      "app.sch": schema(6),
      "dbl-layout.json": '{ "defines": { "WIDTH": "2" } }',
    });
    write({ "app.sch": schema(7), "dbl-layout.json": '{ "defines": { "WIDTH": "3" } }' });
    expect(since("a.dbl")).toEqual(["resized shelf.CODE", "resized shelf", "resized r.a", "resized r"]);
  });

  test("a record is followed into another file, and new and deleted files break nothing", () => {
    const { write, since, run } = repositoryWith({ "a.def": stock(4), "gone.dbl": "record gone\n  g ,a1\n" });
    write({ "gone.dbl": null, "new.dbl": "record fresh\n  f ,d2\n" });
    expect(since()).toEqual(["removed gone", "added fresh"]);
    expect(run("diff --git HEAD gone.dbl new.dbl").status).toBe(0);
    write({ "a.def": null, "b.def": stock(6) });
    expect(since()).toEqual(expect.arrayContaining(GROWN));
  });

  test("an ignored include, a new configuration and CR LF raise no alarm", () => {
    const { write, since } = repositoryWith({
      ".gitignore": "made/\n",
      "made/sizes.def": ".define WIDTH, 4\n",
      "a.dbl": 'main\n.include "made/sizes.def"\nrecord r\n  a ,a WIDTH\n  b ,a DEPTH\nproc\nend\n',
      "b.def": stock(4),
    });
    write({ "dbl-layout.json": '{ "defines": { "DEPTH": "3" } }', "b.def": stock(4).replaceAll("\n", "\r\n") });
    expect(since()).toEqual([]);
  });

  test("a submodule is read as of the commit that the revision names", () => {
    const { write, run, commit } = folderWith({ "a.dbl": includer("lib/stock.def"), "lib/stock.def": stock(4) });
    commit("lib");
    commit();
    write({ "lib/stock.def": stock(6) });
    commit("lib");
    expect(changesIn(run("diff --git HEAD a.dbl --format json"))).toEqual(GROWN);
  });

  test.skipIf(process.platform === "win32")("symbolic links lead where they led, even in a circle", () => {
    const { folder, write, run, commit } = folderWith({ "a.dbl": includer("inc/stock.def"), "v1/stock.def": stock(4) });
    symlinkSync("v1", join(folder, "inc"));
    symlinkSync("loop", join(folder, "loop"));
    commit();
    write({ "v1/stock.def": stock(6) });
    expect(changesIn(run("diff --git HEAD a.dbl --format json"))).toEqual(GROWN);
  });

  test("it works in a git hook, whose variables point from the top of the work tree", () => {
    const { write, since } = repositoryWith({ "src/a.def": stock(4) });
    write({ "src/a.def": stock(6) });
    expect(since("src", { env: { ...process.env, GIT_DIR: ".git", GIT_INDEX_FILE: ".git/index" } })).toEqual(GROWN);
  });

  test("a revision that starts with a dash never reaches git", () => {
    const { folder, run } = repositoryWith({ "a.def": stock(4) });
    expectRefusal(run("diff --git --output=made"), /starts with a dash/);
    expect(readdirSync(folder).sort()).toEqual([".git", "a.def"]);
  });

  test("what cannot be compared is refused", () => {
    const { folder, run, commit } = folderWith({ "in/a.def": stock(4), "out/b.def": stock(4) });
    const env = { ...process.env, GIT_CEILING_DIRECTORIES: dirname(folder) };
    commit("in");
    expectRefusal(run("diff --git HEAD out", { env }), /no revision to compare/);
    expectRefusal(run("diff --git nowhere in"), /no commit `nowhere`/);
    expectRefusal(run("diff --git HEAD in/gone.def"), /exists neither now nor at `HEAD`/);
    expectRefusal(run("diff --git HEAD in out"), /out is not in the repository of in/);
  });
});
