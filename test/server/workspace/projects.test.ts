import { describe, expect, test } from "vitest";
import { open, project, TRADITIONAL } from "./support";

const settingsWith = (files, options) =>
  open({ "src/a.dbl": "", ...files }, options).workspace.settings("/w/src/a.dbl");
const compilingA = (parts) => project({ compile: ["..\\SRC\\A.dbl"], ...parts });
const settingsOf = (parts) => settingsWith({ "prj/app.synproj": compilingA(parts) });
const when = (pair, body) =>
  `<PropertyGroup Condition=" '$(Configuration)|$(Platform)' == '${pair}' ">${body}</PropertyGroup>`;

describe("the target", () => {
  test.each([
    ["x86", "windows32"],
    ["x64", "windows64"],
    ["linux64", "unix64"],
  ])("a traditional project for %s is %s", (PlatformTarget, target) => {
    expect(settingsOf({ properties: { PlatformTarget } })).toMatchObject({
      target,
      targetKnown: true,
      targetOrigin: "app.synproj",
    });
  });

  test("a .NET project is dotnet on any platform", () => {
    const rest = '<Import Project="$(MSBuildExtensionsPath)\\Synergex\\Synergex.SynergyDE.targets" />';
    expect(settingsOf({ properties: { PlatformTarget: "x86" }, rest }).target).toBe("dotnet");
  });

  test("configurations that agree give it, and those that do not leave it unknown", () => {
    const debug = when("Debug|x86", "<PlatformTarget>x86</PlatformTarget>") + TRADITIONAL;
    expect(settingsOf({ rest: debug + when("Release|x86", "") })).toMatchObject({
      target: "windows32",
      targetKnown: true,
    });
    expect(settingsOf({ rest: debug + when("Debug|x64", "<PlatformTarget>x64</PlatformTarget>") })).toMatchObject({
      target: "windows64",
      targetKnown: false,
      targetOrigin: "app.synproj builds for several targets: windows32, windows64",
    });
  });

  test.each([
    ["no project", {}],
    [
      "projects that disagree",
      {
        "p/a.synproj": compilingA({ properties: { PlatformTarget: "x86" } }),
        "p/b.synproj": compilingA({ properties: { PlatformTarget: "linux64" } }),
      },
    ],
    [
      "a Repository project",
      { "p/a.synproj": compilingA({ properties: { OutputType: "RPS", PlatformTarget: "x86" } }) },
    ],
    ["a project that is not XML", { "p/a.synproj": "<Project <<" }],
  ])("with %s it is not known", (_, files) =>
    expect(settingsWith(files)).toMatchObject({ target: "windows64", targetKnown: false }),
  );

  test("a flag beats the configuration, which beats the project", () => {
    const files = {
      "p/a.synproj": compilingA({ properties: { PlatformTarget: "x86" } }),
      "dbl-layout.json": '{ "target": "openvms" }',
    };
    expect(settingsWith(files)).toMatchObject({ target: "openvms", targetOrigin: "dbl-layout.json" });
    expect(settingsWith(files, { overrides: { target: "unix32" } })).toMatchObject({
      target: "unix32",
      targetOrigin: "--target",
    });
    expect(settingsWith(files, { overrides: { target: "auto" } }).target).toBe("windows32");
  });
});

describe("which files a project compiles", () => {
  const sdk = (body) => `<Project Sdk="Microsoft.NET.Sdk">${body}</Project>`;
  const items = (body) =>
    sdk(`<PropertyGroup><EnableDefaultItems>false</EnableDefaultItems></PropertyGroup><ItemGroup>${body}</ItemGroup>`);

  test.each([
    [sdk(""), true],
    [items(""), false],
    [sdk('<ItemGroup><Compile Remove="src\\**" /></ItemGroup>'), false],
    [items('<Compile Include="SRC\\**\\*.DBL" />'), true],
    [items('<Compile Include="**\\*.dbl" Exclude="src\\a.dbl" />'), false],
    [items('<Compile Include="x.dbl;$(MSBuildThisFileDirectory)src\\%61.dbl" />'), true],
    [items(`<Compile Include="src/a.dbl" Condition="!Exists('src') or ('a' == 'A' and 'b' != 'b')" />`), false],
    [items(`<Compile Include="src/a.dbl" Condition="Exists('src') And '$(Unset)' == ''" />`), true],
  ])("%s: %s", (text, isCompiled) => expect(settingsWith({ "app.synproj": text }).targetKnown).toBe(isCompiled));
});

test("only the defines of every configuration count, and the configuration and flags add to them", () => {
  const rest =
    when("Debug|x64", "<DefineConstants>$(DefineConstants);TRACE</DefineConstants>") +
    when("Release|x64", "") +
    TRADITIONAL;
  const files = {
    "p/a.synproj": compilingA({
      properties: { DefineConstants: "EURO;WIDTH=8;DEPTH=1", OtherOptions: "-qdefine=SITE=2" },
      rest,
    }),
    "dbl-layout.json": '{ "defines": { "width": 9, "DEPTH": "2" } }',
  };
  expect(settingsWith(files, { overrides: { defines: { DEPTH: "3" } } }).defines).toEqual({
    EURO: "",
    width: "9",
    DEPTH: "3",
    SITE: "2",
  });
});

test("storage comes from the project, or from a file that it imports, even in a circle", () => {
  const storage = { value: "stack", origin: "app.synproj" };
  expect(settingsOf({ properties: { DBL_unQulRecStm: "Stack" } }).storage).toEqual(storage);
  const shared =
    '<Project><Import Project="directory.build.props" /><PropertyGroup><DBLCmdOptions>-W3 -qstack</DBLCmdOptions></PropertyGroup></Project>';
  expect(settingsWith({ "p/app.synproj": compilingA({}), "Directory.Build.props": shared }).storage).toEqual(storage);
});

describe("programs", () => {
  const uses = (name) => `<ProjectReference Include="${name}.synproj" />`;
  const kind = (OutputType, compile, items) => project({ properties: { OutputType }, compile, items });
  function programsOf(path, files) {
    const { workspace } = open({ "a.dbl": "", "b.dbl": "", "lib.dbl": "", "base.dbl": "", ...files });
    const names = (paths) =>
      [...paths]
        .map((each) => each.slice(3, -4))
        .sort()
        .join("+");
    return workspace
      .analysis(`/w/${path}`)
      .neighbours.programs()
      .map(
        ({ name, ownFiles, files, whole }) => `${name}: ${names(ownFiles)} of ${names(files)}${whole ? ", whole" : ""}`,
      );
  }

  test("a project links its libraries, and theirs", () => {
    const files = {
      "app.synproj": kind("application", ["a.dbl", "b.dbl"], uses("lib")),
      "lib.synproj": kind("elb", ["lib.dbl"], uses("base")),
      "base.synproj": kind("olb", ["base.dbl"], uses("lib")),
    };
    expect(programsOf("a.dbl", files)).toEqual(["app: a+b of a+b+base+lib, whole"]);
    expect(programsOf("base.dbl", files)).toEqual([
      "app: a+b of a+b+base+lib, whole",
      "base: base of base+lib",
      "lib: lib of base+lib",
    ]);
  });

  test("a mainline project is one program for each file", () => {
    const files = {
      "all.synproj": kind("mainline", ["a.dbl", "b.dbl"], uses("lib")),
      "lib.synproj": kind("elb", ["lib.dbl"]),
    };
    expect(programsOf("b.dbl", files)).toEqual(["b: b of b+lib, whole"]);
  });

  test.each([['<Reference Include="WND:tklib.elb" />'], [uses("absent")], ['<Compile Include="generated.dbl" />']])(
    "%s leaves a program not whole",
    (items) => {
      expect(programsOf("a.dbl", { "app.synproj": kind("application", ["a.dbl"], items) })).toEqual(["app: a of a"]);
    },
  );

  test("the configuration names programs by patterns", () => {
    const files = { "dbl-layout.json": '{ "programs": { "billing": ["a.dbl", "b*.dbl"] } }' };
    expect(programsOf("a.dbl", files)).toEqual(["billing: a+b+base of a+b+base, whole"]);
    expect(programsOf("lib.dbl", files)).toEqual([]);
  });
});
