import { expect, test } from "vitest";
import { firstInclude, members, open, project } from "./support";

const MAIN = "/w/app/main.dbl";
const schema = (size, name = "BIN") => `Structure ${name}   DBL ISAM\n\nField CODE   Type ALPHA   Size ${size}\n`;
const withMain = (files, options) =>
  open({ [MAIN]: '.include "bin" repository, record="r", end\n', ...files }, options);
const check = (files, expected, options) =>
  expect(firstInclude(withMain(files, options).workspace, MAIN)).toBe(expected);

test("a structure comes from the nearest schema that has it", () => {
  const files = {
    "app/near.sch": schema(1, "BOX"),
    "app/rps/MID.SCM": schema(2),
    "far.sch": schema(3),
    "app/list.scm": "(define (bin) 1)",
  };
  check(files, "/w/app/rps/MID.SCM in `app/rps/MID.SCM`, the nearest schema that has it");
  expect(withMain(files).workspace.repositoryNames(MAIN)).toEqual(["BOX", "BIN"]);
});

test.each(["sch", "scm", "sdl", "schema"])("a schema may be named .%s", (extension) => {
  check(
    { [`rps.${extension}`]: schema(1) },
    `/w/rps.${extension} in \`rps.${extension}\`, the nearest schema that has it`,
  );
});

test("a flag beats the configuration, which beats the project's Repository, which beats nearness", () => {
  const files = {
    "app/near.sch": schema(1),
    "app/app.synproj": project({ compile: ["main.dbl"], items: '<ProjectReference Include="..\\rps\\rps.synproj" />' }),
    "rps/rps.synproj": project({ properties: { OutputType: "RPS" }, compile: ["own.scm"], rest: "" }),
    "rps/own.scm": schema(2),
    "listed.txt": schema(3),
    "flag.txt": schema(4),
  };
  const configured = { ...files, "dbl-layout.json": '{ "schemas": ["listed.txt"] }' };
  check(files, "/w/rps/own.scm in `rps/own.scm`, the Repository that the project refers to");
  check(configured, "/w/listed.txt in `listed.txt`, which dbl-layout.json names");
  check(configured, "/w/flag.txt in `flag.txt`, which --schema names", { overrides: { schemas: ["/w/flag.txt"] } });
});

test("equally near schemas must agree on the structure, and on nothing else", () => {
  check(
    { "a.sch": schema(1), "b.sch": schema(2) },
    "The structure `bin` could equally be that of `a.sch` or `b.sch`, and they differ.",
  );
  check(
    { "a.sch": schema(1), "b.sch": schema(5, "BOX") + schema(1) },
    "/w/a.sch in `a.sch`, the nearest schema that has it",
  );
});

test("a missing structure names the schemas that were searched", () => {
  check({ "a.sch": schema(1, "BOX") }, "The Repository structure `bin` is not in `a.sch`.");
  check({}, "The Repository structure `bin` was not found, because the workspace has no schema file or rpsmain.ism.");
});

test("an unsaved edit of a schema reaches its users", () => {
  const { workspace } = withMain({ "a.sch": schema(1) });
  expect(members(workspace, MAIN).join().toLowerCase()).toBe("code a1");
  workspace.setOpenText("/w/a.sch", schema(9));
  expect(members(workspace, MAIN).join().toLowerCase()).toBe("code a9");
});

test("a listed schema that is not there is named beside the one that stands in for it", () => {
  const { workspace } = open({
    "dbl-layout.json": '{ "schemas": ["gone.sch"] }',
    "a.dbl": '.include "BIN" repository\n',
    "old.sch": "Structure BIN DBL ISAM\nField CODE Type ALPHA Size 6\n",
  });
  expect(firstInclude(workspace, "/w/a.dbl")).toContain("the nearest schema that has it (`gone.sch` cannot be read)");
});
