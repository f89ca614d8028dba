import { expect, test } from "vitest";
import { parseCompilerVersion } from "../../../grammar/model/compiler";
import { hoverAt } from "../../../server/features/hover/hover";
import { openFixture } from "../../support/fixture";
import { checkLayout } from "../../support/layout";

const on = (version, target = "windows32") => ({ target, compiler: parseCompilerVersion(version) });

test.each([
  ["9.1.5", "windows32", 1],
  ["9.4.3", "unix64", 1],
  ["9.5.1", "windows32", "4 unconfirmed"],
  ["10.3.1", "windows32", 4],
  ["9.1", "dotnet", 4],
])("in version %s on %s a boolean takes %s", (version, target, size) => {
  checkLayout(`record\n f ,boolean ;= 0 ${size}\n`, on(version, target));
});

test.each([
  ["9.5.3", "DBLV953", true],
  ["9.5.1", "DBLV953", false],
  ["9.5.1", "DBLV95", true],
  ["9", "DBLV953", true],
  ["9.5.3", "DBLV10", false],
  ["10.3.1b", "DBLV1033", false],
  ["10.3.1", "DBLV75", true],
  ["12", "DBLV121", true],
  ["12", "DBLV13", false],
])("in version %s, that %s is defined is %s", (version, macro, isDefined) => {
  checkLayout(`record ;= 0 ${isDefined ? 3 : 1}\n f ,a1\n.ifdef ${macro}\n g ,a2\n.endc\n`, on(version));
});

test.each(["", "v10", "4", "10.", "10.3.x", "10030300"])("%j is no version", (text) => {
  expect(parseCompilerVersion(text)).toBeUndefined();
});

const project = (inside) => `<Project>${inside}<ItemGroup><Compile Include="a.dbl"/></ItemGroup></Project>`;
const property = (name, value, condition = "") =>
  `<PropertyGroup ${condition}><${name}>${value}</${name}></PropertyGroup>`;
const tools = (version) =>
  `<ItemGroup><PackageReference Include="Synergex.SynergyDE.Build" Version="${version}"/></ItemGroup>`;
const when = (name) => `Condition="'$(Configuration)' == '${name}'"`;

test.each([
  [property("TargetRuntimeLevel", 10030102), "10.3.1"],
  [property("TargetRuntimeLevel", 90503), "9.5.3"],
  [property("TargetRuntimeLevel", 100101) + property("LanguageCompatibilityLevel", 11010100), "10.1.1"],
  [property("OtherOptions", "-qrntcompat=90301"), "9.3.1"],
  [tools("11.1.1060.2805"), "11.1"],
  [tools("25.10.2527"), undefined],
  [property("TargetRuntimeLevel", 0), undefined],
  [property("TargetRuntimeLevel", 90503, when("A")) + property("TargetRuntimeLevel", 100101, when("B")), undefined],
])("a project with %s states version %s", (inside, version) => {
  const { settings } = openFixture(`//- a.dbl\nrecord\n//- a.synproj\n${project(inside)}`).view.analysis;
  expect([settings.compiler.text, settings.compilerOrigin]).toEqual([version ?? "12", version && "a.synproj"]);
});

test("the configuration beats the project, and the hover names it", () => {
  const { view, cursor } = openFixture(
    `//- a.dbl\nrecord\n ‸f ,boolean\n//- a.synproj\n${project(property("TargetRuntimeLevel", 11010100))}\n//- dbl-layout.json\n{ "compiler": "9.1.5" }`,
  );
  expect(hoverAt(view, cursor).markdown).toMatch(/size 1\b.*For Synergy 9\.1\.5 \(from dbl-layout\.json\)/s);
});

test("a type from another file is measured for the version of the file that uses it", () => {
  checkLayout(`
    //- old/a.dbl
    record
      f ,gate ;= 0 1
    //- old/dbl-layout.json
    { "compiler": "9.1" }
    //- gate.dbl
    structure gate
      open ,boolean
    .ifdef DBLV10
      more ,a9
    .endc
    endstructure
  `);
});
