import { expect, test } from "vitest";
import { isUnclaimed, isWorthStartingFor, mayBeMisnamedInclude } from "../../client/detection-rules";
import { FRONT_ENDS } from "../../grammar/front-ends";
import { contributes } from "../../package.json";
import { completionsAt } from "../../server/features/completion/completion";
import { detectLanguage } from "../../server/workspace/languages";
import { open } from "../server/workspace/support";

test.each([
  [" bin ,a4 ; note", "dbl"],
  [" rate ,[2,3]d7.2 @5", "dbl"],
  [" ,3a WIDTH", "dbl"],
  [" copy ,a^size(bin)", "dbl"],
  [" list ,@System.Collections.ArrayList", "dbl"],
  [" owner ,@depot", "dbl"],
  [" count\n & ,int", "dbl"],
  [".endsubroutine", "dbl"],
  ['.include "INC:stock.def"\n.text', "dbl"],
  [".define WIDTH 4", "dbl"],
  [".define WIDTH 4\n.macro twice", undefined],
  ["Well, a little later", undefined],
  ["Thanks, @somebody for this", undefined],
  ["LIBRARY stock\nEXPORTS\n", undefined],
  ["BIN DIM 4", "plb"],
])("the language of an include file with %j is %s", (text, language) => {
  expect(detectLanguage("/w/x.def", text)).toBe(language);
});

test("a file in no known language is not taken for DBL", () => {
  const { workspace } = open({ "a.pls": "create or replace package p is\n\nend;\n" });
  const view = workspace.view("/w/a.pls");
  expect(view.analysis.unit.language).toBe("none");
  expect(completionsAt(view, view.source.lineStart(1), workspace).items).toEqual([]);
});

// The client loads no grammar, so it has its own word on which files to ask about.
test.each(FRONT_ENDS.filter(({ editorIds }) => editorIds.length > 0))(
  "the manifest and the client know the extensions of $language",
  ({ language, programExtensions, includeExtensions, contestedExtensions }) => {
    const { extensions = [] } = contributes.languages.find(({ id }) => id === language);
    expect(extensions).toEqual(expect.arrayContaining(programExtensions));
    for (const each of programExtensions) expect(mayBeMisnamedInclude(`/w/a${each}`, " bin ,a4")).toBe(false);
    for (const each of [...includeExtensions, ...contestedExtensions].filter((each) => !extensions.includes(each)))
      expect([isUnclaimed(`/w/a${each}`, "other"), isWorthStartingFor(`/w/a${each}`, "")]).toEqual([true, true]);
  },
);
