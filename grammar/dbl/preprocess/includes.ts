// Follows `.INCLUDE` lines, within the limits that keep an endless or exploding one in check.
import { type Declaration, namePlace, type Unknown } from "../../model/declarations";
import type { ParseHost } from "../../model/host";
import { LIMITS } from "../../model/limits";
import { type Place, placeWithin, type Source, type Span } from "../../model/source";
import type { Inclusion, Lookup, NotFound } from "../../model/unit";
import { type ParseState, pastLimit } from "../build/parse-state";
import type { UnitBuilder } from "../build/unit-builder";
import type { Directive } from "./directives";
import { RepositoryExpansion } from "./repository-include";
import type { RepositoryInclude } from "./repository-options";

/** What a unit keeps of its includes when a limit lies ahead. */
const STATEMENTS_KEPT = 20_000;

/** The compiler reads this file before any other, so including it again declares nothing. */
const ALWAYS_IN_FORCE = /^(?:.*[:\\/])?dbl\.def$/i;

export class Includes {
  /** The limit that was passed, if that took more statements than are worth keeping. */
  excess: string | undefined;
  private depth = 0;
  private textLength = 0;
  /** Once a limit is passed, nothing more is included. */
  private stopped: Unknown | undefined;

  constructor(
    private readonly host: ParseHost,
    private readonly state: ParseState,
    private readonly builder: UnitBuilder,
    private readonly readFile: (source: Source, inclusion: Inclusion) => void,
    /** The `excess` of an earlier reading of the same text. */
    private readonly limitAhead: string | undefined,
  ) {}

  /** Returns what was not found, if the file was not. */
  includeFile({ name, nameSpan, library }: Extract<Directive, { kind: "include" }>): NotFound | undefined {
    if (this.refuses()) return undefined;
    const lookup = this.host.findInclude({ name, library, defaultExtension: ".dbl", from: this.state.at.source });
    const source = lookup.found;
    if (!source && ALWAYS_IN_FORCE.test(name)) return undefined;
    const target = source ? { found: { source, start: 0, end: 0 }, rule: lookup.rule } : lookup;
    if (source && this.refuses(source.text.length)) return undefined;
    const inclusion = this.record("file", name, nameSpan, target);
    if (!lookup.found) {
      this.builder.noteUnreadText(lookup.unknown);
      return lookup;
    }
    this.depth++;
    this.readFile(lookup.found, inclusion);
    this.depth--;
    inclusion.lastOrder = this.state.order;
    return undefined;
  }

  includeFromRepository(include: RepositoryInclude): void {
    if (this.refuses()) return;
    const { name, nameSpan, logical, product } = include;
    const kind = product === "enum" ? "enum" : "structure";
    const lookup = this.host.findInRepository({ name, kind, logical, from: this.state.at.source });
    if (lookup.found && this.refuses(textLengthOf(lookup.found))) return;
    const target = lookup.found ? { ...lookup, found: namePlace(lookup.found) } : lookup;
    const inclusion = this.record("repository", name, nameSpan, target);
    if (this.builder.scopes.inProcedure) return;
    new RepositoryExpansion(include, inclusion, this.state, this.builder).expand(
      lookup.found ? lookup.found : lookup.unknown,
    );
    this.state.includedStatements += this.state.order - inclusion.order;
    inclusion.lastOrder = this.state.order;
  }

  private record(kind: Inclusion["kind"], name: string, nameSpan: Span, target: Lookup<Place>): Inclusion {
    const { at, order, inclusion: parent, unit } = this.state;
    const inclusion = { kind, name, at, nameAt: placeWithin(at, nameSpan), target, parent, order, lastOrder: order };
    unit.inclusions.push(inclusion);
    if (!target.found) {
      const { reason, cure } = target.unknown;
      this.state.report(target.tooLarge ? "limit-exceeded" : "unresolved-include", `${reason} ${cure}`, {
        place: inclusion.nameAt,
      });
    }
    return inclusion;
  }

  private refuses(moreText = 0): boolean {
    this.textLength += moreText;
    const passed = this.stopped ? undefined : this.limitPassed();
    if (passed) {
      this.state.report("limit-exceeded", `${passed} If a file includes itself, guard that with a conditional.`);
      this.stopped = pastLimit(passed);
      if (this.state.order > STATEMENTS_KEPT) this.excess = passed;
    }
    if (this.stopped) this.builder.noteUnreadText(this.stopped);
    return this.stopped !== undefined;
  }

  private limitPassed(): string | undefined {
    if (this.depth >= LIMITS.includeDepth)
      return `Includes nest more than ${LIMITS.includeDepth} deep, which is the limit.`;
    if (this.state.unit.inclusions.length >= LIMITS.inclusions) {
      return `This file has more than ${LIMITS.inclusions.toLocaleString("en-US")} inclusions, which is the limit.`;
    }
    if (this.textLength > LIMITS.includedText) {
      return `This file includes more than ${LIMITS.includedText / 2 ** 20} MiB of text, which is the limit.`;
    }
    if (this.state.includedStatements > LIMITS.includedStatements) {
      return `This file includes more than ${LIMITS.includedStatements.toLocaleString("en-US")} statements, which is the limit.`;
    }
    return this.state.order > STATEMENTS_KEPT ? this.limitAhead : undefined;
  }
}

/** A Repository structure counts as the lines that it stands for. */
function textLengthOf(declaration: Declaration): number {
  return declaration.members.reduce(
    (length, member) => length + textLengthOf(member),
    declaration.at.end - declaration.at.start,
  );
}
