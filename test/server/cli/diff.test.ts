import { createHash } from "node:crypto";
import { readdirSync, rmSync, symlinkSync } from "node:fs";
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

  test("`REV...` is the merge base", () => {
    const { write, run, git, commit } = repositoryWith({ "a.def": stock(4) });
    git("branch topic");
    git("checkout -b trunk");
    write({ "a.def": stock(6) });
    commit();
    git("checkout topic");
    expect(["trunk", "trunk...", "trunk...HEAD"].map((each) => run(`diff --git ${each}`).status)).toEqual([1, 0, 0]);
    expectRefusal(run("diff --git trunk..topic"), /is a range/);
    git("checkout --orphan alone");
    commit();
    expectRefusal(run("diff --git trunk..."), /no commit in common.*shallow/);
  });

  test("a renamed folder is followed from either name, staged or not", () => {
    const { write, since } = repositoryWith({ "inc/a.def": stock(4) });
    write({ "inc/a.def": null, "include/a.def": stock(6) });
    expect([since("include"), since("inc")]).toEqual([GROWN, GROWN]);
  });

  test("so is a file that is renamed with its record, but not one that only replaces another", () => {
    const fields = "  x ,a1\n  y ,a1\n  z ,a1\n";
    const { write, run } = repositoryWith({ "a.def": stock(4) + fields });
    write({ "a.def": null, "b.def": stock(6).replace("stock", "item") + fields });
    expect(run("diff --git HEAD b.def").status).toBe(1);
    write({ "b.def": "record other\n  n ,d9\n" });
    expect(run("diff --git HEAD").status).toBe(0);
  });

  test("so is a tracked file that moves out of an ignored folder", () => {
    const { write, since, git, commit } = repositoryWith({ "out/a.def": stock(4) });
    write({ ".gitignore": "out/\n" });
    commit();
    git("mv out/a.def a.def");
    write({ "a.def": stock(6) });
    expect(since()).toEqual(GROWN);
  });

  test("an ignored file that was tracked is reported when it is removed", () => {
    const { write, run, git, commit } = repositoryWith({ "out/a.def": stock(4), "b.def": "record b\n  c ,a1\n" });
    write({ ".gitignore": "out/\n" });
    commit();
    git("rm out/a.def");
    expect(changesIn(run("diff --git HEAD --format json"))).toEqual(["removed stock"]);
  });

  test("a record is followed into and out of the paths", () => {
    const [kept, other] = ["record kept\n  k ,a1\n", "record other\n  o ,d1\n"];
    const { write, since } = repositoryWith({ "a.def": kept + stock(4), "b.def": other });
    write({ "a.def": kept, "b.def": other + stock(6) });
    expect([since("a.def"), since("b.def")]).toEqual([GROWN, GROWN]);
  });

  test("an include's filler is in use if any of its programs fills it", () => {
    const { write, run } = repositoryWith({
      "inc/r.def": "record r\n  a ,a2\n  spare ,a2\n",
      "a.dbl": includer("inc/r.def"),
      "b.dbl": includer("inc/r.def").replace("proc", 'proc\n  spare = "Y"'),
    });
    write({ "inc/r.def": "record r\n  a ,a4\n" });
    expect(run("diff --git HEAD inc").status).toBe(1);
  });

  test("an include of .NET types alone is compared", () => {
    const { write, run } = repositoryWith({ "a.def": "record r\n  n ,short\n" });
    write({ "a.def": "record r\n  n ,long\n" });
    expect(run("diff --git HEAD").status).toBe(1);
  });

  test("each path of which nothing was read is named", () => {
    const { run } = repositoryWith({ "a.def": stock(4), "notes.txt": "Buy milk\n", "docs/a.md": "# Title\n" });
    const { status, stderr } = run("diff --git HEAD a.def notes.txt docs");
    expect([status, stderr.match(/(?<=was found in `)[^`]+/g)]).toEqual([0, ["notes.txt", "docs"]]);
  });

  test.each([
    ["ident", (size) => `${stock(size)}  mark ,a* ,"$Id$"\n`],
    ["text eol=crlf", stock],
    ["working-tree-encoding=UTF-16LE-BOM", (size) => Buffer.from(`\ufeff${stock(size)}`, "utf16le")],
  ])("the old side is read as a checkout with `%s` writes it", (attribute, content) => {
    const { write, since, git, commit } = repositoryWith({
      ".gitattributes": `*.def ${attribute}\n`,
      "a.def": content(4),
    });
    const checkOut = () => {
      write({ "a.def": null });
      git("checkout .");
    };
    checkOut();
    expect(since()).toEqual([]);
    git("tag first");
    write({ "a.def": content(6) });
    commit();
    checkOut();
    git("reset --soft first");
    expect(since().filter((each) => !each.includes("mark"))).toEqual(GROWN);
  });

  test.skipIf(process.platform === "win32")("a filter is applied, even one that loses something", () => {
    const { write, since, git, commit } = repositoryWith({ ".gitattributes": "*.def filter=site\n" });
    git("config filter.site.clean sort");
    write({ "a.def": stock(5) });
    commit();
    expect(since()).toEqual([]);
    git("config filter.site.clean rev");
    git("config filter.site.smudge rev");
    write({ "a.def": stock(4) });
    commit();
    write({ "a.def": stock(6) });
    expect(since()).toEqual(GROWN);
  });

  test("a Git LFS pointer is not taken for an empty file", () => {
    const oid = createHash("sha256").update(stock(4)).digest("hex");
    const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${oid}\nsize ${stock(4).length}\n`;
    const { write, since, run } = repositoryWith({ "a.def": pointer });
    write({ "a.def": stock(4) });
    expect(since()).toEqual([]);
    write({ "a.def": stock(6) });
    expectRefusal(run("diff --git HEAD"), /a\.def.*git lfs pull/);
  });

  test("a sparse checkout breaks nothing, and a change outside it is named", () => {
    const { write, since, run, git, commit } = repositoryWith({
      "src/a.dbl": includer("../inc/a.def"),
      "inc/a.def": stock(4),
    });
    write({ "inc/a.def": stock(6) });
    commit();
    git("sparse-checkout set src");
    expect(since()).toEqual([]);
    expect(run("diff --git HEAD~1").stderr).toMatch(/inc\/a\.def has changed, but is not checked out/);
  });

  test("a linked work tree has its own HEAD", () => {
    const { write, run, git, commit } = folderWith({ "main/a.def": stock(4) });
    commit("main");
    git("worktree add ../second", "main");
    write({ "second/a.def": stock(6) });
    expect(["main", "second"].map((cwd) => run("diff --git HEAD", { cwd }).status)).toEqual([0, 1]);
  });

  describe("submodules", () => {
    function withSubmodule(files = {}) {
      const place = folderWith({
        "origin/stock.def": stock(4),
        "origin/.gitignore": "made.def\n",
        "top/own.def": "record own\n  o ,a1\n",
        ...files,
      });
      place.commit("origin");
      place.commit("top");
      place.git("-c protocol.file.allow=always submodule add ../origin lib", "top");
      place.commit("top");
      return { ...place, diff: (rest) => place.run(`diff --format json --git ${rest}`, { cwd: "top" }) };
    }

    test("one that has moved is followed", () => {
      const { write, git, diff } = withSubmodule();
      git("mv lib common", "top");
      expect(changesIn(diff("HEAD"))).toEqual([]);
      write({ "top/common/stock.def": stock(6) });
      expect([changesIn(diff("HEAD")), changesIn(diff("HEAD common"))]).toEqual([GROWN, GROWN]);
    });

    test("so is one that became plain files", () => {
      const { write, git, diff } = withSubmodule();
      git("rm lib", "top");
      write({ "top/lib/stock.def": stock(6) });
      expect(changesIn(diff("HEAD"))).toEqual(GROWN);
    });

    test("a path in one is compared with the revision of the superproject", () => {
      const { write, commit, diff } = withSubmodule();
      write({ "top/lib/stock.def": stock(6) });
      commit("top/lib");
      expect(changesIn(diff("HEAD lib"))).toEqual(GROWN);
    });

    test("its ignored files, or its absence, raise no alarm", () => {
      const { write, git, diff } = withSubmodule({ "top/a.dbl": 'record r\n.include "lib/made.def"\nproc\nend\n' });
      write({ "top/lib/made.def": "  a ,a2\n" });
      expect(changesIn(diff("HEAD"))).toEqual([]);
      git("submodule deinit --force lib", "top");
      expect(changesIn(diff("HEAD"))).toEqual([]);
    });

    test("one that lacks its old commit is an error only where it is needed", () => {
      const { folder, write, commit, diff } = withSubmodule({ "top/a.dbl": includer("lib/stock.def") });
      rmSync(join(folder, "top/lib/.git"));
      write({ "top/lib/stock.def": stock(6) });
      commit("top/lib");
      expect(diff("HEAD own.def").status).toBe(0);
      expectRefusal(diff("HEAD a.dbl"), /submodule lib lacks its old commit.*git says: /);
    });
  });

  test("what cannot be compared is refused", () => {
    const { folder, run, commit } = folderWith({ "in/a.def": stock(4), "out/b.def": stock(4) });
    const env = { ...process.env, GIT_CEILING_DIRECTORIES: dirname(folder) };
    commit("in");
    expectRefusal(run("diff --git HEAD out", { env }), /no revision to compare/);
    expectRefusal(run("diff --git nowhere in"), /no commit `nowhere`.*git says: /);
    expectRefusal(run("diff --git HEAD in/gone.def"), /exists neither now nor at `HEAD`/);
    expectRefusal(run("diff --git HEAD in out"), /out is not in the repository of in/);
  });
});
