import { expect, it } from "vitest";
import { looksLikePlb, looksLikePlSql } from "../../../grammar/plb/detect";

it.each([
  ["Town\tDIM\t12\r\n", "PL/B"],
  [". Limits\nMost EQU 9", "PL/B"],
  ["Van DIM 4\nbegin\n CREATE Trigger", "PL/B"],
  ["create or replace package body yard as\n  crates INTEGER;\nend;", "PL/SQL"],
  ["DECLARE\ncrates INTEGER := 0;\nBEGIN\n  NULL;\nEND;", "PL/SQL"],
  [".define MOST ,9\nrecord stop\n  town ,a12\n  dim ,d3", "neither"],
  ["; Limits\nMOST EQU 9\n include more.inc", "neither"],
  ["<?php function stop() {}", "neither"],
  ["[playlist]\nFile1=song.mp3", "neither"],
])("takes %j for %s", (text, language) => {
  expect([looksLikePlb(text), looksLikePlSql(text)]).toEqual([language === "PL/B", language === "PL/SQL"]);
});
