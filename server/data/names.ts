// Finds layouts by the name that `--name` gives.
import { lineNumberOf } from "../../grammar/model/source";
import { scopePath } from "../../grammar/model/unit";
import type { LayoutNode } from "../layout/node";
import { labelOf } from "../layout/tree";
import { unique } from "../workspace/collections";
import { UserError } from "../workspace/user-error";
import { listOf } from "./markdown";

const MOST_CHOICES = 20;

/** With its scope and all that holds it: `ns.cls.mth.stock`. */
export function qualifiedName(node: LayoutNode): string {
  const outer = node.parent ? qualifiedName(node.parent) : scopePath(node.declaration.scope);
  const label = labelOf(node.declaration);
  return outer ? `${outer}.${label}` : label;
}

/** Whether `name` is the node's, in any letter case, with as much of its scope before it as the user cared to give. */
export function isNamed(node: LayoutNode, name: string): boolean {
  const endsWithName = (full: string): boolean => `.${full}`.toLowerCase().endsWith(`.${name.toLowerCase()}`);
  // A record's global section may be left out, as it is in code.
  const withoutSection = (): string => `${scopePath(node.declaration.scope)}.${labelOf(node.declaration)}`;
  return endsWithName(qualifiedName(node)) || (node.parent?.kind === "global" && endsWithName(withoutSection()));
}

function withSectionRecords(layouts: readonly LayoutNode[]): LayoutNode[] {
  return layouts.flatMap((node) => (node.kind === "global" ? [node, ...node.members] : node));
}

function groupsIn({ members }: LayoutNode): LayoutNode[] {
  return members.flatMap((member) =>
    member.kind === "field" ? [] : [member, ...(member.model ? [] : groupsIn(member))],
  );
}

/** Top-level layouts and the records of global sections; failing those, groups and nested records. */
export function layoutsNamed(layouts: readonly LayoutNode[], name: string): LayoutNode[] {
  const records = withSectionRecords(layouts).filter((node) => isNamed(node, name));
  return records.length > 0 ? records : layouts.flatMap(groupsIn).filter((node) => isNamed(node, name));
}

function choices(layouts: readonly LayoutNode[]): string {
  const names = unique(withSectionRecords(layouts).map(({ declaration }) => labelOf(declaration)));
  return listOf(names, MOST_CHOICES);
}

/** `where` names the files that were searched. */
export function noSuchName(layouts: readonly LayoutNode[], name: string, where: string): UserError {
  const start = name.toLowerCase().split(".").at(-1)?.slice(0, 3) ?? "";
  const isNear = (node: LayoutNode): number => Number(node.name?.toLowerCase().startsWith(start) ?? false);
  const nearestFirst = layouts.toSorted((a, b) => isNear(b) - isNear(a));
  const advice = layouts.length > 0 ? `Choose from ${choices(nearestFirst)}.` : "It declares no record or structure.";
  return new UserError(`There is no \`${name}\` in ${where}. ${advice}`);
}

/** Without a name, the only layout that there is. `name:line` picks one of several that share their scope too. */
export function oneLayout(layouts: readonly LayoutNode[], wanted: string | undefined, where: string): LayoutNode {
  const [, name = wanted, line] = /^(.*):(\d+)$/.exec(wanted ?? "") ?? [];
  const lineOf = ({ declaration }: LayoutNode): number => lineNumberOf(declaration.at);
  // A file's one RECORD needs no name, whatever VARLISTs stand beside it.
  const declared = layouts.filter(({ declaration }) => !declaration.header.isVarlist);
  const named = name === undefined ? (declared.length > 0 ? declared : layouts) : layoutsNamed(layouts, name);
  const found = line === undefined ? named : named.filter((node) => lineOf(node) === Number(line));
  // One line that several routines include is one record, if it comes out the same in each.
  const figures = (node: LayoutNode): string =>
    JSON.stringify([
      node.declaration.at.source.path,
      lineOf(node),
      node.members.map((each) => [each.name, each.type, each.size]),
    ]);
  const exact = found.filter((node) => qualifiedName(node).toLowerCase() === name?.toLowerCase());
  const [first, ...others] = exact.length === 1 ? exact : found;
  if (first && others.every((other) => figures(other) === figures(first))) return first;
  if (wanted === undefined)
    throw new UserError(
      first
        ? `Say with --name which layout of ${where} is meant: ${choices(layouts)}.`
        : `${where} declares no record or structure. Name a file that does.`,
    );
  if (!first) throw noSuchName(layouts, wanted, where);
  const names = found.map(qualifiedName);
  const spelled =
    unique(names).length < names.length ? found.map((node, index) => `${names[index]}:${lineOf(node)}`) : names;
  throw new UserError(
    `\`${wanted}\` is declared more than once in ${where}. Choose from ${listOf(spelled, MOST_CHOICES)}.`,
  );
}
