// The layout model as the JSON that outside programs rely on. Each node takes one line.
import { explained } from "../../../grammar/model/declarations";
import { lineNumberOf } from "../../../grammar/model/source";
import { scopePath } from "../../../grammar/model/unit";
import { accessOf } from "../../layout/access";
import { keysOf } from "../../layout/keys";
import type { LayoutNode } from "../../layout/node";
import type { FileLayouts, ShowPath } from "./export";
import { keysJson } from "./keys-json";
import { storedFileJson } from "./stored-file";

function* nodesJson(
  nodes: readonly LayoutNode[],
  indent: string,
  showPath: ShowPath,
  outerScope?: string,
): Generator<string> {
  for (const [index, node] of nodes.entries()) {
    const { declaration, unknown, members } = node;
    const scope = outerScope ?? scopePath(declaration.scope);
    const facts = JSON.stringify({
      kind: node.kind,
      name: node.name ?? null,
      scope,
      file: showPath(declaration.at.source.path),
      line: lineNumberOf(declaration.at),
      type: node.type,
      offset: node.offset,
      size: node.size,
      elementSize: node.elementSize,
      dimensions: node.dimensions,
      overlay: node.overlay,
      access: accessOf(declaration)?.level ?? null,
      unknown: unknown ? explained(unknown) : null,
      unconfirmed: node.unconfirmed ?? null,
      ...(declaration.keyed && { keys: keysJson(keysOf(node)) }),
    });
    yield `${index > 0 ? "," : ""}\n${indent}${facts.slice(0, -1)},"members":[`;
    if (members.length > 0) yield* nodesJson(members, `${indent}  `, showPath, scope);
    yield members.length > 0 ? `\n${indent}]}` : "]}";
  }
}

export function* layoutJson(files: readonly FileLayouts[], showPath: ShowPath): Generator<string> {
  yield '{"version":1,"files":[';
  for (const [index, { path, layouts, stored }] of files.entries()) {
    yield `${index > 0 ? "," : ""}\n  {"path":${JSON.stringify(showPath(path))},"layouts":[`;
    if (stored) yield `\n    ${storedFileJson(stored, showPath(path))}`;
    yield* nodesJson(layouts, "    ", showPath);
    yield "\n  ]}";
  }
  yield "\n]}\n";
}
