import { expect, it } from "vitest";
import { looksLikeSchema } from "../../../grammar/schema/detect";

it.each([
  " \r\n;  SYNERGY DATA LANGUAGE OUTPUT\r\n",
  "; Crates\nSTRUCTURE crate DBL ISAM\n",
  "\uFEFFTemplate CASH\n  Type DECIMAL Size 8",
  "Enumeration GRADE\n  Members LOW, HIGH",
])("takes %j for a schema", (text) => expect(looksLikeSchema(text)).toBe(true));

it.each([
  "",
  ";; Structure crate relative\n(define (field type) type)",
  '<?xml version="1.0"?>\n<eagle version="9">',
  "EESchema Schematic File Version 4\nField A Type B",
  "structure crate\n  row ,a3\nendstructure",
])("does not take %j for one", (text) => expect(looksLikeSchema(text)).toBe(false));
