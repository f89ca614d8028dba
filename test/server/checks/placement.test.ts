import { expect, test } from "vitest";
import { checkDiagnostics } from "../../support/diagnostics";
import { checkLayout } from "../../support/layout";

const inRoutine = (text) => `subroutine pack\n${text}\nproc\nend\n`;
const inBlock = (text) => `main\nproc\nbegin\n${text}\nend\nend\n`;
const inClass = (text) => `namespace depot\nclass box\n${text}\nendclass\nendnamespace\n`;
const traditional = (text) => `${text}//- dbl-layout.json\n{ "target": "unix64" }`;
const SCHEMA = "//- depot.sch\nStructure PALLET DBL ISAM\nField TAG Type ALPHA Size 6\n";

test.each([
  "main\n tag ,a6 ;! syntax\n lid ,a2\nproc\nend",
  inRoutine("global data section shared ,init\n tag ,a6 ;! syntax\nendglobal"),
  "main\nproc\ncommon crate ;! syntax\n tag ,a6\nend",
  "main\nrecord\n record ,a2\nproc\n record = 'a'\nend",
  "namespace depot\nrecord crate ;! misplaced-declaration\n tag ,a6\nendrecord\nendnamespace",
  "namespace depot\nclass box ;! unclosed-block «box»\nendnamespace",
  "namespace depot ;! unclosed-block\nclass box\nendclass",
  "namespace depot\nendclass ;! stray-end (warning)\nendnamespace",
  "subroutine pack\nrecord\n tag ,a6\nendsubroutine ;! syntax (warning)",
  traditional(inBlock(" data one ,a1\n clear one\n data two ,a1 ;! misplaced-declaration (warning)")),
  inBlock(" data one ,a1\n clear one\n data two ,a1"),
])("placement: %j", (text) => void checkDiagnostics(text));

test.each([
  inRoutine(" tag ,a\n TAG ,n ;! duplicate-name (error)"),
  inClass(" tag ,a2\n tag ,a3 ;! duplicate-name (error)"),
  inBlock(" data tag = 1\n data tag ,a3 ;! duplicate-name"),
  inBlock(" begin\n data tag ,a2\n end\n begin\n data tag ,a3\n end"),
  inRoutine("common crate\n tag ,a2\nrecord crate ;! duplicate-name (warning)\n lid ,a2"),
  `${inRoutine('record crate\n tag ,a1 ;! duplicate-name (warning)\n.include "PALLET" repository, norecord')}${SCHEMA}`,
])("names: %j", (text) => void checkDiagnostics(text));

test.each([
  inRoutine(" tag .a ;! syntax"),
  inRoutine(" req in tag string ;! syntax"),
  inRoutine(" tags ,[*a ;! syntax"),
  inRoutine(" tag , ;! syntax"),
  inClass(" private lid @Cover ;! syntax"),
  inClass(" private pair ,(int, int)"),
  inBlock(" data tag a3 ;! syntax"),
  inBlock(" data tag ,[3a3 ;! syntax"),
])("parameters and variables: %j", (text) => void checkDiagnostics(text));

test.each([
  inRoutine("private structure pallet ;! misplaced-modifier «private»\n tag ,a2\nendstructure"),
  inRoutine("static structure pallet ;! misplaced-modifier\n tag ,a2\nendstructure"),
  inRoutine("partial record crate ;! misplaced-modifier\n tag ,a2"),
  inRoutine("record crate\n private tag ,a2 ;! misplaced-modifier (warning)"),
  inClass("record crate\n const tag ,a2, 'ab' ;! misplaced-modifier (warning)\nendrecord"),
  inClass("record\n const tag ,a2, 'ab'\nendrecord"),
])("modifiers: %j", (text) => void checkDiagnostics(text));

test.each([
  inRoutine(".define WIDE() 4 ;! syntax «()»"),
  inRoutine(".define WIDE(a b) 4 ;! syntax"),
  inRoutine(".define WIDE(1+2)\n.define TALL (WIDE)"),
  inRoutine(".define SUM(a, b) a+b\nrecord\n tag ,a SUM(1) ;! syntax «SUM(1)»"),
  inRoutine(".define WIDE 4\n.define WIDE 4\n.define WIDE 6 ;! redefined-macro"),
  inRoutine(".define WIDE 4\n.undefine WIDE\n.define WIDE 6"),
  `${inRoutine(".define WIDE 4")}subroutine ship\n.define WIDE 6\nproc\nend`,
  inRoutine(".ifdef OLD\n.else\n.else ;! stray-end\n.endc"),
  ...[
    'repostory, record="crate" ;! syntax «repostory»',
    ', record="crate" ;! syntax',
    'repository, recrod="crate" ;! syntax «recrod»',
    'repository, record="crate", nopr ;! syntax (warning)',
    'repository, record="crate", prefix ;! syntax',
    'repository, record="crate", dimension="[2]" ;! syntax «dimension»',
    'repository, record="crate", common ;! syntax «common»',
    'repository, stack record="crate", noprec, prefix="p_", end',
  ].map((options) => inRoutine(`.include "PALLET" ${options}`) + SCHEMA),
])("directives: %j", (text) => void checkDiagnostics(text));

test.each([
  inRoutine("record\n sum ,d29 ;! invalid-size (warning)\n rate ,d56.28\n tag ,a0 ;! invalid-size (warning)"),
  inRoutine(" tag ,a* ;! invalid-size (warning)"),
  inRoutine("literal\n most ,d2 ;! initial-value-not-allowed (warning)\nexternal literal\n least ,d2"),
  traditional("subroutine pack ,stack\nrecord\n sum ,d2, 1 ;! initial-value-not-allowed (warning)\nproc\nend\n"),
  traditional("subroutine pack ,stack\nlocal record\n sum ,d2, 1\nproc\nend\n"),
])("unconfirmed verdicts: %j", (text) => void checkDiagnostics(text));

test("a misspelt option offers the one that was meant", () => {
  const [fault] = checkDiagnostics(inRoutine('.include "PALLET" repository, norecrod ;! syntax') + SCHEMA);
  expect(fault.fixes[0].edits[0].text).toBe("norecord");
});

test.each([
  [" lid ,a TWICE(1,2)", "syntax"],
  [".ifdef OLD\n.else\n lid ,a1\n.else\n cap ,a1\n.endc", "stray-end"],
  ['.include "PALLET" repository, norecrod', "syntax"],
])("what follows %j has no known offset", (slip, code) => {
  const record = `.define TWICE(n) n*2\nrecord crate\n code ,a2 ;= 0 2\n${slip}\n last ,a1 ;= ? 1`;
  checkLayout(inRoutine(record) + SCHEMA, { faults: [code] });
});
