import fc from "fast-check";
import { expect, test } from "vitest";
import { UserError } from "../../../server/workspace/user-error";
import { Workspace } from "../../../server/workspace/workspace";
import { open, project } from "./support";

const SOURCES = ["/w/a.dbl", "/w/src/b.dbl", "/w/src/x.def", "/w/inc/x.def", "/w/lib/deep/X.DEF", "/w/inc/y.txt"];
const TEXTS = [
  " f ,a1\n",
  " f ,a2\n",
  '.include "INC:x.def"\n',
  '.include "y.txt"\n',
  "structure crate\n f ,a3\nendstructure\n",
];
const SET_UP = [
  ["/w/dbl-layout.json", '{ "logicals": { "INC": ["lib/deep"] } }'],
  ["/w/dbl-layout.json", '{ "exclude": ["inc"], "target": "dotnet" }'],
  ["/w/.gitignore", "lib\n"],
  ["/w/p.synproj", project({ properties: { PlatformTarget: "x86" }, compile: ["src\\*.dbl"] })],
];

const content = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(fc.constantFrom(...SOURCES), fc.constantFrom(...TEXTS)) },
  { weight: 1, arbitrary: fc.constantFrom(...SET_UP) },
);
const step = fc.tuple(fc.constantFrom("save", "save", "edit", "close", "delete"), content);

function answers(workspace) {
  return SOURCES.map((path) => {
    try {
      const { source, analysis } = workspace.view(path);
      const { unit, settings, neighbours } = analysis;
      const included = unit.inclusions.map(({ target }) =>
        target.found ? [target.found.source.text, target.rule] : target.unknown,
      );
      const declarers = neighbours.declaring("type", "crate").map((each) => each.unit.source.path);
      return { text: source.text, main: unit.source.path, settings, included, declarers };
    } catch (error) {
      if (error instanceof UserError) return error.message;
      throw error;
    }
  });
}

test("after any changes, the answers are those of a new workspace", () => {
  const property = fc.property(fc.array(step, { minLength: 6, maxLength: 16 }), (steps) => {
    const { workspace, files } = open({ "readme.md": "" });
    const buffers = new Map();
    for (const [action, [path, text]] of steps) {
      const existed = files.kindOf(path) !== undefined;
      if (action === "edit") {
        buffers.set(path, text);
        workspace.setOpenText(path, text);
      } else if (action === "save") {
        files.write(path, text);
        workspace.changedOnDisk([{ path, isDeleted: false }]);
      } else {
        if (buffers.delete(path)) workspace.closeText(path);
        if (action === "delete" && existed) {
          files.delete(path);
          workspace.changedOnDisk([{ path, isDeleted: true }]);
        }
      }
      const fresh = new Workspace({ files, roots: ["/w"] });
      for (const [openPath, openText] of buffers) fresh.setOpenText(openPath, openText);
      expect(answers(workspace)).toEqual(answers(fresh));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
}, 60_000);
