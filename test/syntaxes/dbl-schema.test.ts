import { test } from "vitest";
import { scopeChecker } from "./scopes";

const check = await scopeChecker("dbl-schema");

test("structures, fields and their attributes", () => {
  check(`
«; A comment with Field in it|comment»
«Structure|storage.type» «BIN|entity.name.type»   «DBL ISAM|constant»
   «Description|keyword» «"Size 4; no comment"|string»
«FIELD|storage.type» «AISLE|variable»   «Type|keyword» «DECIMAL|support.type»   «Size|keyword» «2|constant.numeric»
   «Overlay|keyword» «CODE|variable»:«4|constant.numeric»   Language «Noview|constant»
«Group|storage.type» «PARTS|variable»   Overlay   «Type|keyword» «ALPHA|support.type»
«Endgroup|storage.type»
«Enumeration|storage.type» SHADE
   «Members|keyword» «LEFT|variable.other.enummember» «1|constant.numeric», «SIZE|variable.other.enummember»`);
});

test("keywords are names where a name stands", () => {
  check(`
Field «SIZE|variable»   Template «DESCRIPTION|entity.name.type»
Field «TYPE|variable»   Type «ALPHA|support.type»
   Segment FIELD   «ORDER|variable»   «SIZE_2|»`);
});

test("TEMPLATE opens a statement at the margin, and is an attribute when indented", () => {
  check(`
«Template|storage.type» MONEY
   «Template|keyword» «MONEY|entity.name.type»`);
});
