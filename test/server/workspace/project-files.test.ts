import { expect, test } from "vitest";
import { open, project } from "./support";

const X86 = { PlatformTarget: "x86" };

test.each([
  ["by name", { "far/p.synproj": project({ properties: X86, compile: ["..\\SRC\\Bin.dbl"] }) }],
  ["by a wildcard", { "far/p.synproj": project({ properties: X86, compile: ["..\\src\\*.dbl"] }) }],
  [
    "by a property",
    {
      "far/p.synproj": project({ properties: { ...X86, Stem: "bin" }, compile: ["..\\src\\$(Stem).dbl"] }),
    },
  ],
  [
    "by an import",
    {
      "far/p.synproj": project({ properties: { ...X86, OutputType: "elb" }, rest: '<Import Project="items.props" />' }),
      "far/items.props": project({ compile: ["..\\src\\bin.dbl"] }),
    },
  ],
])("before any index, a project elsewhere compiles a file %s", (_, projects) => {
  const { workspace } = open({ "src/bin.dbl": "", ...projects }, { backgroundIndex: true });
  expect(workspace.settings("/w/src/bin.dbl").target).toBe("windows32");
});

test("a project that cannot compile the file is not evaluated for it", () => {
  const { workspace, files } = open(
    {
      "src/bin.dbl": "",
      "far/p.synproj": project({ compile: ["other.dbl"], rest: '<Import Project="shared.xml" />' }),
      "far/shared.xml": "<Project />",
    },
    { backgroundIndex: true },
  );
  workspace.view("/w/src/bin.dbl");
  expect(files.reads).not.toContain("/w/far/shared.xml");
  workspace.indexSome(60_000);
  expect(files.reads).toContain("/w/far/shared.xml");
});

test("the order of a file's projects does not depend on what was asked before", () => {
  const { workspace } = open({
    "a/a.synproj": project({ properties: X86, compile: ["..\\bin.dbl"] }),
    "b/b.synproj": project({ properties: X86, compile: ["..\\bin.dbl", "own.dbl"] }),
    "b/own.dbl": "",
    "bin.dbl": "",
  });
  workspace.settings("/w/b/own.dbl");
  expect(workspace.settings("/w/bin.dbl").targetOrigin).toBe("a.synproj and b.synproj");
});
