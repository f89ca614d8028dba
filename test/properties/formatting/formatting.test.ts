// What formatting promises holds for each DBL file of a folder. No file is written.
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { nodeFileSystem } from "../../../server/workspace/files/node-file-system";
import { normalizePath } from "../../../server/workspace/files/paths";
import { Workspace } from "../../../server/workspace/workspace";
import { tryFormatting } from "./promises";

const { FORMAT_FOLDER } = process.env;

test.for([4, 8])(
  "formatting keeps its promises with tabs of %i",
  { timeout: FORMAT_FOLDER ? 0 : 60_000 },
  (tabSize) => {
    const roots = [normalizePath(resolve(FORMAT_FOLDER ?? "fixtures"))];
    const workspace = new Workspace({ files: nodeFileSystem, roots });
    const unreadable = new Set(workspace.unreadablePaths());
    const paths = workspace
      .allSourceFiles()
      .filter((path) => !unreadable.has(path) && workspace.languageOf(path) === "dbl");
    expect(paths.length, "The folder has no DBL files").toBeGreaterThan(0);
    const results = paths.map((path) => ({ path, ...tryFormatting(workspace, path, { tabSize, insertSpaces: true }) }));
    const broken = results.flatMap(({ path, broken }) => broken.map((each) => `${workspace.display(path)}: ${each}`));
    const sum = (count) => results.reduce((total, result) => total + count(result), 0);
    if (FORMAT_FOLDER)
      console.log(
        `Tabs of ${tabSize}: ${paths.length} files, ${unreadable.size} not readable, ${sum(({ lines }) => Number(lines > 0))} changed, ` +
          `${sum(({ lines }) => lines)} lines changed, ${sum(({ declarations }) => declarations)} declarations compared, ` +
          `${broken.length} promises broken`,
      );
    expect(broken).toEqual([]);
  },
);
