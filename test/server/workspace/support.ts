import { Workspace } from "../../../server/workspace/workspace";
import { MemoryFileSystem } from "../../support/memory-file-system";

/** A workspace with the root /w. Relative names are files in it. */
export function open(contents, options = {}) {
  const absolute = (name) => (/^(\/|[A-Z]:)/.test(name) ? name : `/w/${name}`);
  const files = new MemoryFileSystem(
    Object.fromEntries(Object.entries(contents).map(([name, text]) => [absolute(name), text])),
  );
  return { files, workspace: new Workspace({ files, roots: ["/w"], ...options }) };
}

export const including = (operands) => `record stock\n.include ${operands}\nendrecord\n`;

/** Where the first include of a file leads and by which rule, or why it leads nowhere. */
export function firstInclude(workspace, path) {
  const { target } = workspace.analysis(path).unit.inclusions[0];
  return target.found ? `${target.found.source.path} ${target.rule}` : target.unknown.reason;
}

/** The members of the first declaration, as `name type`. */
export function members(workspace, path) {
  return workspace
    .view(path)
    .analysis.unit.declarations[0].members.map(({ header }) => `${header.name} ${header.type.text}`);
}

export const TRADITIONAL =
  '<Import Project="$(MSBuildExtensionsPath)\\Synergex\\dbl\\Synergex.SynergyDE.Traditional.targets" />';

export function project({ properties = {}, compile = [], items = "", rest = TRADITIONAL }) {
  const settings = Object.entries(properties).map(([name, value]) => `<${name}>${value}</${name}>`);
  const sources = compile.map((name) => `<Compile Include="${name}" />`);
  return `<Project><PropertyGroup>${settings.join("")}</PropertyGroup>${rest}<ItemGroup>${sources.join("")}${items}</ItemGroup></Project>`;
}
