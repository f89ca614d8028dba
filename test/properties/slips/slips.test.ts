// A slip in a declaration is reported. No file is written.
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { nodeFileSystem } from "../../../server/workspace/files/node-file-system";
import { normalizePath } from "../../../server/workspace/files/paths";
import { Workspace } from "../../../server/workspace/workspace";
import { injectSlips } from "./inject";
import { ILLEGAL } from "./kinds";
import { described, isReported, reportOf } from "./report";

const { SLIP_FOLDER, SLIP_COUNT = "600", SLIP_SEED = "1" } = process.env;

test("nine slips in ten are reported, and none leaves a wrong figure", { timeout: SLIP_FOLDER ? 0 : 60_000 }, () => {
  const roots = [normalizePath(resolve(SLIP_FOLDER ?? "fixtures"))];
  const slips = injectSlips(new Workspace({ files: nodeFileSystem, roots }), Number(SLIP_COUNT), Number(SLIP_SEED));
  if (SLIP_FOLDER) console.log(reportOf(slips));
  else expect(new Set(slips.map(({ kind }) => kind)).size).toBeGreaterThanOrEqual(20);
  const illegal = slips.filter(({ legality }) => legality === ILLEGAL);
  expect(illegal.length, "The folder has no DBL declarations to make a slip in").toBeGreaterThan(0);
  expect(illegal.filter(({ outcome }) => outcome === "wrong figure").map(described)).toEqual([]);
  expect(illegal.filter(isReported).length / illegal.length).toBeGreaterThanOrEqual(0.9);
});
