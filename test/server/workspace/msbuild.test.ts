import { describe, expect, test } from "vitest";
import { diagnose } from "../../../server/checks/diagnose";
import { open, TRADITIONAL } from "./support";

const CRATE =
  "record crate\n  tag ,a2\n.ifdef LONG\n  note ,a30\n.endc\n  count ,d3\nrecord other\n  lid ,a4\nproc\nend\n";
const group = (body, condition = "") => `<PropertyGroup Condition="${condition}">${body}</PropertyGroup>`;
const LONG = "<DefineConstants>$(DefineConstants);LONG</DefineConstants>";
const xml = (body) => `<Project>${body}</Project>`;
const app = (body, items = '<Compile Include="a.dbl" />') =>
  xml(`${body}<ItemGroup>${items}</ItemGroup>${TRADITIONAL}`);
const CLOCK = "$([System.DateTime]::Now.Hour) > 12";

/** The size of each record, with `?` if it is unconfirmed, then the codes. */
function outcome(files, options) {
  const analysis = open({ "app/a.dbl": CRATE, ...files }, options).workspace.analysis("/w/app/a.dbl");
  const sizes = analysis.unit.declarations
    .filter(({ header }) => header.kind === "record")
    .map((each) => analysis.layouts.of(each))
    .map(({ size, unconfirmed }) => `${size}${unconfirmed ? "?" : ""}`);
  const codes = diagnose(analysis).map(({ code }) => code);
  return [...sizes, ...codes.filter((code) => code !== "unresolved-include")].join(" ");
}
const withProject = (body, files = {}, items = undefined) => outcome({ "app/app.synproj": app(body, items), ...files });
const [WITH, WITHOUT, UNREAD] = ["35 4", "5 4", "5? 4 unread-project"];

describe("conditions", () => {
  const SET = group("<N>9</N><On>yes</On><Name>North.Depot</Name>");
  test.each([
    ["$(N) &lt; 10", WITH],
    ["'$(N)' == '9.0' and 0x10 >= 16", WITH],
    ["'1.10.0' > '1.9.3'", WITH],
    ["$(On) and '$(On)' == true and !off", WITH],
    ["true or false and false", WITH],
    ["(true or false) and false", WITHOUT],
    ["HasTrailingSlash('$(MSBuildThisFileDirectory)') and !HasTrailingSlash($(MSBuildProjectDirectory))", WITH],
    ["Exists('a.dbl') and !Exists('')", WITH],
    ["'$(MSBuildProjectFile)|$(MSBuildThisFileName)' == 'app.synproj|app'", WITH],
    ["$(Name.StartsWith('North')) and !$(Name.Contains('depot'))", WITH],
    ["'$(Name.Replace('.', ',').Split(',')[1].ToUpper().Substring(0, 3))' == 'DEP'", WITH],
    ["$([MSBuild]::Add($(N), $([MSBuild]::Divide(7, 2)))) == 12", WITH],
    ["$([MSBuild]::VersionEquals('v2.0-beta', '2'))", WITH],
    ["'$([System.IO.Path]::GetFileName($([System.IO.Path]::Combine('x', 'y.z'))))' == 'y.z'", WITH],
    ["'a%3Bb' == 'A;B'", WITH],
    [`false and ${CLOCK}`, WITHOUT],
    [`${CLOCK} or true`, WITH],
    [CLOCK, UNREAD],
    ["'$(VisualStudioVersion)' == '17.0'", UNREAD],
    ["$(Name) > 3", UNREAD],
    ["('a' == 'a'", UNREAD],
  ])("%s", (condition, expected) => expect(withProject(SET + group(LONG, condition))).toBe(expected));

  test("Choose takes the first branch that holds", () => {
    const choose = (first) => `<Choose><When Condition="${first}" /><Otherwise>${group(LONG)}</Otherwise></Choose>`;
    expect(["true", "false", CLOCK].map((each) => withProject(choose(each)))).toEqual([WITHOUT, WITH, UNREAD]);
  });
});

describe("imports", () => {
  const props = xml(group(LONG));
  const above = "$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '$(MSBuildThisFileDirectory)..'))";
  test.each([
    [
      "a wildcard",
      '<ImportGroup><Import Project="..\\opt\\**\\*.props" /></ImportGroup>',
      { "opt/x/1.props": props },
      WITH,
    ],
    ["a wildcard without a match", '<Import Project="none/*.props" />', {}, WITHOUT],
    ["targets come last", group("<DefineConstants>X</DefineConstants>"), { "Directory.Build.targets": props }, WITH],
    ["props come first", group("<DefineConstants>X</DefineConstants>"), { "Directory.Build.props": props }, WITHOUT],
    [
      "a chain",
      "",
      { "app/Directory.Build.props": xml(`<Import Project="${above}" />`), "Directory.Build.props": props },
      WITH,
    ],
    ["a missing one", '<Import Project="site.props" />', {}, UNREAD],
    ["a broken one", '<Import Project="site.props" />', { "app/site.props": "<Project><A></Project>" }, UNREAD],
    ["an optional one", `<Import Project="site.props" Condition="Exists('site.props')" />`, {}, WITHOUT],
    ["a package's", '<Import Project="..\\packages\\Tool.1.0\\Tool.props" />', {}, WITHOUT],
  ])("%s", (_, body, files, expected) => expect(withProject(body, files)).toBe(expected));
});

describe("items", () => {
  test.each([
    ['<Mine Include="*.dbl" /><Compile Include="@(Mine)" />', WITH],
    ['<Compile Include="@(Mine)" /><Mine Include="*.dbl" />', WITHOUT],
    [`<Mine Include="a.txt" /><Compile Include="@(Mine->'%(Filename).dbl')" />`, WITH],
    ['<Old Include="a.dbl" /><Compile Include="*.dbl" Exclude="@(Old)" />', WITHOUT],
    ['<Compile Include="a.dbl" /><Compile Remove="?.dbl" />', WITHOUT],
    ['<Compile Update="a.dbl" />', WITHOUT],
    ['<Compile Include="%2A.dbl" />', WITHOUT],
    ['<Compile Include="@(Mine->Reverse())" />', UNREAD],
  ])("%s", (items, expected) => expect(withProject(group(LONG), {}, items)).toBe(expected));

  test.each([
    ['<Compile Include="..\\app\\*.*" />', WITH],
    ['<Compile Include="..\\*" />', WITHOUT],
    ['<Compile Include="a.dbl" /><Compile Remove="..\\a*" />', WITH],
    ['<Compile Include="a.dbl" /><Compile Remove="[ab].*;{a,b}.*" />', WITH],
  ])("a wildcard is not a shell's: %s", (items, expected) =>
    expect(withProject(group(LONG), {}, items)).toBe(expected),
  );

  test("a target may add one", () => {
    const target = '<Target Name="Early"><ItemGroup><Compile Include="a.dbl" /></ItemGroup></Target>';
    expect(withProject(group(LONG) + target, {}, "")).toBe(WITH);
  });

  test("they see properties that are set after them", () => {
    const text = xml(`<ItemGroup><Compile Include="$(Main)" /></ItemGroup>${group(`${LONG}<Main>a.dbl</Main>`)}`);
    expect(outcome({ "app/app.synproj": text })).toBe(WITH);
  });
});

describe("what a project leaves open", () => {
  test.each([
    ["another macro", group("<DefineConstants>OTHER</DefineConstants>", CLOCK), WITHOUT],
    ["a macro that is set either way", group(LONG, CLOCK) + group(LONG), WITH],
    ["an unknown name", group("<DefineConstants>$([Site]::Macros())</DefineConstants>"), UNREAD],
    ["a target that sets it", `<Target Name="Early">${group(LONG)}</Target>`, UNREAD],
    ["one configuration", group(LONG, "'$(Configuration)' != 'Release'"), "5? 4"],
    [
      "the only configuration",
      group("<Configurations>Live</Configurations>") + group(LONG, "$(Configuration) == 'Live'"),
      WITH,
    ],
    ["an item list", group("<DefineConstants>@(Feature)</DefineConstants>"), UNREAD],
    ["a task's output", '<Target Name="T"><Ask><Output PropertyName="DefineConstants" /></Ask></Target>', UNREAD],
    [
      "one framework",
      group("<TargetFrameworks>net48;net8.0</TargetFrameworks>") + group(LONG, "'$(TargetFramework)' == 'net48'"),
      "5? 4",
    ],
    [
      "the only framework",
      group("<TargetFrameworks>net48</TargetFrameworks>") + group(LONG, "'$(TargetFramework)' == 'net48'"),
      WITH,
    ],
    [
      "a test of three parts",
      group(LONG, "'$(Platform)|$(Site)|$(Configuration)' == 'x64||Live'") +
        group("", "'Test|x86' == '$(Configuration)|$(Platform)'"),
      "5? 4",
    ],
    [
      "more configurations than are tried",
      group(`<Configurations>${Array.from({ length: 70 }, (_, at) => `C${at}`).join(";")}</Configurations>`) +
        group(LONG, "$(Configuration) == 'C69'"),
      UNREAD,
    ],
    ["one platform", group("<Platforms>x86;x64</Platforms>") + group(LONG, "$(Platform.EndsWith('64'))"), "5? 4"],
  ])("%s", (_, body, expected) => expect(withProject(body)).toBe(expected));

  test("a logical of unknown value does not choose between files that differ", () => {
    const body = group("<ProjEnvVars>INC=$([Site]::Folder())</ProjEnvVars>");
    const files = { "app/a.dbl": 'record r\n.include "INC:r.def"\nproc\nend\n', "app/r.def": "  a ,a2\n" };
    const rival = { ...files, "far/r.def": "  a ,a3\n" };
    const stated = { ...rival, "dbl-layout.json": '{ "logicals": { "INC": "far" } }' };
    expect([files, rival, stated].map((each) => withProject(body, each).split(" ")[0])).toEqual(["2", "null", "3"]);
  });

  test("a stated macro is certain", () => {
    const files = { "dbl-layout.json": '{ "defines": { "long": "" } }' };
    expect(withProject('<Import Project="site.props" />', files)).toBe(WITH);
  });

  test("an unknown target bears on the sizes that vary with it", () => {
    const body = group("<PlatformTarget>x86</PlatformTarget>") + group("<PlatformTarget>x64</PlatformTarget>", CLOCK);
    expect(withProject(body, { "app/a.dbl": "record one\n  at ,D_ADDR\nrecord two\n  n ,i4\n" })).toMatch(/^4\? 4/);
  });

  test("a project that is not well-formed bears on its own files only", () => {
    expect(outcome({ "app/app.synproj": "<Project><ItemGroup></Project>" })).toBe(UNREAD);
    expect(outcome({ "far/far.synproj": '<Project><Compile Include="..\\app\\a.dbl"></Project>' })).toBe(UNREAD);
    expect(outcome({ "far/far.synproj": '<Project><Compile Include="data.dbl"></Project>' })).toBe(WITHOUT);
  });
});

describe("a conditional after a missing include", () => {
  const after = (include, text) => outcome({ "app/a.dbl": `.include "${include}"\n${text.replaceAll("|", "\n")}\n` });
  test.each([
    ["leaves members out", CRATE, "5? 4"],
    ["leaves the last member out", "record r|a ,a1|.if LEVEL > 1|b ,a1|.endc|proc", "1?"],
    ["leaves another record out", "record r|a ,a1|.ifdef X|record s|b ,a1|.endc|proc", "1"],
    ["leaves only a header out", "record r|a ,a1|.ifdef X|record s|.endc|b ,a1|proc", "2?"],
    ["holds only a header", "record r|a ,a1|.ifndef X|record s|.endc|b ,a2|proc", "1? 2"],
    ["holds a whole record", "record r|a ,a1|.ifndef X|record s|b ,a2|.endc|proc", "1 2"],
    ["chooses the first header", "record r|a ,a1|.ifndef X|record s|.else|record t|.endc|b ,a2|proc", "1 2"],
    ["chooses the second header", "record r|a ,a1|.ifdef X|record s|.else|record t|.endc|b ,a2|proc", "1 2"],
    ["holds only an alignment", "record r|a ,a1|.ifndef X|.align long|.endc|b ,i4|proc", "8?"],
    ["leaves only an alignment out", "record r|a ,a1|.ifdef X|.align long|.endc|b ,i4|proc", "5?"],
    ["aligns the next record", "record r|a ,a1|.ifndef X|.align long|.endc|record s|b ,i4|proc", "1 4"],
    ["chooses a record", ".ifdef X|record r|a ,a1|.else|record r|a ,a2|.endc|proc", "2?"],
    ["chooses a size", ".ifdef X|.define N 1|.else|.define N 2|.endc|record r|a ,a N|record s|b ,d1, N", "2? 1"],
    [
      "chooses another's outcome",
      ".ifdef X|.define Y|.endc|.ifndef Z|.define Z|.endc|record r|a ,a1|.ifdef Y|b ,a1|.endc",
      "1?",
    ],
    ["gives a default", ".ifndef N|.define N 3|.endc|record r|a ,a N", "3?"],
    ["is a guard", "record r|.ifndef SEEN|.define SEEN|.define N 3|a ,a N|.endc", "3"],
    ["tests what the source defines", ".define X|record r|.ifdef X|a ,a1|.endc", "1"],
    ["tests what the source removes", ".undefine X|record r|a ,a1|.ifdef X|b ,a1|.endc", "1"],
    ["tests the target", "record r|a ,a1|.ifdef OS_VMS|b ,a1|.endc", "1"],
  ])("%s", (_, text, expected) => expect(after("SITE:options.def", text)).toBe(expected));

  test("the vendor's decides only names like its own", () => {
    expect(after("WND:tools.def", CRATE)).toBe(WITHOUT);
    expect(after("WND:tools.def", CRATE.replace("LONG", "D_LONG"))).toBe("5? 4");
  });

  test("the members before it keep their figures", () => {
    const analysis = open({ "a.dbl": `.include "gone.def"\n${CRATE}` }).workspace.analysis("/w/a.dbl");
    const { members } = analysis.layouts.of(analysis.unit.declarations[0]);
    expect(members.map(({ unconfirmed }) => unconfirmed)).toEqual([undefined, expect.stringContaining("`gone.def`")]);
  });
});

describe("a schema that may be another application's", () => {
  const files = {
    "app/a.dbl": '.include "BIN" repository, record="bin", end\nproc\nend\n',
    "far/far.sch": "Structure BIN   DBL ISAM\n\nField CODE   Type ALPHA   Size 7\n",
  };
  test.each([
    [{}, "7"],
    [{ "app/rps/RPSMAIN.ISM": "" }, "7?"],
    [{ "far/rpsmain.ism": "" }, "7"],
    [{ "app/app.sln": "", "far/far.sln": "" }, "7?"],
    [{ "app/app.vpw": "", "far/far.vpw": "" }, "7?"],
    [{ "app/rps/rpsmain.ism": "", "dbl-layout.json": '{ "schemas": ["far/far.sch"] }' }, "7"],
  ])("%j", (more, expected) => expect(outcome({ ...files, ...more })).toBe(expected));
});
