import { nodeJson } from "../data/layout-json";
import { layoutsOf } from "../layout/tree";
import { absolute, openWorkspace, type SharedOptions, shown } from "./options";
import { print } from "./output";

export async function layout(given: readonly string[], options: SharedOptions): Promise<void> {
  const paths = given.map(absolute);
  const workspace = openWorkspace(options, paths);
  const files = paths.map((path) => ({
    path: shown(path),
    layouts: layoutsOf(workspace.view(path)).map((node) => nodeJson(node, shown)),
  }));
  await print(`${JSON.stringify({ version: 1, files }, null, 2)}\n`);
}
