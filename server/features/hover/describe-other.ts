// Hovers for what has no bytes of its own: includes and enums.
import { type Declaration, explained } from "../../../grammar/model/declarations";
import type { Inclusion } from "../../../grammar/model/unit";
import { code, listOf, plain, sentence } from "../../data/markdown";
import type { Layouts } from "../../layout/layouts";
import { labelOf } from "../../layout/tree";

/** `isExplained` says that a diagnostic in the same hover tells why it is missing. */
export function describeInclusion({ name, kind, target }: Inclusion, isExplained: boolean): string {
  if (isExplained) return `${code(name)} was not included, so what it declares is unknown.`;
  if (!target.found) return `${code(name)} was not included.\n\n${sentence(explained(target.unknown))}`;
  const what = kind === "repository" ? `Repository definition ${code(name)} in` : `${code(name)} is`;
  return `${what} ${code(target.found.source.path, 400)}\n\nFound ${sentence(target.rule)}.`;
}

export function describeEnum(declaration: Declaration, layouts: Layouts): string {
  const { header, parent, members } = declaration;
  const name = labelOf(declaration);
  const value = parent && layouts.valueOf(declaration);
  const paragraphs = parent
    ? [`${code(name)} in ${code(`enum ${labelOf(parent)}`)}`, `Value ${typeof value === "number" ? value : "unknown"}`]
    : [
        code(`enum ${name}`),
        `Size ${layouts.of(declaration).size ?? "unknown"}`,
        listOf(
          members.map((member) => code(labelOf(member))),
          12,
        ),
      ];
  return [...paragraphs, plain(header.comment ?? "")].filter(Boolean).join("\n\n");
}
