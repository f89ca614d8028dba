// Declarations that are well formed, but stand where the language has no room for them.
import type { Declaration } from "../../grammar/model/declarations";
import { mayUseUnreadNames } from "../layout/unresolved";
import type { Checker, DeclarationInContext } from "./checker";
import { capitalNamed } from "./wording";

/** Lines that no macro is likely to turn into a BEGIN or a DATA statement. */
const EXECUTABLE =
  /^\s*(?:(?:nop|xcall|call|clear|init|incr|decr|open|close|reads?|writes?|store|display|end|endusing|endtry)\b(?!\s*,)|[\w$.]+\s*[-+*/]?=)/i;

export function checkPlacement({ declaration }: DeclarationInContext, checker: Checker): void {
  const { header, scope, parent, role, headless } = declaration;
  if (parent) return;
  if (header.kind === "record" && scope.kind === "namespace" && !headless && !mayUseUnreadNames(declaration)) {
    const message = `${capitalNamed(declaration)} stands directly in namespace \`${scope.name}\`. Move it into a class or a routine, or make it a STRUCTURE.`;
    checker.report("misplaced-declaration", declaration, message);
  } else if (role === "variable" && scope.kind === "block" && checker.platform === "traditional") {
    if (!followsExecutableLine(declaration)) return;
    const message = `In traditional Synergy, DATA comes before the other statements of its block. Move \`${header.name}\` up to the BEGIN.`;
    checker.report("misplaced-declaration", declaration, message, { severity: "warning" });
  }
}

function followsExecutableLine({ at: { source, start } }: Declaration): boolean {
  for (let line = source.lineAt(start) - 1; line >= 0; line--) {
    const text = source.lineText(line);
    if (/\bbegin\b/i.test(text) && !/^\s*;/.test(text)) return false;
    if (!/^\s*(?:[;&]|$)/.test(text)) return EXECUTABLE.test(text);
  }
  return false;
}
