import { expect, test } from "vitest";
import { checkDiagnostics } from "../../support/diagnostics";

const check = (text) => checkDiagnostics(text, { language: "dbl-schema" });

test("a template that the schema lacks", () => {
  check(`
    Template MONEY Type DECIMAL Size 9
    Template PRICE Parent MONY ;! unknown-name (warning) «MONY»
    Structure BIN DBL ISAM
    Field COST Template money
    Field WORTH Template MONIES ;! unknown-name (warning) «MONIES»
  `);
});

test("a schema without templates may have them elsewhere", () => {
  check("Structure BIN DBL ISAM\nField COST Template MONEY ;! unknown-name (hint)\n");
});

test("a name is repeated only among the members of one parent", () => {
  const [duplicate] = check(`
    Structure BIN DBL ISAM
    Field CODE Type ALPHA Size 6
    Group LID Type ALPHA
      Field CODE Type ALPHA Size 2
    Endgroup
    Field code Type ALPHA Size 1 ;! duplicate-name (error) «code»
    Structure CRATE DBL ISAM
    Field CODE Type ALPHA Size 6
  `);
  expect(duplicate.message).toContain("line 2");
});

test("a key segment names a field of its own structure, at any depth", () => {
  check(`
    Structure CRATE DBL ISAM
    Field TAG Type ALPHA Size 6
    Structure BIN DBL ISAM
    Group LID Type ALPHA
      Field CODE Type ALPHA Size 2
    Endgroup
    Key FIRST ACCESS Description "Segment FIELD NONE"
      Segment FIELD code Segment FIELD LID Segment LITERAL "A" Segment EXTERNAL CRATE TAG
      Segment FIELD TAG ;! unknown-name (warning) «TAG»
  `);
});

test("members that are borrowed or hidden by a fault raise no alarm", () => {
  check(`
    Structure BIN DBL ISAM
    Group LID Reference ELSEWHERE Type ALPHA
    Key FIRST ACCESS Segment FIELD CODE
    Structure CRATE DBL ISAM
    Field TAG Type ALPHA Size 6
    Field "CODE" Type ALPHA Size 6 ;! syntax
    Key FIRST ACCESS Segment FIELD CODE
  `);
});

test("a segment may carry the prefixes of nested groups, or name a member of a structure field", () => {
  check(`
    Structure BIN DBL ISAM
    Group LID Type ALPHA Prefix LID_
      Group PIN Type ALPHA Prefix PIN_
        Field CODE Type ALPHA Size 2
      Endgroup
    Endgroup
    Key FIRST ACCESS Segment FIELD LID_PIN_CODE
      Segment FIELD PIN_LID_CODE ;! unknown-name (warning)
    Structure CRATE DBL ISAM
    Field INNER Type STRUCT Size 2 Struct BIN
    Key FIRST ACCESS Segment FIELD CODE
  `);
});
