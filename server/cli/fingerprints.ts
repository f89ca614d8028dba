// What lets a code scanning service know a finding again in a later commit.
import { createHash } from "node:crypto";
import type { Scope } from "../../grammar/model/scope";
import type { Place } from "../../grammar/model/source";
import type { Diagnostic } from "../checks/diagnose";
import type { Analysis } from "../layout/analysis";
import { declarationAt } from "../layout/tree";
import { scopeAround } from "../names/sites";

export interface Finding extends Diagnostic {
  /** See `ownersOf`. */
  readonly owners?: readonly string[] | undefined;
}

/** The names of the groups, records and routines around a place. Those of an includer would vary with what is checked. */
export function ownersOf({ source, start }: Place, analysis: Analysis): string[] {
  const names: string[] = [];
  const declaration = declarationAt({ source, analysis }, start);
  for (let owner = declaration?.parent; owner?.at.source === source; owner = owner.parent)
    names.push(owner.header.name ?? "");
  let scope: Scope | undefined = declaration?.scope ?? scopeAround(analysis.unit, { source, start, end: start });
  for (; scope?.at.source === source; scope = scope.parent) names.push(scope.name);
  return names.filter(Boolean).map((name) => name.toLowerCase());
}

const STRING_OR_COMMENT = /("[^"]*"|'[^']*')|(?:;|\/\/).*/g;
/** A number by itself, or the size in a type such as `,a30` or `[4]d6`, but not the digits of a name. */
const FIGURE = /\d(?<=(?:\b|[,\]]\s*\d*[adip])\d)[\d.]*/g;

function essenceOf(line: string): string {
  return line.toLowerCase().replace(STRING_OR_COMMENT, "$1").replace(FIGURE, "0").replace(/\s+/g, "");
}

/**
 * Gives the function that fingerprints the findings of one log, which must come in the order of their places. Findings
 * that nothing else tells apart are numbered.
 */
export function fingerprinter(): (finding: Finding, path: string) => string {
  const counts = new Map<string, number>();
  return ({ code, place: { source, start }, message, owners = [] }, path) => {
    // A binary file has no line to go by.
    const text =
      source.text === "" ? message.replace(/\b\d[\d,]*/g, "0") : essenceOf(source.lineText(source.lineAt(start)));
    const hash = createHash("sha256")
      .update(JSON.stringify([code, path, owners, text]))
      .digest("hex")
      .slice(0, 32);
    const count = (counts.get(hash) ?? 0) + 1;
    counts.set(hash, count);
    return `${hash}:${count}`;
  };
}
