import { test } from "vitest";
import { scopeChecker } from "./scopes";

const check = await scopeChecker("plb");

test("records and their members", () => {
  check(`
«Crate|entity.name.type»	«RECORD|storage.type»	«DEFINITION|storage.modifier»
«Code|variable»	«DIM|support.type»	«6|constant.numeric»
«#Cost|variable»	«form|support.type»	«3.2|constant.numeric»
Share	FORM	«.25|constant.numeric»
	«DIM|support.type»	4
	«RECORDEND|storage.type»
Stack	RECORD	(«3|constant.numeric») «LIKE|storage.modifier» «Crate|entity.name.type»
«Names|variable»	«%RECORDLABELS|keyword.control.directive» «Stack|», «1|constant.numeric»`);
});

test("the column decides between label and verb", () => {
  check(`
«Record|variable»	«DIM|support.type»	1
«Dim|entity.name.type»	«RECORD|storage.type»
«Stop|entity.name.label»
	«Stop|keyword.control»
«Move|entity.name.label»	«MOVE|keyword»	«Record|» «TO|keyword.operator» «Form|»
	GOTO	«Stop|» «IF|keyword.operator» «NOT|keyword.operator» «OVER|»`);
});

test("every form of comment", () => {
  check(`
«. Code DIM 4|comment»
«* starred|comment»
«+ new page|comment»
	«// indented|comment»
	«; indented|comment»
Code	DIM	«4|constant.numeric»	«the bin's code|comment»
Code	DIM	4«// marked|comment»
Crate	RECORD	«holds one crate|comment»
	RECORDEND	«of Crate|comment»
	IF	(«Code|» = "A" «AND|keyword.operator» «Cost|» > 1)	«both|comment»`);
});

test("# forces the next character of a string", () => {
  check(
    `Text	INIT	"a«#"|constant.character.escape»«b // c|string»«##|constant.character.escape»",«0x0D|constant.numeric» «note|comment»`,
  );
});

test("a continued line holds operands and no verb", () => {
  check(`
	WRITE	File,Seq;«Code|»«:|keyword.operator.continuation»	«first|comment»
«. between|comment»
		«Form|»,«"x"|string»:
		«Stop|»
	«Stop|keyword.control»`);
});

test("directives", () => {
  check(`
	«INCLUDE|keyword.control.directive»	«common\\crate.inc|string»
	«%IF|keyword.control.directive»	Level «>=|keyword.operator» «2|constant.numeric»
	«%ENDIF|keyword.control.directive»
«Level|variable.other.constant»	«EQU|storage.type»	2`);
});
