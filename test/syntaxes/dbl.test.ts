import { test } from "vitest";
import { scopeChecker } from "./scopes";

const check = await scopeChecker("dbl");

test("a record, its fields and their types", () => {
  check(`
    «static|storage.modifier» «RECORD|storage.type» «stock|entity.name.type»	«;one bin|comment»
      «bin|variable»	,«a6|support.type»
      «aisle|variable»	,«d2|support.type» «@|keyword.operator»«bin|»+«4|constant.numeric»
      price	,[«2|constant.numeric»,3]«d7.2|support.type»
      slots	,«4|constant.numeric»«a30|support.type»
      rows	,«ROWS|» «a30|support.type»
      note	,«a|support.type»«^size|support.function»(bin)
      	,«a*|support.type», «"spare"|string»
      owner	,«address|entity.name.type»
      list	,«@System.Collections.ArrayList|entity.name.type»
      «group|storage.type» «parts|entity.name.type» ,[3]«a|support.type» ,«x|storage.modifier»
      «endgroup|storage.type»
    «endrecord|storage.type»`);
});

test("keywords are names where a field stands", () => {
  check(`
    «record|variable» ,«a|support.type»
    «group|variable» ,d2
    «required in|storage.modifier» «structure|variable», a
    «global|variable» ,i4
    «public|variable» ,i4
    «proc|variable» ,a1
    «endgroup|variable» ,a1
    «main|variable» ,a1
    «record_count|variable» ,i4
    «record|storage.type» ,«x|storage.modifier»`);
});

test("keywords are names in an enumeration", () => {
  check(`
    public «enum|storage.type» level
      «record|variable.other.enummember»
      «group|variable.other.enummember» ,«2|constant.numeric»
    «endenum|storage.type»
    «record|storage.type»`);
});

test("global sections, commons and external functions", () => {
  check(`
    «global data section|storage.type» «shared|entity.name.type», «init|storage.modifier»
    «global|storage.modifier» «common|storage.type» «counters|entity.name.type»
    «external function|storage.type»
      rate ,«^val|support.type»`);
});

test("strings double their quote, know no backslash, hide comments and stop at the line's end", () => {
  check(`
    a ,a*, "it«""|constant.character.escape»s «; not a comment|string»"
    b ,a*, «'C:\\'|string» «; a comment|comment»
    c ,a*, «"never closed|string»
    «d|variable» ,a*, «""|string» «;;; documentation|comment.line.documentation»`);
});

test("directives", () => {
  check(`
    «.define|keyword.control.directive» «WIDTH|entity.name.function» «12|constant.numeric»
    «.IFNDEF|keyword.control.directive» WIDTH
    .include «"BIN"|string» «repository|keyword», «record|keyword»="bin", «end|keyword»
    .include «bins.def|string» «;unquoted|comment»
    .align «quad|constant»
    «.endc|keyword.control.directive»`);
});

test("procedure code has labels and verbs, and no fields", () => {
  check(`
    «.subroutine|storage.type» «post|entity.name.function» ,«reentrant|storage.modifier»
    «.proc|keyword.control»
    «again|entity.name.label»,	«reads|keyword»(1, stock)
      «data|storage.type» «total|variable», «d8|support.type»
      «if|keyword.control» (a«.and.|keyword.operator»«b|») «xcall|keyword.control» «log|entity.name.function»(«%string|entity.name.function»(a))
      «read|» = «stock.open|» + «delete|»
      «record|» = «1|constant.numeric»
      «data|» = «if_any|»
      «&|keyword.operator» «line$2|»
    «.end|storage.type»
    «name|variable» ,a10`);
});

test("declarations resume after a routine that closes with a bare END", () => {
  check(`
    «namespace|storage.type» «Depot.Stock|entity.name.type»
    public «class|storage.type» Bin «extends|storage.modifier» «Place|entity.other.inherited-class»
      «public override|storage.modifier» «method|storage.type» «Count|entity.name.function», «int|support.type»
      proc
        «mreturn|keyword.control» 0
      «end|keyword.control»
      «private|storage.modifier» «width|variable», «int|support.type»
      public readwrite «property|storage.type» Depth, «int|support.type»
    «endclass|storage.type»`);
});
